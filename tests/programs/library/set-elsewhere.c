// A handler or a thread sets the pointer, so no defect may say that it is null.
// expect: unproved
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

static int value, *pointer;

static void handle(int number) {
    pointer = &value;
}

static void *work(void *unused) {
    pointer = &value;
    return unused;
}

int main(void) {
    pthread_t thread;
    if (rand()) {
        signal(SIGUSR1, handle);
        raise(SIGUSR1);
    } else if (pthread_create(&thread, NULL, work, NULL) || pthread_join(thread, NULL)) {
        return 1;
    }
    return *pointer;
}
