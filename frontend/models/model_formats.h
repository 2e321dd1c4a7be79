/* The conversions in a format of printf or scanf (C11 7.21.6, with the additions of POSIX). */
#ifndef HP_MODEL_FORMATS_H
#define HP_MODEL_FORMATS_H

#include <stdbool.h>
#include <stdint.h>

#include "core/arena.h"

enum { HP_ABSENT = -1 };

/* A width or a precision. */
typedef struct {
    int64_t value; /* HP_ABSENT if it is not in the format */
    int from;      /* the value that gives it, for `*`; or HP_ABSENT */
} hp_format_field;

typedef struct {
    char letter;
    char size[3]; /* such as "hh" or "L" */
    int value;    /* which of the values after the format it takes, or HP_ABSENT */
    hp_format_field width, precision;
    bool grouped;   /* the locale may put separators among the digits */
    bool allocates; /* scanf's `m` */
} hp_conversion;

typedef struct {
    HP_VECTOR(hp_conversion) conversions;
    unsigned values; /* how many must follow the format */
    int64_t plain;   /* the characters that are printed as they are */
    bool valid;
} hp_format_parts;

hp_format_parts hp_parse_print_format(hp_arena *arena, const char *text);
hp_format_parts hp_parse_scan_format(hp_arena *arena, const char *text);

#endif
