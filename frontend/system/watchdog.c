#include "frontend/system/watchdog.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include "frontend/system/status.h"
#include "frontend/system/streams.h"

enum { TICKS_A_SECOND = 10, LEAST_SECONDS = 10, MOST_KILOBYTES = 2 << 20 };

/* Time is counted in ticks, so that a suspended process does not use it up. */
static struct {
    double seconds;
    const char *path;
    long ticks, kilobytes;
} watch;

static long peak_kilobytes(void) {
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? usage.ru_maxrss : 0;
}

static _Noreturn void give_up(const char *why) {
    const char *parts[] = {"heapproof: error: cannot parse '", watch.path, "': ", why, "\n"};
    for (size_t i = 0; i < HP_COUNT(parts); i++)
        (void)hp_write_all(STDERR_FILENO, parts[i], strlen(parts[i]));
    _exit(HP_EXIT_BAD_INPUT);
}

static void tick(int number) {
    (void)number;
    double seconds = (double)++watch.ticks / TICKS_A_SECOND;
    if (watch.seconds > 0 && seconds > watch.seconds && seconds > LEAST_SECONDS)
        give_up("it takes longer than the timeout");
    if (peak_kilobytes() - watch.kilobytes > MOST_KILOBYTES)
        give_up("it takes more than 2 GB of memory");
}

static void set_timer(suseconds_t microseconds) {
    struct timeval period = {0, microseconds};
    (void)setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

void hp_limit_watches(double seconds) {
    watch.seconds = seconds;
}

void hp_start_watch(const char *path) {
    watch.path = path;
    watch.ticks = 0;
    watch.kilobytes = peak_kilobytes();
    (void)sigaction(SIGALRM, &(struct sigaction){.sa_handler = tick, .sa_flags = SA_RESTART}, NULL);
    set_timer(1000000 / TICKS_A_SECOND);
}

void hp_end_watch(void) {
    set_timer(0);
}
