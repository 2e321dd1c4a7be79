// How far a subscript reaches in a given object is an assumption, though it holds a pointer too.
// expect: conditional
// flags: --disable out-of-bounds
struct table { int *total; short counts[100]; };

static void bump(short *counts, int i) {
    counts[i]++;
}

void count(struct table *table, int i) { // verdict: conditional
    int *total = table->total;
    bump(table->counts, i);
    ++*total;
}
