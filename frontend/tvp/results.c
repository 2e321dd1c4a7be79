#include "frontend/tvp/results.h"

#include <ctype.h>

#include "frontend/report/json_values.h"
#include "frontend/tvp/picture.h"
#include "frontend/tvp/tvs.h"

enum { JSON_VERSION = 1, TVS_VERSION = 1 };

#define EACH_PLACE(place, result)                                                                  \
    for (const hp_tvp_place *(place) = (result)->places;                                           \
         (place) < (result)->places + (result)->place_count; (place)++)

static const char *on_one_line(hp_arena *arena, const char *text) {
    char *line = hp_format(arena, "%s", text);
    size_t length = strlen(line);
    for (size_t i = 0; i < length; i++)
        if (isspace((unsigned char)line[i]))
            line[i] = ' ';
    while (length && line[length - 1] == ' ')
        line[--length] = '\0';
    return line;
}

static const char *plural(unsigned count) {
    return count == 1 ? "" : "s";
}

void hp_tvp_write_text(hp_arena *arena, const hp_tvp_result *result, FILE *out) {
    EACH_PLACE(place, result) {
        for (unsigned i = 0; i < place->messages.count; i++)
            (void)fprintf(out, "%s: warning: %s [%s]\n", place->name,
                          on_one_line(arena, place->messages.items[i].text),
                          on_one_line(arena, place->messages.items[i].action));
        if (place->breached)
            (void)fprintf(out,
                          "%s: note: an update broke a constraint, so a structure was dropped\n",
                          place->name);
    }
    (void)fprintf(out, "heapproof: %u message%s; %u structure%s at %u location%s%s\n",
                  result->messages, plural(result->messages), result->structures,
                  plural(result->structures), result->place_count, plural(result->place_count),
                  result->complete ? "" : "; stopped at a limit, so messages may be missing");
}

void hp_tvp_write_json(hp_arena *arena, const hp_tvp_result *result, FILE *out) {
    json_t *messages = json_array();
    json_t *locations = json_array();
    EACH_PLACE(place, result) {
        for (unsigned i = 0; i < place->messages.count; i++) {
            json_t *message = json_object();
            hp_json_set(message, "location", json_string(place->name));
            hp_json_set(message, "text", hp_json_text(arena, place->messages.items[i].text));
            hp_json_set(message, "action", hp_json_text(arena, place->messages.items[i].action));
            hp_json_append(messages, message);
        }
        json_t *location = json_object();
        hp_json_set(location, "name", json_string(place->name));
        hp_json_set(location, "structures", json_integer(place->states.count));
        hp_json_set(location, "breached", json_boolean(place->breached));
        hp_json_append(locations, location);
    }
    json_t *stats = json_object();
    hp_json_set(stats, "parse_seconds", json_real(result->parse_seconds));
    hp_json_set(stats, "analysis_seconds", json_real(result->analysis_seconds));
    hp_json_set(stats, "structures", json_integer(result->structures));
    hp_json_set(stats, "steps", json_integer((json_int_t)result->steps));
    json_t *root = json_object();
    hp_json_set(root, "version", json_integer(JSON_VERSION));
    hp_json_set(root, "complete", json_boolean(result->complete));
    hp_json_set(root, "messages", messages);
    hp_json_set(root, "locations", locations);
    hp_json_set(root, "stats", stats);
    hp_json_write(root, out);
}

void hp_tvp_write_structures(hp_arena *arena, const hp_tvp_result *result, FILE *out) {
    (void)arena;
    (void)fprintf(out, "// heapproof structures, version %d\n", TVS_VERSION);
    EACH_PLACE(place, result) {
        if (!place->shown && !place->messages.count)
            continue;
        (void)fprintf(out, "\n%%location %s = {\n", place->name);
        for (unsigned i = 0; place->shown && i < place->states.count; i++) {
            hp_structure *s = hp_state_structure(place->states.items[i]);
            hp_write_tvs(out, s);
            hp_structure_release(s);
        }
        for (unsigned i = 0; i < place->messages.count; i++) {
            (void)fputs("  %message ", out);
            hp_write_quoted(out, place->messages.items[i].text);
            (void)fputc('\n', out);
            hp_write_tvs(out, place->messages.items[i].structure);
        }
        (void)fputs("}\n", out);
    }
}

void hp_tvp_write_pictures(hp_arena *arena, const hp_tvp_result *result, FILE *out) {
    EACH_PLACE(place, result) {
        for (unsigned i = 0; place->shown && i < place->states.count; i++) {
            hp_structure *s = hp_state_structure(place->states.items[i]);
            hp_write_picture(out, s, place->name);
            hp_structure_release(s);
        }
        for (unsigned i = 0; i < place->messages.count; i++)
            hp_write_picture(
                out, place->messages.items[i].structure,
                hp_format(arena, "%s: %s", place->name, place->messages.items[i].text));
    }
}
