// A handler runs where no call shows it, so its program is not `proved`.
// expect: conditional
#include <signal.h>
#include <stdlib.h>

static volatile sig_atomic_t stopped;

static void stop(int number) {
    stopped = number;
}

static void finish(void) {}

int main(void) {
    struct sigaction action = {0};
    action.sa_handler = stop;
    sigaction(SIGTERM, &action, NULL);
    signal(SIGINT, stop);
    atexit(finish);
    return stopped;
}
