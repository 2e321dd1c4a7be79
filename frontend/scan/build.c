#include "frontend/scan/build.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontend/scan/record.h"
#include "frontend/system/status.h"
#include "frontend/system/streams.h"

enum { CANNOT_RUN = 126, NOT_FOUND = 127, BY_SIGNAL = 128 };

static const char *joined(hp_arena *arena, const char *name, const char *value) {
    const char *old = getenv(name);
    return hp_format(arena, "%s=%s%s%s", name, old ? old : "", old && *old ? ":" : "", value);
}

static char **environment_for(hp_arena *arena, const char *recorder, FILE *log) {
    hp_strings variables = {0};
    for (char **each = environ; *each; each++)
        if (!hp_matches(*each, "LD_PRELOAD=* ASAN_OPTIONS=* " HP_LOG_VARIABLE "=*"))
            HP_PUSH(arena, variables, *each);
    if (strpbrk(recorder, " :")) /* which would split the list */
        recorder = hp_descriptor_path(arena, open(recorder, O_RDONLY | O_CLOEXEC));
    HP_PUSH(arena, variables, joined(arena, "LD_PRELOAD", recorder));
    /* A sanitized program that the build runs would refuse to start after another library. */
    HP_PUSH(arena, variables, joined(arena, "ASAN_OPTIONS", "verify_asan_link_order=0"));
    HP_PUSH(arena, variables,
            hp_format(arena, HP_LOG_VARIABLE "=%s", hp_descriptor_path(arena, fileno(log))));
    HP_PUSH(arena, variables, NULL);
    return (char **)variables.items;
}

static volatile sig_atomic_t running, interruption;

/* The terminal signals the whole group by itself. */
static void pass_on(int number, siginfo_t *about, void *context) {
    (void)context;
    interruption = number;
    if (about->si_code != SI_KERNEL)
        (void)kill(running, number);
}

static int await(pid_t child) {
    static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    struct sigaction before[HP_COUNT(endings)];
    running = child;
    for (size_t i = 0; i < HP_COUNT(endings); i++) {
        (void)sigaction(endings[i], NULL, &before[i]);
        if (before[i].sa_handler != SIG_IGN)
            (void)sigaction(endings[i],
                            &(struct sigaction){.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO},
                            NULL);
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    for (size_t i = 0; i < HP_COUNT(endings); i++)
        (void)sigaction(endings[i], &before[i], NULL);
    if (interruption)
        (void)raise(interruption);
    return status;
}

hp_build_outcome hp_run_build(hp_arena *arena, hp_strings command, const char *recorder, FILE *log,
                              bool to_stderr) {
    hp_strings arguments = {0};
    hp_add_words(arena, &arguments, command);
    HP_PUSH(arena, arguments, NULL);
    pid_t child = 0;
    posix_spawn_file_actions_t actions;
    (void)posix_spawn_file_actions_init(&actions);
    if (to_stderr)
        (void)posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    int error = posix_spawnp(&child, arguments.items[0], &actions, NULL, (char **)arguments.items,
                             environment_for(arena, recorder, log));
    (void)posix_spawn_file_actions_destroy(&actions);
    if (error) {
        (void)hp_reject("cannot run '%s': %s", arguments.items[0], strerror(error));
        return (hp_build_outcome){error == ENOENT ? NOT_FOUND : CANNOT_RUN, true};
    }
    int status = await(child);
    if (WIFSIGNALED(status))
        return (hp_build_outcome){BY_SIGNAL + WTERMSIG(status), true};
    return (hp_build_outcome){WEXITSTATUS(status), false};
}
