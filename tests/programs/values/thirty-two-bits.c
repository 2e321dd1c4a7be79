// Sizes and offsets are those of the target.
// expect: proved
// flags: -- -m32
void *malloc(__SIZE_TYPE__), free(void *), reach_error(void);

struct pair { struct pair *first, *second; };

int main(void) {
    struct pair *p = malloc(8);
    if (!p)
        return 1;
    p->second = p;
    unsigned long all = -1;
    if (((void **)p)[1] != p || all + 1 != 0 || all != 0xffffffff)
        reach_error();
    free(p->second);
    return 0;
}
