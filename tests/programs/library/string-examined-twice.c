// No function faults. A failing run may choose one fact about a given string, but not two that
// contradict each other.
// expect: unproved
#include <stddef.h>
#include <string.h>

#define FAULT *(volatile int *)NULL

int found_twice(const char *s) {
    return strchr(s, ':') ? *strrchr(s, ':') : 0;
}

int compared_then_found(const char *s) {
    return strncmp(s, "a=", 2) == 0 ? *strchr(s, '=') : 0;
}

int read_then_found(const char *s) {
    return s[0] == '-' ? *strchr(s, '-') : 0;
}

int measured_then_read(const char *s) {
    return strlen(s) > 0 && !s[0] ? FAULT : 0;
}

int written_then_found(char *s) {
    memcpy(s, "a:", 2);
    return *strchr(s, ':');
}

int differs_from_itself(const char *s) {
    return strcmp(s, s) || strncmp(s, "x", 0) || strcmp(s, "") < 0 ? FAULT : 0;
}
