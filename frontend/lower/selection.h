/* `_Generic` and `__builtin_choose_expr`, which stand for one of their operands. libclang does not
 * say which association a `_Generic` has chosen, but that one has the type of the whole. */
#ifndef HP_SELECTION_H
#define HP_SELECTION_H

#include "frontend/lower/cursor.h"

/* Whether `operand`, the child of a `_Generic` with that index, may be the chosen one. */
bool hp_may_be_selected(CXCursor generic, CXCursor operand, unsigned index);

/* The operand that `cursor` stands for. The null cursor if it is no selection, or if several
 * operands may be the one. */
CXCursor hp_selected(CXCursor cursor);

#endif
