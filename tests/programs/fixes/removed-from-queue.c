// A removed entry keeps its links into the queue, which defeats the proof until it is freed.
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct timer {
    TAILQ_ENTRY(timer) links;
};

TAILQ_HEAD(timers, timer);

static void cancel(struct timers *all, struct timer *timer) {
    TAILQ_REMOVE(all, timer, links); // remark: free-here
}

int main(void) {
    struct timers all = TAILQ_HEAD_INITIALIZER(all);
    while (__VERIFIER_nondet_int()) {
        struct timer *timer = malloc(sizeof *timer); // defect: leak
        if (timer)
            TAILQ_INSERT_TAIL(&all, timer, links);
    }
    for (struct timer *timer = TAILQ_FIRST(&all), *next; timer; timer = next) {
        next = TAILQ_NEXT(timer, links);
        if (__VERIFIER_nondet_int())
            cancel(&all, timer);
    }
    while (!TAILQ_EMPTY(&all))
        cancel(&all, TAILQ_FIRST(&all));
    return 0;
}
