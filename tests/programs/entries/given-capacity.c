// A pointer in a given struct is as long as the member that the code measures it against.
// expect: conditional
#include <string.h>
#include <unistd.h>

struct reader {
    const char *bytes;
    size_t size, at;
};

struct series {
    int used;
    long *values;
};

struct shelf {
    int id;
    struct series odd;
};

void skip_blanks(struct reader *reader) { // verdict: conditional
    while (reader->at < reader->size && reader->bytes[reader->at] == ' ')
        reader->at++;
}

int starts_with_mark(const struct reader *reader) { // verdict: conditional
    return reader->at < reader->size && reader->size - reader->at >= 3 &&
           strncmp(reader->bytes + reader->at, "<!-", 3) == 0;
}

long total(const struct shelf *shelf) { // verdict: conditional
    long sum = 0;
    for (int i = 0; i < shelf->odd.used; i++)
        sum += shelf->odd.values[i];
    return sum;
}

void drain(struct reader *reader, int file) { // verdict: conditional
    if (write(file, reader->bytes, reader->size) > 0)
        reader->size = 0;
}
