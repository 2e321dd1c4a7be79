/* The step of `hp_do_marks`. */
#ifndef HP_MARKS_H
#define HP_MARKS_H

#include "core/action.h"

void hp_find_marks(const hp_action *action, hp_structure *s);

#endif
