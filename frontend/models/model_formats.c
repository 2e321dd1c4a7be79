#include "frontend/models/model_formats.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *at;
    int next; /* the value that a conversion without a position takes */
    hp_format_parts parts;
} reader;

static bool accept(reader *r, const char *characters) {
    bool found = *r->at && strchr(characters, *r->at);
    r->at += found;
    return found;
}

static int64_t read_number(reader *r) {
    if (*r->at < '0' || *r->at > '9')
        return HP_ABSENT;
    char *end = NULL;
    int64_t number = strtoll(r->at, &end, 10);
    r->at = end;
    r->parts.valid &= number < INT32_MAX;
    return number < INT32_MAX ? number : 0;
}

/* `2$`, as a count from 0. */
static int read_position(reader *r) {
    const char *start = r->at;
    int64_t number = read_number(r);
    if (number > 0 && accept(r, "$"))
        return (int)number - 1;
    r->at = start;
    return HP_ABSENT;
}

static int take_value(reader *r, int position) {
    position = position == HP_ABSENT ? r->next++ : position;
    if ((unsigned)position >= r->parts.values)
        r->parts.values = (unsigned)position + 1;
    return position;
}

static hp_format_field read_field(reader *r) {
    if (accept(r, "*"))
        return (hp_format_field){HP_ABSENT, take_value(r, read_position(r))};
    return (hp_format_field){read_number(r), HP_ABSENT};
}

static void read_letter(reader *r, hp_conversion *c, const char *letters) {
    for (unsigned k = 0; k + 1 < sizeof c->size && accept(r, "hljztLq"); k++)
        c->size[k] = r->at[-1];
    c->letter = *r->at;
    r->parts.valid &= accept(r, letters);
}

/* % [position] flags [width] [. precision] [size] letter */
static hp_conversion read_printed(reader *r) {
    hp_conversion c = {.precision = {HP_ABSENT, HP_ABSENT}};
    int position = read_position(r);
    while (accept(r, "-+ #0'"))
        c.grouped |= r->at[-1] == '\'';
    c.width = read_field(r);
    if (accept(r, ".")) {
        c.precision = read_field(r);
        if (c.precision.from == HP_ABSENT && c.precision.value == HP_ABSENT)
            c.precision.value = 0;
    }
    read_letter(r, &c, "diouxXbBcsfFeEgGaApnm");
    c.value = c.letter == 'm' ? HP_ABSENT : take_value(r, position);
    return c;
}

/* % [position] [*] [width] [m] [size] letter */
static hp_conversion read_scanned(reader *r) {
    hp_conversion c = {.precision = {HP_ABSENT, HP_ABSENT}};
    int position = read_position(r);
    c.value = accept(r, "*") ? HP_ABSENT : take_value(r, position);
    c.width = (hp_format_field){read_number(r), HP_ABSENT};
    c.allocates = accept(r, "m");
    read_letter(r, &c, "diouxXcsfFeEgGaApn[");
    r->parts.valid &= c.width.value != 0;
    if (c.letter == '[') {
        accept(r, "^");
        accept(r, "]");
        r->at += strcspn(r->at, "]");
        r->parts.valid &= accept(r, "]");
    }
    return c;
}

static hp_format_parts parse(hp_arena *arena, const char *text, hp_conversion (*read)(reader *)) {
    reader r = {.at = text, .parts.valid = true};
    while (*r.at && r.parts.valid) {
        if (*r.at++ != '%' || accept(&r, "%")) {
            r.parts.plain++;
            continue;
        }
        hp_conversion conversion = read(&r);
        HP_PUSH(arena, r.parts.conversions, conversion);
    }
    return r.parts;
}

hp_format_parts hp_parse_print_format(hp_arena *arena, const char *text) {
    return parse(arena, text, read_printed);
}

hp_format_parts hp_parse_scan_format(hp_arena *arena, const char *text) {
    return parse(arena, text, read_scanned);
}
