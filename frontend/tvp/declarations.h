/* The first section of a TVP file.
 *
 *     declaration = "%s" word set
 *                 | "%p" name variables { property }
 *                 | "%i" name variables "=" formula { property }
 *                 | "%r" formula "==>" formula
 *                 | "foreach" "(" word "in" set ")" "{" { declaration } "}" */
#ifndef HP_TVP_DECLARATIONS_H
#define HP_TVP_DECLARATIONS_H

#include "frontend/tvp/reader.h"
#include "frontend/tvp/settings.h"

/* Reads up to and including the "%%". A formula may use a predicate that is declared after it. */
void hp_read_declarations(hp_reader *r, const hp_tvp_settings *settings);

#endif
