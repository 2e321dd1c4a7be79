// The values for a flexible array make its object larger than its type.
// expect: unproved
static struct { int count, items[]; } table = {2, {5, 6}};

int main(void) {
    return table.items[1]++;
}
