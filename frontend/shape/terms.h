/* The terms in which the memory model talks to the rest of the frontend. */
#ifndef HP_TERMS_H
#define HP_TERMS_H

#include "frontend/report/report.h"

typedef enum { HP_ON_HEAP, HP_ON_STACK, HP_STATIC, HP_STRING_LITERAL } hp_storage;
typedef enum {
    HP_UNSET_BYTES,
    HP_ZERO_BYTES,
    HP_UNKNOWN_BYTES,
    HP_GIVEN_BYTES, /* whatever the outside has left there: see outside.h */
} hp_contents;

/* An element of an array. Each bit of `places` stands for a pointer at that many times
 * HP_PLACE_UNIT bytes from its start. */
typedef struct {
    int64_t size;
    uint64_t places;
} hp_element;

enum { HP_PLACE_UNIT = 4 };

/* A search keeps this many characters at the start of each object. */
enum { HP_KNOWN_CHARACTERS = 8 };

/* Functions are numbered from here, far from any integer that a program would use as a pointer. */
#define HP_FIRST_CODE_ADDRESS INT64_C(0x7c0de00000000000)

/* An alarm's code is a check, or else one of these. */
typedef enum {
    /* Limits, past which no run is followed. */
    HP_UNKNOWN_POINTER = HP_CHECK_COUNT,
    HP_POINTER_AS_BYTES,
    HP_UNTRACKED_CELL,
    HP_OTHER_NAME, /* the object may be one that was freed through another pointer */
    HP_LENDS_DEAD,
    HP_NO_MODEL,
    HP_VAST_CALLEE,
    HP_MANY_ANCHORS,
    HP_CROWDED,   /* the one limit that lets the run go on: the observer decides */
    HP_RUN_ENDS,  /* no limit: a concrete run has come to the end of the program */
    HP_CALL_ENDS, /* the same for a client's call; the value counts the blocks that are kept */

    /* Assumptions, under which a proof goes on. */
    HP_ASSUMES_TEXT, /* the instruction says what */
    HP_ASSUMES_LIVE,
    HP_ASSUMES_SEPARATE,
    HP_ASSUMES_NOT_NULL,     /* the value is the object's mark: see `hp_new_given` */
    HP_ASSUMES_TEST_IS_IDLE, /* the same, for a parameter that was tested and found null */
    HP_ASSUMES_BLOCK,
    HP_ASSUMES_STRING,
    HP_ASSUMES_IN_STRING, /* an access stays before the end of a given string */
    HP_ASSUMES_COUNT,     /* or within the elements that a number counts: see `hp_count` */
    HP_ASSUMES_RANGE,     /* the member that is loaded is in its range */
    HP_ASSUMES_SUBSCRIPT, /* one that comes from outside untested is within its array */
    HP_ASSUMES_STEADY,
    HP_ASSUMES_NO_POINTER,
    HP_ASSUMES_OVERWRITTEN_HELD,
    HP_ASSUMES_DROPPED_HELD,
    HP_ASSUMES_OPEN,
    HP_ALARM_KINDS
} hp_limit;

enum { HP_FIRST_ASSUMPTION = HP_ASSUMES_TEXT };

/* Added to a code. */
enum {
    HP_SECOND_OPERAND = 1 << 8, /* the alarm is about the right operand of a comparison */
    HP_IN_LITERAL = 1 << 9,     /* it is about a write to a string literal */
    HP_UNSIZED = 1 << 10, /* it is about the bounds of a given object, whose size is unknown */
};

/* The value of HP_ASSUMES_COUNT is minus the number of a parameter, or one of these added to: */
enum {
    HP_FIRST_LENGTH = 1 << 15,   /* a number of bytes, which a string need not have */
    HP_FIRST_CAPACITY = 1 << 16, /* the index of one of the module's capacities */
};

static inline unsigned hp_alarm_kind(unsigned code) {
    return code % HP_SECOND_OPERAND;
}

static inline bool hp_is_leak(unsigned code) {
    return code == HP_LEAK || code == HP_RESOURCE_LEAK;
}

/* Whether it is a limit that no precision can remove. */
static inline bool hp_is_dead_end(unsigned code) {
    return code == HP_NO_MODEL || code == HP_VAST_CALLEE;
}

/* The codes of notes. The value of the first three is the object's identity. */
typedef enum {
    HP_NOTE_ALLOCATED,
    HP_NOTE_FREED,
    HP_NOTE_SCOPE_ENDED,
    HP_NOTE_ALLOCATION_FAILED,
    HP_NOTE_NULL,
    HP_NOTE_LEAKED,
    HP_NOTE_PASSED,  /* the run went along this edge */
    HP_NOTE_TESTED,  /* the same for a test of the number in the value, which is not a constant */
    HP_NOTE_DECIDED, /* the run went on because the outside's pointers can be that way */
    HP_NOTE_GUESSED, /* it went on though an unknown value decides whether it would */
    HP_NOTE_RESULT,  /* a function returns this number, or a pointer to no object */
    HP_NOTE_GIVEN_POINTER, /* one is loaded or stored in the given object with this identity */
    HP_NOTE_KEPT,          /* a client puts a handle in one of its variables */
    HP_NOTE_STOCK,         /* with HP_CALL_ENDS */
} hp_note_code;

#endif
