#include "frontend/command/workers.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontend/report/json.h"
#include "frontend/report/json_reader.h"
#include "frontend/system/status.h"
#include "frontend/system/streams.h"
#include "frontend/system/terminal.h"

typedef struct {
    pid_t process; /* 0 unless it is running */
    FILE *result, *errors;
} worker;

/* The other workers end with this process. */
static _Noreturn void fail(const char *what, const char *why) {
    hp_clear_progress();
    (void)hp_reject("%s: %s", what, why);
    _Exit(HP_EXIT_OWN_FAULT);
}

static worker start(unsigned number, hp_report_maker *make, void *context) {
    worker w = {.result = hp_memory_stream(), .errors = hp_memory_stream()};
    pid_t parent = getpid();
    w.process = w.result && w.errors ? fork() : -1;
    if (w.process < 0)
        fail("cannot start a job", strerror(errno));
    if (w.process > 0)
        return w;
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent || dup2(fileno(w.errors), STDERR_FILENO) < 0)
        _Exit(HP_EXIT_OWN_FAULT);
    hp_report report = {.arena = hp_arena_new()};
    make(context, number, &report);
    hp_write_json(&report, w.result);
    _Exit(fflush(w.result) == 0 ? HP_EXIT_OK : HP_EXIT_OWN_FAULT);
}

static void collect(worker *w, int status, hp_report *report) {
    size_t size = 0;
    (void)lseek(fileno(w->errors), 0, SEEK_SET);
    const char *errors = hp_read_all(report->arena, fileno(w->errors), &size);
    hp_clear_progress();
    if (errors)
        (void)hp_write_all(STDERR_FILENO, errors, size);
    if (status != 0)
        fail("a job did not finish",
             WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it met an internal error");
    (void)lseek(fileno(w->result), 0, SEEK_SET);
    const char *problem = hp_read_json(w->result, HP_REFUSE_UNKNOWN, report);
    if (problem)
        fail("cannot read a job's report", problem);
    (void)fclose(w->result);
    (void)fclose(w->errors);
    w->process = 0;
}

hp_report *hp_make_reports(hp_arena *arena, unsigned count, unsigned jobs, hp_report_maker *make,
                           void *context) {
    hp_report *reports = HP_NEW_ARRAY(arena, hp_report, count);
    worker *workers = HP_NEW_ARRAY(arena, worker, count);
    (void)signal(SIGCHLD, SIG_DFL); /* if it came ignored, there would be nothing to wait for */
    for (unsigned started = 0, done = 0; done < count;) {
        for (; started < count && started - done < jobs; started++)
            workers[started] = start(started, make, context);
        hp_show_progress("heapproof: %u of %u programs done", done, count);
        int status = 0;
        pid_t ended = wait(&status);
        if (ended < 0 && errno != EINTR)
            fail("cannot wait for a job", strerror(errno));
        for (unsigned i = 0; i < started; i++) {
            if (workers[i].process == ended) {
                reports[i].arena = arena;
                collect(&workers[i], status, &reports[i]);
                done++;
            }
        }
    }
    return reports;
}
