// A table that never changes is read one past its end, by number and by row.
int __VERIFIER_nondet_int(void);

static const int days[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
static const struct {
    char letter;
    short weight;
} grades[3] = {{'a', 4}, {'b', 3}, {'c', 2}};

int main(void)
{
    int n = __VERIFIER_nondet_int();
    if (n == 3)
        return grades[n].weight; // defect: out-of-bounds
    if (n < 1 || n > 12)
        return 0;
    return days[n]; // defect: out-of-bounds
}
