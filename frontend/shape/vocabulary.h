/* C's memory as predicates and constraints. docs/architecture.md gives the reasons.
 *
 * An individual is an object. A cell is a place at a fixed offset in every object: a number, and
 * for a pointer also an edge, called a link. A link is either owning or weak.
 *
 * Some objects are pinned: all that variables point to, and all that have no owning link into them
 * or several. Every other object has exactly one, so it lies in exactly one region: the tree that
 * hangs from one owning link of one pinned object. A dead object, which has no links, may also
 * have no owner. Only pinned objects are ever read or written. */
#ifndef HP_VOCABULARY_H
#define HP_VOCABULARY_H

#include "core/program.h"
#include "frontend/shape/terms.h"

typedef struct {
    int64_t offset, size;
    bool pointer;
    bool owning, weak; /* the links that a pointer cell can hold, at least one of them */
    bool loose;        /* a weak link that does not lead back does not pin its target */
    bool kept;         /* proofs keep the value of this number cell */
    unsigned column;
    bool related; /* they relate it to other numbers, as one of this `type` */
    hp_number_type type;
    bool tallies;       /* it may be a reference count */
    unsigned stride;    /* of the elements that a pointer here is subscripted for, or 0 */
    bool counted;       /* the loose link is counted: see references.h */
    bool chained;       /* the loose link forms lists of its own: see chains.h */
    bool usually_weak;  /* for a store that does not name its member */
    uint32_t usual_tag; /* the frontend's mark for the member that such a store is taken to be to */
} hp_memory_cell;

typedef struct {
    const hp_memory_cell *cell;
    bool owning, counted;
    const char *name;
    hp_predicate *edge;
    hp_predicate *has; /* the link is not null */
    /* Owning or chained. */
    hp_predicate *via;  /* from a pinned object to its region or chain, and to the pinned ends. In a
                           search all objects are pinned, and this is `edge` */
    hp_predicate *part; /* scratch: this region or chain is one of those being divided */

    hp_predicate *divided; /* chained, scratch: it lies in the chain that is being divided */
    hp_predicate *up;      /* weak, not chained: it leads to an object with an owning link back */
    hp_predicate *stop, *lane; /* loose, not chained, and without rings: see lanes.h */

    /* With rings. */
    hp_predicate *loop;     /* on a closed home: this link starts, or ends, a way back to it */
    hp_predicate *inside;   /* owning: in the region that such a link starts */
    hp_predicate *homeward; /* owning: the link is hidden, and leads to the home */

    /* Weak and not loose, with recursion: see stash.h. */
    hp_predicate *stash;   /* the link reversed, while it is put aside */
    hp_predicate *stashed; /* on its source, until it is put back or overwritten */
    hp_predicate *lent;    /* on its source, in the activation that put it aside */
} hp_link;

/* Two cells of one struct: a pointer, and a counter of the holders of what that points to. */
typedef struct {
    const hp_memory_cell *counter, *pointer;
    uint32_t tag; /* the frontend's mark for the member with the pointer */
} hp_lender;

typedef struct {
    hp_memory_cell *cells;
    unsigned cell_count;
    hp_purpose purpose;
    hp_lender lender; /* see loans.h; or all zeroes */
    unsigned slots, pointer_slots, globals, arguments;
    bool rings;               /* see rings.h */
    bool heads;               /* what a variable in memory points to stays pinned */
    bool recursion;           /* see cutpoints.h */
    bool outside;             /* see outside.h */
    bool frees;               /* with `outside`: some code frees a block */
    bool compares;            /* some code tests two pointers for equality */
    bool strings;             /* see strings.h */
    bool related;             /* numbers have terms: see core/facts.h */
    bool counts;              /* so have the sizes of regions: see core/census.h */
    bool references;          /* see references.h; it needs `gaps`, and `segments` unless `broad` */
    bool broad;               /* many of these are combined, so fewer cases are kept apart */
    bool gaps;                /* see gaps.h */
    unsigned flexible_stride; /* for those: of the elements of a flexible array member, or 0 */
    int64_t segments;         /* see segments.h: the size of a pointer, or 0 for none */
    hp_element element;       /* of the arrays that have those */
    bool structs;             /* it is no mere pointer; not with `indexes` or `references` */
    int64_t far_cells;        /* the same, for a search: see far_cells.h */
    bool ordered;             /* see order.h; not with `rings` or `related` */
    unsigned key_slots;
    bool handles; /* see resources.h */
    unsigned cell_sets;
    bool indexes;   /* with `segments`: see indexes.h */
    bool unbounded; /* accesses may be taken to be within bounds */
} hp_dimensions;

/* A column for `minuend - scale * subtrahend`, which are columns too. With a `link`, the first is
 * that of the object that it leads to. */
typedef struct {
    unsigned minuend, scale, subtrahend, column;
    const hp_link *link;
} hp_gap;

enum { HP_MOST_SEGMENTS = 8 }; /* of one array */

typedef struct {
    hp_memory_cell cells[2]; /* at no offset; the first has what the slots hold besides links */
    const hp_link *slot, *rest;
    hp_predicate *array, *segment, *raw, *bare, *stale, *vacant, *opened;
    hp_predicate *follower;              /* scratch */
    unsigned start_column, limit_column; /* the second is for the whole array */
    unsigned marks_column; /* which indices stood at its start, to keep structures apart */
} hp_segments;

typedef struct {
    hp_predicate *index, *placed, *listed, *filled;
    hp_predicate *peers, *peer, *next; /* scratch */
    hp_operand aligned;                /* scratch */
    unsigned place_column;
} hp_indexes;

typedef struct {
    const hp_link *link; /* NULL if there are none */
    hp_predicate *vouches;
    unsigned copy_column;
} hp_loans;

typedef struct {
    hp_predicate *falls, *rises, *scalar, *was_disturbed;
    hp_predicate **variables, **arguments, *result;
} hp_order;

/* Objects that one function remembers, for an assertion that it keeps them. */
typedef struct {
    hp_predicate *noted;
    hp_predicate *lost;        /* one of them has died or been dropped */
    hp_predicate *open, *mine; /* some activation has begun the set; this one has */
} hp_cell_set;

/* A pointer or a number: what it points to, if anything can be, and its number. */
typedef struct {
    const hp_predicate *target;
    hp_operand number;
} hp_holder;

typedef struct {
    hp_vocab *vocab;
    hp_program program;
    hp_dimensions size;
    HP_VECTOR(hp_link) links;
    hp_predicate *pinned, *heap, *literal, *dead;
    hp_predicate *reused; /* in a proof: it is dead, and a later object may have its address */
    hp_predicate *twice;  /* some region may have two links to this pinned object */

    hp_predicate *many; /* with rings: `twice`, while the home is closed */

    /* With `related`. */
    hp_predicate *buffer; /* its size was computed, or it is lent; it stays pinned with its owner */
    HP_VECTOR(hp_gap) gaps;
    hp_segments segments;
    hp_indexes indexes;
    hp_order order;
    hp_cell_set *cell_sets;
    hp_predicate *handle, *stream, *escaped; /* with `handles` */
    hp_predicate *pool, *idle;               /* with `references`, one of the two */
    unsigned holders_column;
    hp_loans loans;
    hp_predicate *queue, *cursor; /* scratch, for steps inside those that use the others */

    /* With recursion. */
    hp_predicate *held, *foreign; /* the second marks a stand-in for objects out of sight */
    hp_predicate *gone;           /* some held object is dead or lost */
    hp_predicate *obliged;        /* a caller depends on `held` and `gone` */

    /* With `outside`: see outside.h. */
    hp_predicate *given, *untested, *nil, *changed, *lent;
    hp_predicate *aliased, *spoiled; /* only with `frees` */
    struct hp_rooms *rooms;          /* only with `related`: see rooms.h */

    /* Slot i has register i; the ith pointer slot has variables[i]. */
    hp_predicate **variables, **globals;
    hp_holder *arguments, result;

    /* Scratch. An access is to `base` at `address`, and reads or writes `value`. */
    hp_holder base, value;
    hp_holder source, destination; /* of a copy */
    hp_operand address, spare;
    hp_operand extent, end; /* the number of bytes, where it varies, and the offset after them */
    hp_predicate *pending;  /* those that a step has yet to take in turn */
    hp_predicate *target;   /* the object being fetched, pinned or made */
    hp_predicate *pick;     /* one object, to be found by focus */
    hp_predicate *old;      /* those that have just lost a reference */
    hp_predicate *leaving;  /* with lanes: those that are about to lose a promise */
    hp_predicate *chosen;   /* the set that a step is working on */

    hp_operand
        leaked; /* set in a search once the run has leaked, to tell it from one that has not */
    hp_operand guesses, guess_count;  /* in a search: a hash of the run's guesses, and how many */
    unsigned size_column;             /* blank if the outside made the object */
    unsigned text_column, nul_column; /* with `strings` */
    unsigned count_column;            /* HP_NO_COLUMN without `counts` */
    unsigned type_column; /* in a proof, the struct through which the object was first written */
    unsigned identity_column; /* set in a search only; its origin names the object */

    hp_table shared; /* the actions that are made once */
} hp_shapes;

/* Declares everything in a new vocabulary, and fills in the columns of the cells. Besides the
 * predicates, formulas can use these abbreviations:
 *   root(a)     a variable, an argument, the result or a caller refers to a
 *   named(a)    the same, but for a caller;  argument(a): a is an argument
 *   passed(a)   a is an argument or a global
 *   down(a,b)   an owning link leads from a to b;  link(a,b): any link does
 *   under(a,b)  a region of a holds b or ends at it;  both(a,b): two regions of a do
 *   along(a,b)  a chain of a holds b or ends at it
 *   borrowed(a,b)  a counted link leads from a to b, and there is no pool
 *   back(a)     some weak link of a leads to an object that has an owning link to a
 *   needed(a)   a is a stop of some lane, or the target of a link that is put aside
 *   linked(a)   some link of a is not null
 *   home(a)     with rings, a is a closed home;  inside(a): it lies in one */
hp_shapes *hp_shapes_new(hp_arena *arena, hp_dimensions size);

/* The disjunction over the owning, or the weak, links of a formula in which each `$` stands for
 * the link's name; `except` is left out. */
const hp_formula *hp_for_some_link(hp_shapes *s, bool owning, const hp_link *except,
                                   const char *pattern);

/* The same over the chained links. */
const hp_formula *hp_for_some_chain(hp_shapes *s, const char *pattern);

/* That formula for one link, or with any other name. */
const hp_formula *hp_for_name(hp_shapes *s, const char *name, const char *pattern);
const hp_formula *hp_for_link(hp_shapes *s, const hp_link *link, const char *pattern);

/* Over a: steps lead there from an object in the predicate `from`. `step` is from s to t. */
const hp_formula *hp_reached_from(hp_shapes *s, const char *from, const hp_formula *step);

/* A predicate if it is `wanted`, and otherwise NULL and a name for 0. */
hp_predicate *hp_declare_if(hp_vocab *v, bool wanted, const char *name, unsigned arity,
                            unsigned properties);

/* `hp_do_assign` and `hp_if` with the text of a formula. */
hp_action *hp_assign(hp_shapes *s, const hp_predicate *p, const char *value);
hp_action *hp_when(hp_shapes *s, const char *condition, hp_action *then, hp_action *otherwise);

/* Adds the objects for which `which`, a formula over a, holds to `set`, or takes them out of it.
 * NULL if `set` is. */
hp_action *hp_include(hp_shapes *s, const hp_predicate *set, const char *which);
hp_action *hp_exclude(hp_shapes *s, const hp_predicate *set, const char *which);

/* Tests whether `what`, a formula over a, holds for the object in `base`. */
hp_action *hp_if_base(hp_shapes *s, const char *what, hp_action *then, hp_action *otherwise);

/* The action remembered under `name`, or NULL. `hp_share` names and remembers one. */
hp_action *hp_shared(hp_shapes *s, const char *name);
hp_action *hp_share(hp_shapes *s, const char *name, hp_action *action);

#define HP_EACH_LINK(link, s)                                                                      \
    for (const hp_link *(link) = (s)->links.items;                                                 \
         (link) && (link) < (s)->links.items + (s)->links.count; (link)++)

#endif
