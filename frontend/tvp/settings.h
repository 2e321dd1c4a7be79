/* The choices that TVLA's property files make. */
#ifndef HP_TVP_SETTINGS_H
#define HP_TVP_SETTINGS_H

#include "core/join.h"
#include "frontend/tvp/source.h"

typedef enum { HP_STORE_EVERYWHERE, HP_STORE_AT_MERGES, HP_STORE_AT_LOOPS } hp_storing;

typedef struct {
    hp_join_kind join;
    hp_storing storing;
    bool focus, coerce_before, coerce_after;
    bool derive_constraints;
    bool derive_updates;  /* without it, the next two do not count */
    bool derive_omitted;  /* of instrumentation predicates that an action does not mention */
    bool derive_supplied; /* in place of those that it does */
    bool freeze;          /* a structure that raises a message goes no further */
} hp_tvp_settings;

hp_tvp_settings hp_default_settings(void);

/* Fails on a value that is unknown, or that asks for a feature that we lack. `at` may be NULL. */
void hp_set_property(hp_source *source, hp_tvp_settings *settings, const char *key,
                     const char *value, const hp_token *at);

void hp_read_properties(hp_source *source, hp_tvp_settings *settings, const char *path);

#endif
