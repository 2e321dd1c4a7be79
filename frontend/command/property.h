/* The properties of SV-COMP: reading one, checking it under the competition's rules, answering. */
#ifndef HP_PROPERTY_H
#define HP_PROPERTY_H

#include "frontend/command/options.h"
#include "frontend/lower/rules.h"

typedef struct {
    const char *text; /* of its file */
    hp_task_rules rules;
    bool valid_free, valid_deref, valid_memtrack;
} hp_property;

/* Reads the file that `--property` names, and sets the entry, the checks and the compiler flags
 * that it calls for. False once the reason is on standard error. */
bool hp_adopt_property(hp_arena *arena, hp_options *options, hp_property *property);

typedef struct {
    const char *text;            /* `true`, `unknown`, or such as `false(valid-deref)` */
    const hp_finding *violation; /* for `false` */
} hp_answer;

hp_answer hp_answer_for(const hp_property *property, const hp_report *report);

#endif
