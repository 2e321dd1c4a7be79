// glibc's fortified wrapper has the model of its function, even outside a system header.
// expect: proved
// flags: -- -Wno-implicit-function-declaration
extern int __printf_chk(int, const char *, ...);

extern __inline __attribute__((always_inline, gnu_inline, artificial)) int printf(const char *format, ...) {
    return __printf_chk(1, format, __builtin_va_arg_pack());
}

int main(void) {
    return printf("%s\n", "text") < 0;
}
