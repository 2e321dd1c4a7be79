/* Which of its three parts a `for` statement has. libclang lists the parts that are there without
 * saying which they are, and tokens do not help inside a macro. So the function is printed, with
 * its macros expanded, and the headers are read from that text. */
#ifndef HP_FOR_PARTS_H
#define HP_FOR_PARTS_H

#include "frontend/lower/builder.h"

enum { HP_FOR_START, HP_FOR_CONDITION, HP_FOR_STEP, HP_FOR_BODY, HP_FOR_PARTS };

/* Fills in `parts`, with the null cursor for a missing one. False if that cannot be told. */
bool hp_split_for(hp_builder *b, CXCursor statement, CXCursor parts[HP_FOR_PARTS]);

#endif
