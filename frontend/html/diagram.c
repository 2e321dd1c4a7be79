#include "frontend/html/diagram.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontend/html/dot.h"
#include "frontend/system/streams.h"

const char hp_scene_key[] =
    "<p class=\"key\"><span class=\"heap\">heap block</span><span class=\"freed\">freed</span>"
    "<span class=\"lost\">leaked</span><span class=\"variable\">variables</span>"
    "<span class=\"culprit\">what the fault is about</span></p>\n";

const char hp_shape_key[] =
    "<p class=\"key\">A double frame stands for many blocks, ↺ for links among them, and a dashed "
    "arrow for a link that may be there.</p>\n";

/* Returns NULL, or what went wrong. */
static const char *run_dot(hp_arena *arena, FILE *in, FILE *out) {
    posix_spawn_file_actions_t actions;
    (void)posix_spawn_file_actions_init(&actions);
    (void)posix_spawn_file_actions_adddup2(&actions, fileno(in), STDIN_FILENO);
    (void)posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
    (void)posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int error =
        posix_spawnp(&child, "dot", &actions, NULL, (char *[]){"dot", "-Tsvg", NULL}, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    if (error)
        return hp_format(arena, "Graphviz's 'dot' cannot be run: %s", strerror(error));
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    return NULL;
}

/* The titles would show the nodes' inner names as tips. */
static const char *without_titles(hp_arena *arena, const char *svg, size_t length) {
    char *text = hp_alloc(arena, length + 1);
    char *to = text;
    for (const char *end = svg + length; svg < end;) {
        const char *closing =
            strncmp(svg, "<title>", strlen("<title>")) == 0 ? strstr(svg, "</title>") : NULL;
        if (closing)
            svg = closing + strlen("</title>");
        else
            *to++ = *svg++;
    }
    return text;
}

/* `svgs` has a mark for each graph in `graphs`. Returns how many were drawn. */
static unsigned draw(hp_arena *arena, FILE *graphs, const char **svgs, unsigned count,
                     const char **problem) {
    FILE *result = hp_memory_stream();
    size_t size = 0;
    const char *text = NULL;
    if (result && fflush(graphs) == 0 && lseek(fileno(graphs), 0, SEEK_SET) == 0)
        *problem = run_dot(arena, graphs, result);
    if (result && lseek(fileno(result), 0, SEEK_SET) == 0)
        text = hp_read_all(arena, fileno(result), &size);
    if (result)
        (void)fclose(result);
    unsigned drawn = 0;
    for (unsigned i = 0; i < count && text; i++) {
        const char *start = svgs[i] ? strstr(text, "<svg") : NULL;
        const char *end = start ? strstr(start, "</svg>") : NULL;
        if (!end)
            continue;
        text = end + strlen("</svg>");
        svgs[i] = without_titles(arena, start, (size_t)(text - start));
        drawn++;
    }
    return drawn;
}

const char **hp_draw_heaps(hp_arena *arena, const char *const *heaps, unsigned count,
                           const char **problem) {
    const char **svgs = HP_NEW_ARRAY(arena, const char *, count);
    FILE *graphs = *problem ? NULL : hp_memory_stream();
    unsigned wanted = 0;
    for (unsigned i = 0; graphs && i < count; i++) {
        svgs[i] = heaps[i] && hp_write_dot(heaps[i], graphs) ? "" : NULL;
        wanted += svgs[i] != NULL;
    }
    /* With one missing, the rest could stand at the wrong steps. */
    bool failed = wanted && draw(arena, graphs, svgs, count, problem) != wanted;
    if (graphs)
        (void)fclose(graphs);
    if (failed && !*problem)
        *problem = "Graphviz's 'dot' has failed";
    return failed ? HP_NEW_ARRAY(arena, const char *, count) : svgs;
}
