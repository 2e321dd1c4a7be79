// Timers on a queue also sit in a dense array and store their index, for removal by swapping.
// expect: proved
// known-miss: the slots of an array own their objects, and no index leads back
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct timer {
    size_t index;
    unsigned ticks;
    struct timer *next;
};

struct schedule {
    struct timer **active;
    size_t count;
    size_t capacity;
    struct timer *oldest;
    struct timer *newest;
};

static void start_timer(struct schedule *schedule)
{
    if (schedule->count == schedule->capacity)
        return;
    struct timer *timer = malloc(sizeof *timer);
    timer->ticks = 0;
    timer->next = NULL;
    timer->index = schedule->count++;
    schedule->active[timer->index] = timer;
    if (schedule->oldest == NULL)
        schedule->oldest = timer;
    else
        schedule->newest->next = timer;
    schedule->newest = timer;
}

static void stop_oldest(struct schedule *schedule)
{
    struct timer *timer = schedule->oldest;
    struct timer *moved = schedule->active[--schedule->count];
    schedule->active[timer->index] = moved;
    moved->index = timer->index;
    schedule->oldest = timer->next;
    if (schedule->oldest == NULL)
        schedule->newest = NULL;
    free(timer);
}

static void tick(struct schedule *schedule)
{
    for (size_t i = 0; i < schedule->count; i++)
        schedule->active[i]->ticks++;
}

int main(void)
{
    int capacity = __VERIFIER_nondet_int();
    if (capacity <= 0)
        return 0;

    struct schedule schedule = {NULL, 0, (size_t)capacity, NULL, NULL};
    schedule.active = malloc(schedule.capacity * sizeof *schedule.active);

    while (__VERIFIER_nondet_int()) {
        if (__VERIFIER_nondet_int() > 3)
            start_timer(&schedule);
        else if (schedule.oldest != NULL)
            stop_oldest(&schedule);
        tick(&schedule);
    }
    while (schedule.oldest != NULL)
        stop_oldest(&schedule);
    free(schedule.active);
    return 0;
}
