/* Linked with a program whose `main` is renamed. It runs that once for each seed, in a child, with
 * random inputs and failing allocations, and stops at the first run that fails.
 *
 *     PROGRAM RUNS FAILING_ALLOCATIONS */
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FAILED = 99, MOST_INPUTS = 300, MOST_STALLS = 3, PATIENCE_MICROSECONDS = 20000 };

int program_main(int argc, char **argv);
int __lsan_do_recoverable_leak_check(void);
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

static uint64_t state;
static unsigned inputs, zero_odds, failure_odds, spread;
static long live;

static unsigned below(unsigned limit) {
    state = (state * 6364136223846793005U) + 1442695040888963407U;
    return (unsigned)(state >> 33) % limit;
}

static long input(void) {
    if (++inputs > MOST_INPUTS || !below(zero_odds))
        return 0;
    return below(6) ? (long)below(spread) + 1 : -(long)below(spread) - 1;
}

#define INPUT(type, name)                                                                          \
    type __VERIFIER_nondet_##name(void) {                                                          \
        return (type)input();                                                                      \
    }
INPUT(int, int)
INPUT(unsigned, uint)
INPUT(long, long)
INPUT(unsigned long, ulong)
INPUT(size_t, size_t)
INPUT(short, short)
INPUT(char, char)
INPUT(unsigned char, uchar)
INPUT(_Bool, bool)

void __VERIFIER_assume(int condition) {
    if (!condition)
        _exit(0);
}

void __wrap___assert_fail(void) {
    (void)fputs("ERROR: assertion\n", stderr);
    _exit(FAILED);
}

__attribute__((weak)) void reach_error(void) {
    __wrap___assert_fail();
}

static void *counted(void *block) {
    live += block != NULL;
    return block;
}

static int fails(void) {
    return failure_odds && !below(failure_odds);
}

/* A program that may ignore failures must not meet one of a huge block either. */
static void *or_end(void *block) {
    if (!block)
        _exit(0);
    return block;
}

void *__wrap_malloc(size_t size) {
    return fails() ? NULL : counted(or_end(__real_malloc(size)));
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails() ? NULL : counted(or_end(__real_calloc(count, size)));
}

void *__wrap_realloc(void *block, size_t size) {
    if (fails())
        return NULL;
    live += !block;
    return or_end(__real_realloc(block, size));
}

void __wrap_free(void *block) {
    live -= block != NULL;
    __real_free(block);
}

/* What is live at `exit` is no leak. */
void __wrap_exit(void) {
    _exit(0);
}

/* Dead frames would hide a leak from the scan. */
static __attribute__((noinline, no_sanitize_address)) void wipe_stack(void) {
    volatile char bytes[1 << 15];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = 0;
}

static void run(unsigned seed, int may_fail, char **argv) {
    state = seed * 0x9e3779b97f4a7c15U;
    zero_odds = 2 + below(seed % 2 ? 4 : 14);
    spread = seed % 3 ? 8 : 100;
    failure_odds = may_fail && seed % 4 == 0 ? 2 + below(10) : 0;
    (void)setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = PATIENCE_MICROSECONDS},
                    NULL);
    program_main(1, (char *[]){argv[0], NULL});
    (void)setitimer(ITIMER_VIRTUAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
    wipe_stack();
    _exit(live && __lsan_do_recoverable_leak_check() ? FAILED : 0);
}

int main(int argc, char **argv) {
    if (argc != 3)
        return 2;
    unsigned long runs = strtoul(argv[1], NULL, 10);
    for (unsigned seed = 1, stalls = 0; seed <= runs && stalls < MOST_STALLS; seed++) {
        pid_t child = fork();
        if (child == 0)
            run(seed, *argv[2] == '1', argv);
        int status = 0;
        if (child < 0 || waitpid(child, &status, 0) < 0)
            _exit(2);
        if (WIFEXITED(status) && WEXITSTATUS(status) == FAILED)
            _exit(FAILED);
        if (WIFSIGNALED(status) && WTERMSIG(status) == SIGVTALRM) {
            (void)fputs("STALLED\n", stderr);
            stalls++;
        }
    }
    _exit(0);
}
