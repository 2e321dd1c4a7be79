/* Each worker takes the next number from a counter that all share, and appends its results to a
 * file in memory. A byte on its pipe tells of progress, and the end of the pipe of its own end. */
#include "frontend/system/pool.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontend/system/status.h"
#include "frontend/system/streams.h"
#include "frontend/system/terminal.h"

typedef struct {
    pid_t process;
    FILE *results, *errors;
} worker;

typedef struct {
    hp_arena *arena;
    const hp_work *work;
    atomic_uint *next;
    hp_bytes *results, *errors; /* by piece */
} pool;

/* The other workers end with this process. */
static _Noreturn void fail(const char *what, const char *why) {
    hp_clear_progress();
    (void)hp_reject("%s: %s", what, why);
    _Exit(HP_EXIT_OWN_FAULT);
}

/* Leaves the file empty. */
static hp_bytes take_all(hp_arena *arena, int file) {
    hp_bytes all = {0};
    all.data = lseek(file, 0, SEEK_SET) == 0 ? hp_read_all(arena, file, &all.size) : NULL;
    if (!all.data || ftruncate(file, 0) != 0 || lseek(file, 0, SEEK_SET) != 0)
        fail("cannot read a job's results", strerror(errno));
    return all;
}

static _Noreturn void serve(const pool *p, int results, int progress) {
    for (unsigned number; (number = atomic_fetch_add(p->next, 1)) < p->work->count;) {
        hp_packer result = {.arena = hp_arena_new()};
        p->work->run(p->work->context, number, &result);
        hp_packer record = {.arena = result.arena};
        hp_pack(&record, number);
        hp_pack_bytes(&record, hp_packed(&result));
        hp_pack_bytes(&record, take_all(result.arena, STDERR_FILENO));
        if (!hp_write_all(results, record.output, record.size) || !hp_write_all(progress, "", 1))
            _Exit(HP_EXIT_OWN_FAULT);
        hp_arena_delete(result.arena);
    }
    _Exit(HP_EXIT_OK);
}

static worker start(const pool *p, struct pollfd *progress) {
    worker w = {.results = hp_memory_stream(), .errors = hp_memory_stream()};
    pid_t parent = getpid();
    int ends[2] = {-1, -1};
    w.process = w.results && w.errors && pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (w.process < 0)
        fail("cannot start a job", strerror(errno));
    if (w.process == 0) {
        (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (getppid() != parent || dup2(fileno(w.errors), STDERR_FILENO) < 0)
            _Exit(HP_EXIT_OWN_FAULT);
        serve(p, fileno(w.results), ends[1]);
    }
    (void)close(ends[1]);
    *progress = (struct pollfd){ends[0], POLLIN, 0};
    return w;
}

static void show(hp_bytes errors) {
    hp_clear_progress();
    (void)hp_write_all(STDERR_FILENO, errors.data, errors.size);
}

static void collect(pool *p, const worker *w) {
    int status = 0;
    while (waitpid(w->process, &status, 0) < 0)
        if (errno != EINTR)
            fail("cannot wait for a job", strerror(errno));
    hp_arena *scratch = hp_arena_new();
    if (status != 0) {
        show(take_all(scratch, fileno(w->errors)));
        if (WIFEXITED(status) && WEXITSTATUS(status) == HP_EXIT_BAD_INPUT)
            _Exit(HP_EXIT_BAD_INPUT);
        fail("a job did not finish",
             WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it met an internal error");
    }
    hp_packer records = hp_unpacker(p->arena, take_all(scratch, fileno(w->results)));
    while (records.input.size && !records.bad) {
        unsigned number = hp_pack_index(&records, 0, p->work->count);
        p->results[number] = hp_pack_bytes(&records, (hp_bytes){0});
        p->errors[number] = hp_pack_bytes(&records, (hp_bytes){0});
    }
    hp_arena_delete(scratch);
    (void)fclose(w->results);
    (void)fclose(w->errors);
}

static void supervise(pool *p, unsigned jobs) {
    worker *workers = HP_NEW_ARRAY(p->arena, worker, jobs);
    struct pollfd *pipes = HP_NEW_ARRAY(p->arena, struct pollfd, jobs);
    (void)signal(SIGCHLD, SIG_DFL); /* if it came ignored, there would be nothing to wait for */
    for (unsigned i = 0; i < jobs; i++)
        workers[i] = start(p, &pipes[i]);
    for (unsigned done = 0, running = jobs; running;) {
        hp_show_progress("heapproof: %u of %u %s done", done, p->work->count, p->work->noun);
        int ready = poll(pipes, jobs, -1);
        if (ready < 0 && errno != EINTR)
            fail("cannot wait for a job", strerror(errno));
        for (unsigned i = 0; ready > 0 && i < jobs; i++) {
            char mark = 0;
            ssize_t count = pipes[i].revents ? read(pipes[i].fd, &mark, 1) : -1;
            done += count > 0;
            if (count != 0)
                continue;
            (void)close(pipes[i].fd);
            pipes[i].fd = -1;
            collect(p, &workers[i]);
            running--;
        }
    }
}

static void work_alone(pool *p) {
    for (unsigned i = 0; i < p->work->count; i++) {
        hp_packer result = {.arena = hp_arena_new()};
        p->work->run(p->work->context, i, &result);
        p->results[i] = (hp_bytes){hp_copy(p->arena, result.output, result.size), result.size};
        hp_arena_delete(result.arena);
    }
}

const hp_bytes *hp_share_out(hp_arena *arena, const hp_work *work, unsigned jobs) {
    pool p = {arena, work, .results = HP_NEW_ARRAY(arena, hp_bytes, work->count)};
    if (jobs <= 1 || work->count <= 1) {
        work_alone(&p);
        return p.results;
    }
    p.errors = HP_NEW_ARRAY(arena, hp_bytes, work->count);
    p.next = mmap(NULL, sizeof *p.next, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (p.next == MAP_FAILED)
        fail("cannot start a job", strerror(errno));
    supervise(&p, jobs < work->count ? jobs : work->count);
    (void)munmap(p.next, sizeof *p.next);
    for (unsigned i = 0; i < work->count; i++) {
        if (!p.results[i].data)
            fail("a job did not finish", "a result is missing");
        show(p.errors[i]);
    }
    return p.results;
}
