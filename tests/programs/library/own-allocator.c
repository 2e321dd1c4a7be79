// The program's own `malloc` and `free` take the place of the models.
// expect: proved
static long pool[2];

void *malloc(__SIZE_TYPE__ size) {
    return pool;
}

void free(void *block) {}

int main(void) {
    long *p = malloc(sizeof *p);
    free(p);
    free(p);
    return *p;
}
