/* Facts across a call. The unknowns of a summary's entry stay in all its structures, as *ghosts*.
 * So an exit relates its numbers to those of the entry, and a caller, which knows what it passed,
 * relates them to its own. */
#ifndef HP_GHOSTS_H
#define HP_GHOSTS_H

#include "core/blur.h"
#include "core/facts.h"

typedef struct {
    hp_facts facts;                   /* the caller's */
    HP_VECTOR(const hp_form *) pairs; /* a form over the ghosts, then the caller's that equals it */
} hp_binding;

/* For the first structure of a summary. */
void hp_raise_ghosts(hp_structure *s);

/* `passed` still has the caller's unknowns. It is covered by `entry`, whose nodes have `names`. */
hp_binding hp_bind_ghosts(const hp_blurred *passed, const hp_structure *entry,
                          const hp_name *names);

/* Gives `exit` the caller's facts besides its own, and the caller's ghosts. False if this call
 * cannot end that way. */
bool hp_lay_ghosts(const hp_binding *binding, hp_structure *exit);

#endif
