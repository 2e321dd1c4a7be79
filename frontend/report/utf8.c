#include "frontend/report/utf8.h"

#include <stdint.h>
#include <string.h>

/* RFC 3629, section 3: only the shortest form, no surrogates, nothing above U+10FFFF. */
unsigned hp_utf8_length(const char *text) {
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return 0;
    unsigned length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (unsigned i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0U) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < least[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

const char *hp_utf8_repair(hp_arena *arena, const char *text) {
    static const char replacement[] = "\xEF\xBF\xBD";
    char *copy = hp_alloc(arena, strlen(text) * (sizeof replacement - 1) + 1);
    for (char *end = copy; *text;) {
        unsigned length = hp_utf8_length(text);
        end = length ? mempcpy(end, text, length) : stpcpy(end, replacement);
        text += length ? length : 1;
    }
    return copy;
}

const char *hp_skip_order_mark(FILE *in) {
    int first = fgetc(in);
    if (first == 0xfe || first == 0xff)
        return "it is in UTF-16; save it as UTF-8";
    if (first != 0xef) {
        (void)ungetc(first, in);
        return NULL;
    }
    char rest[2];
    bool whole = fread(rest, 1, sizeof rest, in) == sizeof rest && memcmp(rest, "\xbb\xbf", 2) == 0;
    return whole ? NULL : "it is not JSON";
}

bool hp_is_control(const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    return (bytes[0] < ' ' && bytes[0] != '\t') || bytes[0] == 0x7F ||
           (bytes[0] == 0xC2 && bytes[1] >= 0x80 && bytes[1] < 0xA0);
}

const char *hp_printable(hp_arena *arena, const char *text) {
    char *copy = hp_alloc(arena, strlen(text) + 1);
    for (char *end = copy; *text; end++) {
        bool control = hp_is_control(text);
        *end = *(control ? "?" : text);
        text += control ? hp_utf8_length(text) : 1;
    }
    return copy;
}
