/* A TVP file as a program for the engine.
 *
 *     file = declarations "%%" actions "%%" edges [ "%%" locations ] */
#ifndef HP_TVP_SPECIFICATION_H
#define HP_TVP_SPECIFICATION_H

#include "frontend/tvp/reader.h"
#include "frontend/tvp/settings.h"

typedef struct {
    const char *name;
    bool shown; /* whether its structures are written out */
} hp_tvp_location;

typedef struct {
    hp_tvp_settings settings;
    hp_program program;
    hp_procedure *procedure; /* each edge's source is its title */
    HP_VECTOR(hp_tvp_location) locations;

    /* The text for each alarm's code. Code HP_BREACH has none. */
    HP_VECTOR(const char *) messages;

    /* They hold only during an action. `instance` is NULL unless the file speaks of it. */
    const hp_predicate *is_new, *instance, *retained;
} hp_specification;

/* The alarm that says that the constraints rejected the result of an update. */
enum { HP_BREACH };

/* `r` is at the start of the file, with an empty vocabulary. `spec` has only its settings. */
void hp_read_specification(hp_reader *r, hp_specification *spec);

#endif
