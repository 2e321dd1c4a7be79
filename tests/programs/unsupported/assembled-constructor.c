// Assembly at file scope makes a function run before main.
// expect: unproved
__asm__(".pushsection .init_array\n.quad prepare\n.popsection");

int flag;

void prepare(void) {
    flag = 1;
}

int main(void) {
    int *p = 0;
    return flag ? *p : 0;
}
