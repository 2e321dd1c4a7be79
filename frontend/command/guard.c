#include "frontend/command/guard.h"

#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

#include "core/arena.h"

enum {
    LARGEST_STACK = 1 << 30, /* address space only: pages are taken as they are touched */
    SMALLEST_STACK = 1 << 23,
    STACK_GUARD = 1 << 20,
    SIGNAL_STACK = 1 << 16,
    KEPT_MEMORY = 1 << 26
};

static const struct {
    int number;
    const char *cause;
} crashes[] = {
    {SIGSEGV, "segmentation fault"}, {SIGBUS, "bus error"}, {SIGILL, "illegal instruction"},
    {SIGFPE, "arithmetic fault"},    {SIGTRAP, "trap"},     {SIGABRT, "aborted"},
};

static void say(const char *text) {
    ssize_t written = write(STDERR_FILENO, text, strlen(text));
    (void)written;
}

static void on_crash(int number) {
    say("heapproof: internal error: ");
    for (size_t i = 0; i < HP_COUNT(crashes); i++)
        if (crashes[i].number == number)
            say(crashes[i].cause);
    say("; this is a fault in heapproof, not in your code\n");
    _exit(HP_EXIT_OWN_FAULT);
}

/* Leaves alone what a sanitizer already handles, since it has more to say. */
static void catch_crashes(void) {
    struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_ONSTACK};
    for (size_t i = 0; i < HP_COUNT(crashes); i++) {
        struct sigaction old;
        if (sigaction(crashes[i].number, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            (void)sigaction(crashes[i].number, &action, NULL);
    }
}

typedef struct {
    hp_status (*work)(void *context);
    void *context;
    hp_status status;
    char signal_stack[SIGNAL_STACK]; /* where the handler runs when the stack has overflowed */
} job;

static void *run_job(void *argument) {
    job *task = argument;
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && stack.ss_flags == SS_DISABLE) {
        stack = (stack_t){.ss_sp = task->signal_stack, .ss_size = sizeof task->signal_stack};
        (void)sigaltstack(&stack, NULL);
    }
    task->status = task->work(task->context);
    return NULL;
}

static bool run_on_thread(job *task, size_t stack_size) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_t thread;
    bool started = pthread_attr_setstacksize(&attributes, stack_size) == 0 &&
                   pthread_attr_setguardsize(&attributes, STACK_GUARD) == 0 &&
                   pthread_create(&thread, &attributes, run_job, task) == 0;
    (void)pthread_attr_destroy(&attributes);
    if (started)
        (void)pthread_join(thread, NULL);
    return started;
}

hp_status hp_run_guarded(hp_status (*work)(void *context), void *context) {
    catch_crashes();
#ifdef M_ARENA_MAX
    /* glibc would give the thread a heap of its own, which grows by one system call a page. */
    (void)mallopt(M_ARENA_MAX, 1);
    /* Nor should the pages of each finished attempt go back to the kernel, to be cleared again. */
    (void)mallopt(M_MMAP_THRESHOLD, KEPT_MEMORY / 8);
    (void)mallopt(M_TRIM_THRESHOLD, KEPT_MEMORY);
#endif
    job task = {.work = work, .context = context};
    for (size_t size = LARGEST_STACK; size >= SMALLEST_STACK; size /= 4)
        if (run_on_thread(&task, size))
            return task.status;
    return work(context);
}
