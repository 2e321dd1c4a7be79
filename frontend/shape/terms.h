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

/* Functions are numbered from here, far from any integer that a program would use as a pointer. */
#define HP_FIRST_CODE_ADDRESS INT64_C(0x7c0de00000000000)

/* An alarm's code is a check, or else one of these limits, past which no run is followed. */
typedef enum {
    HP_UNKNOWN_POINTER = HP_CHECK_COUNT,
    HP_NOT_IN_BOUNDS,
    HP_POINTER_AS_BYTES,
    HP_UNTRACKED_CELL,
    HP_LITERAL_WRITE,
    HP_NO_MODEL,
    HP_MANY_ANCHORS,
    HP_CROWDED,  /* the one limit that lets the run go on: the observer decides */
    HP_RUN_ENDS, /* no limit: a concrete run has come to the end of the program */
    HP_ALARM_KINDS
} hp_limit;

/* Added to the code of an alarm about the right operand of a comparison. */
enum { HP_SECOND_OPERAND = 1 << 8 };

static inline unsigned hp_alarm_kind(unsigned code) {
    return code & ~(unsigned)HP_SECOND_OPERAND;
}

/* The codes of notes. The value of the first three is the object's identity. */
typedef enum {
    HP_NOTE_ALLOCATED,
    HP_NOTE_FREED,
    HP_NOTE_SCOPE_ENDED,
    HP_NOTE_ALLOCATION_FAILED,
    HP_NOTE_NULL,
    HP_NOTE_LEAKED,
    HP_NOTE_PASSED, /* the run went along this edge */
} hp_note_code;

#endif
