// A function with the name of one in a header that is not included has no model.
// expect: conditional
int read(int sensor, void *context, unsigned long timeout);

int main(void) {
    return read(1, (void *)0, 1000);
}
