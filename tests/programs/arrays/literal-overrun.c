// A string literal is subscripted past its NUL.
int __VERIFIER_nondet_int(void);

int main(void)
{
    int digit = __VERIFIER_nondet_int();
    if (digit < 0 || digit > 9)
        return 0;
    return "01234567"[digit]; // defect: out-of-bounds
}
