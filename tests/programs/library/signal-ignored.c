// Ignoring a signal runs no code.
// expect: proved
#include <signal.h>

int main(void) {
    signal(SIGPIPE, SIG_IGN);
    return 0;
}
