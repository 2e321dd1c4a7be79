// A function trusts its subscript, and its caller passes one that is too large.
static int pick(const char *name, int offset, const int *values)
{
    return name[0] + values[offset]; // defect: out-of-bounds
}

int pick_last(void)
{
    int values[4] = {1, 2, 3, 4};
    return pick("last", 4, values);
}
