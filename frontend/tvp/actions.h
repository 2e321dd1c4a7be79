/* The actions of a TVP file.
 *
 *     template = "%action" word "(" { word } ")" "{"
 *                    [ "%t" text ] [ "%f" "{" { formula } "}" ] [ "%p" formula ] { message }
 *                    [ "%new" [ formula ] ] [ "{" { update } "}" ] [ "%retain" formula ]
 *                    { message } "}"
 *     message  = "%message" formula "->" text
 *     update   = name variables "=" formula [ "auto" ]
 *     text     = (string | name) { "+" (string | name) }
 *     call     = word "(" { name } ")" */
#ifndef HP_TVP_ACTIONS_H
#define HP_TVP_ACTIONS_H

#include "frontend/tvp/specification.h"

typedef struct {
    const char *title;
    hp_action *steps;
} hp_tvp_action;

/* Checks the syntax, and keeps the template under its name, in place of any earlier one. */
void hp_read_template(hp_reader *r, hp_specification *spec);

/* Equal calls give one action, which is kept in `instances`. */
hp_tvp_action hp_read_call(hp_reader *r, hp_specification *spec, hp_table *instances);

#endif
