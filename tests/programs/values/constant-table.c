// Long tables that nothing changes are read from their initializers.
// expect: proved
unsigned __VERIFIER_nondet_uint(void);

static const unsigned char slot_of[20] = {0, 1, 2, 3, 3, 2, 1, 0, 1, 2, [19] = 3};

static struct { const char *name; int width; } fields[] = {
    {"a", 1}, {"b", 2}, {"c", 3}, {"d", 1}, {"e", 2}, {"f", 3}, {"g", 1},
    {"h", 1}, {"i", 2}, {"j", 3}, {"k", 1}, {"l", 2}, {"m", 3}, {"no", 1},
};

int main(void) {
    int counts[4] = {0};
    counts[slot_of[__VERIFIER_nondet_uint() % 20]]++;
    counts[fields[__VERIFIER_nondet_uint() % 14].width]++;
    return fields[__VERIFIER_nondet_uint() % 14].name[0];
}
