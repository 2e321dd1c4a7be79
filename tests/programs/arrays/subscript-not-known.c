// No run is known to leave an object: an index is not known, and an element is not accessed.
// expect: unproved
extern int position;

int main(void)
{
    int slots[10];

    slots[position] = 1; // unproved: 'slots[position]' is not evidently within
    return &slots[12] == slots;
}
