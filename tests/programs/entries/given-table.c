// Global tables with a count or a mask, and a member that keeps the bucket of a hash.
// expect: unproved
#include <stdlib.h>

enum { BUCKETS = 37 };

struct job {
    unsigned key;
    int bucket, loose, named;
};

int *marks;
int mark_count;
short *slots;
unsigned slot_mask;
int waiting[BUCKETS];

int mark_of(int i) { // verdict: conditional
    return i >= 0 && i < mark_count ? marks[i] : 0;
}

int mark_after(int i) { // verdict: unproved
    return i >= 0 && i < mark_count ? marks[i + 1] : 0;
}

int mark_beyond(int i) { // verdict: unproved
    mark_count += 2;
    return i >= 0 && i < mark_count ? marks[i] : 0;
}

unsigned free_slot(unsigned hash) { // verdict: conditional
    unsigned i = hash & slot_mask;
    while (slots[i])
        i = (i + 1) & slot_mask;
    return i;
}

unsigned free_slot_without_wrap(unsigned hash) { // verdict: unproved
    unsigned i = hash & slot_mask;
    while (slots[i])
        i++;
    return i;
}

void place(struct job *job) { // verdict: conditional
    job->bucket = (int)(job->key % BUCKETS);
    job->loose = (int)(job->key % (BUCKETS + 1));
    job->named = (int)(job->key % BUCKETS);
}

void name(struct job *job, int bucket) { // verdict: conditional
    job->named = bucket;
}

void finish(const struct job *job) { // verdict: conditional
    waiting[job->bucket]--;
}

void finish_loose(const struct job *job) { // verdict: unproved
    waiting[job->loose]--;
}

void finish_named(const struct job *job) { // verdict: unproved
    waiting[job->named]--;
}

int *new_marks(int count) { // verdict: proved
    int *made = malloc(sizeof *made * count);
    for (int i = 0; made && i < count; i++)
        made[i] = -1;
    return made;
}
