/* Assertions about the shape of the heap, for heapproof to prove. The manual's page on assertions
 * describes them. For a compiler they are empty statements, and their arguments are not evaluated.
 *
 * `p` is a pointer to a struct, and `next`, `prev`, `left`, `right` and `key` name its members. */
#ifndef HEAPPROOF_H
#define HEAPPROOF_H

#ifndef __HEAPPROOF__

#define HEAPPROOF_ASSERT(condition) ((void)0)
#define HEAPPROOF_ASSERT_LIST(p, next) ((void)0)
#define HEAPPROOF_ASSERT_RING(p, next) ((void)0)
#define HEAPPROOF_ASSERT_DOUBLY_LINKED(p, next, prev) ((void)0)
#define HEAPPROOF_ASSERT_TREE(p, left, right) ((void)0)
#define HEAPPROOF_ASSERT_SORTED(p, next, key) ((void)0)
#define HEAPPROOF_ASSERT_REACHES(p, q, next) ((void)0)
#define HEAPPROOF_ASSERT_DISJOINT(p, q, next) ((void)0)

#define HEAPPROOF_ASSUME_LIST(p, next) ((void)0)
#define HEAPPROOF_ASSUME_RING(p, next) ((void)0)
#define HEAPPROOF_ASSUME_DOUBLY_LINKED(p, next, prev) ((void)0)
#define HEAPPROOF_ASSUME_TREE(p, left, right) ((void)0)
#define HEAPPROOF_ASSUME_SORTED(p, next, key) ((void)0)
#define HEAPPROOF_ASSUME_REACHES(p, q, next) ((void)0)
#define HEAPPROOF_ASSUME_DISJOINT(p, q, next) ((void)0)

#define HEAPPROOF_REMEMBER_CELLS(p, next) ((void)0)
#define HEAPPROOF_ASSERT_SAME_CELLS(p, next) ((void)0)

/* So that a function that defines a predicate still compiles. */
#define HEAPPROOF_FORALL(cell, p, next, condition) (sizeof(p) != 0)
#define HEAPPROOF_EXISTS(cell, p, next, condition) (sizeof(p) != 0)

#else

/* Each assertion is a walk that is analysed like any other code. It runs on a branch of its own,
 * which ends afterwards, so it changes nothing for the rest of the program. A walk that fails if
 * it meets a freely chosen cell again fails on every cycle. */
int __heapproof_choose(void);
void __heapproof_end(void);
void __heapproof_fail(const char *condition);
int __heapproof_is_live(const volatile void *p);
int __heapproof_is_untouched(const volatile void *p);
void *__heapproof_cell(__SIZE_TYPE__ size);
void __heapproof_assume(const char *text);
int __heapproof_is_noted(const volatile void *p);
void __heapproof_note(const volatile void *p);
void __heapproof_strike(const volatile void *p);
int __heapproof_all_struck(void);

#define HEAPPROOF_ASIDE_(...)                                                                      \
    do {                                                                                           \
        if (__heapproof_choose()) {                                                                \
            __VA_ARGS__;                                                                           \
            __heapproof_end();                                                                     \
        }                                                                                          \
    } while (0)

#define HEAPPROOF_NEED_(condition, text)                                                           \
    if (!(condition))                                                                              \
    __heapproof_fail(text)

#define HEAPPROOF_POINTER_(p) __typeof__(&*(p))

/* Runs `step` for each cell `hp_at_` from `first` on, while `more` holds. */
#define HEAPPROOF_WALK_(first, next, more, text, step)                                             \
    for (HEAPPROOF_POINTER_(first) hp_at_ = (first), hp_seen_ = 0; more; hp_at_ = hp_at_->next) {  \
        HEAPPROOF_NEED_(__heapproof_is_live(hp_at_) && hp_at_ != hp_seen_, text);                  \
        step;                                                                                      \
        if (__heapproof_choose())                                                                  \
            hp_seen_ = hp_at_;                                                                     \
    }

#define HEAPPROOF_ASSERT(condition) HEAPPROOF_ASIDE_(HEAPPROOF_NEED_(condition, #condition))

#define HEAPPROOF_ASSERT_LIST(p, next)                                                             \
    HEAPPROOF_ASIDE_(HEAPPROOF_WALK_(p, next, hp_at_, #p " is a list by " #next, ))

#define HEAPPROOF_ASSERT_RING(p, next)                                                             \
    HEAPPROOF_ASIDE_(HEAPPROOF_NEED_(__heapproof_is_live(p), #p " is a ring by " #next);           \
                     HEAPPROOF_WALK_((p)->next, next, hp_at_ != (p), #p " is a ring by " #next, ))

/* On a cycle, some cell would have two cells before it. */
#define HEAPPROOF_ASSERT_DOUBLY_LINKED(p, next, prev)                                              \
    HEAPPROOF_ASIDE_(for (HEAPPROOF_POINTER_(p) hp_at_ = (p), hp_last_ = 0; hp_at_;                \
                          hp_last_ = hp_at_, hp_at_ = hp_at_->next)                                \
                         HEAPPROOF_NEED_(__heapproof_is_live(hp_at_) && hp_at_->prev == hp_last_,  \
                                         #p " is doubly linked by " #next " and " #prev))

/* Takes `at` any number of steps down. It may not meet `other`. */
#define HEAPPROOF_DESCEND_(at, other, left, right, text)                                           \
    for (;; at = __heapproof_choose() ? at->left : at->right) {                                    \
        if (!at)                                                                                   \
            __heapproof_end();                                                                     \
        HEAPPROOF_NEED_(__heapproof_is_live(at) && at != other, text);                             \
        if (__heapproof_choose())                                                                  \
            break;                                                                                 \
    }

/* No cell lies below itself, or below both children of another. */
#define HEAPPROOF_TREE_(p, left, right, text)                                                      \
    HEAPPROOF_POINTER_(p) hp_fork_ = (p), hp_one_ = 0, hp_other_ = 0;                              \
    HEAPPROOF_DESCEND_(hp_fork_, hp_one_, left, right, text);                                      \
    if (__heapproof_choose()) {                                                                    \
        hp_one_ = hp_fork_;                                                                        \
        hp_other_ = __heapproof_choose() ? hp_fork_->left : hp_fork_->right;                       \
    } else {                                                                                       \
        hp_one_ = hp_fork_->left;                                                                  \
        HEAPPROOF_DESCEND_(hp_one_, hp_other_, left, right, text);                                 \
        hp_other_ = hp_fork_->right;                                                               \
    }                                                                                              \
    HEAPPROOF_DESCEND_(hp_other_, hp_one_, left, right, text)

#define HEAPPROOF_ASSERT_TREE(p, left, right)                                                      \
    HEAPPROOF_ASIDE_(HEAPPROOF_TREE_(p, left, right, #p " is a tree by " #left " and " #right))

#define HEAPPROOF_ASSERT_SORTED(p, next, key)                                                      \
    HEAPPROOF_ASIDE_(HEAPPROOF_WALK_(                                                              \
        p, next, hp_at_, #p " is a list by " #next,                                                \
        HEAPPROOF_NEED_(!__heapproof_is_live(hp_at_->next) || hp_at_->key <= hp_at_->next->key,    \
                        #p " is sorted by " #key)))

#define HEAPPROOF_ASSERT_REACHES(p, q, next)                                                       \
    HEAPPROOF_ASIDE_(HEAPPROOF_NEED_(__heapproof_is_live(q), #p " reaches " #q " by " #next);      \
                     HEAPPROOF_WALK_(p, next, hp_at_ != (q), #p " reaches " #q " by " #next, ))

#define HEAPPROOF_ASSERT_DISJOINT(p, q, next)                                                      \
    HEAPPROOF_ASIDE_(                                                                              \
        HEAPPROOF_POINTER_(p) hp_one_ = (p); HEAPPROOF_POINTER_(q) hp_other_ = (q);                \
        HEAPPROOF_DESCEND_(hp_one_, 0, next, next, #p " and " #q " are disjoint by " #next);       \
        HEAPPROOF_DESCEND_(hp_other_, hp_one_, next, next,                                         \
                           #p " and " #q " are disjoint by " #next))

#define HEAPPROOF_REMEMBER_CELLS(p, next)                                                          \
    do {                                                                                           \
        for (HEAPPROOF_POINTER_(p) hp_at_ = (p); hp_at_ && !__heapproof_is_noted(hp_at_);          \
             hp_at_ = hp_at_->next)                                                                \
            __heapproof_note(hp_at_);                                                              \
    } while (0)

#define HEAPPROOF_SAME_(p, next, text)                                                             \
    for (HEAPPROOF_POINTER_(p) hp_at_ = (p), hp_first_ = hp_at_; hp_at_;                           \
         hp_at_ = hp_at_->next == hp_first_ ? 0 : hp_at_->next) {                                  \
        HEAPPROOF_NEED_(__heapproof_is_live(hp_at_) && __heapproof_is_noted(hp_at_), text);        \
        __heapproof_strike(hp_at_);                                                                \
    }                                                                                              \
    HEAPPROOF_NEED_(__heapproof_all_struck(), text)

#define HEAPPROOF_ASSERT_SAME_CELLS(p, next)                                                       \
    HEAPPROOF_ASIDE_(HEAPPROOF_SAME_(p, next, #p " has the remembered cells by " #next))

/* The value of `condition` for the first cell for which it is not `usual`, or else that. */
#define HEAPPROOF_FIND_(cell, p, next, condition, usual)                                           \
    __extension__({                                                                                \
        int hp_found_##cell = usual;                                                               \
        for (HEAPPROOF_POINTER_(p) hp_first_##cell = (p), cell = hp_first_##cell; cell;            \
             cell = cell->next == hp_first_##cell ? 0 : cell->next)                                \
            if (usual ? !(condition) : !!(condition)) {                                            \
                hp_found_##cell = !usual;                                                          \
                break;                                                                             \
            }                                                                                      \
        hp_found_##cell;                                                                           \
    })

#define HEAPPROOF_FORALL(cell, p, next, condition) HEAPPROOF_FIND_(cell, p, next, condition, 1)
#define HEAPPROOF_EXISTS(cell, p, next, condition) HEAPPROOF_FIND_(cell, p, next, condition, 0)

/* If an unknown caller gave `p`, it becomes any structure that `build` leaves in `hp_made_`.
 * Otherwise the caller is in sight, and must meet the assumption. */
#define HEAPPROOF_ASSUME_(p, text, assertion, ...)                                                 \
    do {                                                                                           \
        if (__heapproof_is_untouched(p)) {                                                         \
            HEAPPROOF_POINTER_(p) hp_made_ = 0, hp_new_;                                           \
            __heapproof_assume(text ", of heap blocks that nothing else in use leads to");         \
            __VA_ARGS__;                                                                           \
            (p) = hp_made_;                                                                        \
        } else {                                                                                   \
            assertion;                                                                             \
        }                                                                                          \
    } while (0)

#define HEAPPROOF_NEW_ (hp_new_ = __heapproof_cell(sizeof *hp_new_))

#define HEAPPROOF_ASSUME_LIST(p, next)                                                             \
    HEAPPROOF_ASSUME_(p, "'" #p "' is a list by '" #next "'", HEAPPROOF_ASSERT_LIST(p, next),      \
                      for (; __heapproof_choose(); hp_made_ = hp_new_) HEAPPROOF_NEW_->next =      \
                          hp_made_)

#define HEAPPROOF_ASSUME_RING(p, next)                                                             \
    HEAPPROOF_ASSUME_(p, "'" #p "' is a ring by '" #next "'", HEAPPROOF_ASSERT_RING(p, next),      \
                      hp_made_ = HEAPPROOF_NEW_;                                                   \
                      hp_made_->next = hp_made_;                                                   \
                      for (; __heapproof_choose(); hp_made_->next = hp_new_)                       \
                          HEAPPROOF_NEW_->next = hp_made_->next)

#define HEAPPROOF_ASSUME_DOUBLY_LINKED(p, next, prev)                                              \
    HEAPPROOF_ASSUME_(                                                                             \
        p, "'" #p "' is doubly linked by '" #next "' and '" #prev "'",                             \
        HEAPPROOF_ASSERT_DOUBLY_LINKED(p, next, prev),                                             \
        for (; __heapproof_choose(); hp_made_ = hp_new_) {                                         \
            HEAPPROOF_NEW_->next = hp_made_;                                                       \
            hp_new_->prev = 0;                                                                     \
            if (hp_made_)                                                                          \
                hp_made_->prev = hp_new_;                                                          \
        })

#define HEAPPROOF_ASSUME_TREE(p, left, right)                                                      \
    HEAPPROOF_ASSUME_(                                                                             \
        p, "'" #p "' is a tree by '" #left "' and '" #right "'",                                   \
        HEAPPROOF_ASSERT_TREE(p, left, right), while (__heapproof_choose()) {                      \
            HEAPPROOF_POINTER_(p) hp_above_ = 0;                                                   \
            int hp_left_ = 0;                                                                      \
            for (hp_new_ = hp_made_; hp_new_;                                                      \
                 hp_new_ = hp_left_ ? hp_new_->left : hp_new_->right) {                            \
                hp_above_ = hp_new_;                                                               \
                hp_left_ = __heapproof_choose();                                                   \
            }                                                                                      \
            HEAPPROOF_NEW_->left = 0;                                                              \
            hp_new_->right = 0;                                                                    \
            if (!hp_above_)                                                                        \
                hp_made_ = hp_new_;                                                                \
            else if (hp_left_)                                                                     \
                hp_above_->left = hp_new_;                                                         \
            else                                                                                   \
                hp_above_->right = hp_new_;                                                        \
        })

#define HEAPPROOF_ASSUME_SORTED(p, next, key)                                                      \
    HEAPPROOF_ASSUME_(                                                                             \
        p, "'" #p "' is a list by '" #next "', sorted by '" #key "'",                              \
        HEAPPROOF_ASSERT_SORTED(p, next, key), for (; __heapproof_choose(); hp_made_ = hp_new_) {  \
            HEAPPROOF_NEW_->next = hp_made_;                                                       \
            if (hp_made_ && hp_new_->key > hp_made_->key)                                          \
                __heapproof_end();                                                                 \
        })

/* `p` has its shape by now, from an assumption before this one. */
#define HEAPPROOF_ASSUME_REACHES(p, q, next)                                                       \
    do {                                                                                           \
        if (__heapproof_is_untouched(q)) {                                                         \
            HEAPPROOF_POINTER_(p) hp_one_ = (p);                                                   \
            __heapproof_assume("'" #p "' reaches '" #q "' by '" #next "'");                        \
            HEAPPROOF_DESCEND_(hp_one_, 0, next, next, #p " reaches " #q " by " #next);            \
            (q) = hp_one_;                                                                         \
        } else {                                                                                   \
            HEAPPROOF_ASSERT_REACHES(p, q, next);                                                  \
        }                                                                                          \
    } while (0)

#define HEAPPROOF_ASSUME_DISJOINT(p, q, next)                                                      \
    do {                                                                                           \
        HEAPPROOF_ASSUME_LIST(p, next);                                                            \
        HEAPPROOF_ASSUME_LIST(q, next);                                                            \
        HEAPPROOF_ASSERT_DISJOINT(p, q, next);                                                     \
    } while (0)

#endif
#endif
