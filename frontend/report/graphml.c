#include "frontend/report/graphml.h"

#include <string.h>
#include <time.h>

#include "frontend/html/markup.h"

static const struct {
    const char *name, *type, *owner;
} keys[] = {{"witness-type", "string", "graph"},
            {"sourcecodelang", "string", "graph"},
            {"producer", "string", "graph"},
            {"specification", "string", "graph"},
            {"programfile", "string", "graph"},
            {"programhash", "string", "graph"},
            {"architecture", "string", "graph"},
            {"creationtime", "string", "graph"},
            {"entry", "boolean", "node"},
            {"violation", "boolean", "node"},
            {"startline", "int", "edge"},
            {"assumption", "string", "edge"},
            {"assumption.resultfunction", "string", "edge"}};

static void put_data(FILE *out, const char *key, const char *value) {
    hp_put_markup(out, "    <data key=\"%s\">%s</data>\n", key, value);
}

static void put_head(FILE *out, const hp_witness_task *task) {
    (void)fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
                out);
    for (size_t i = 0; i < HP_COUNT(keys); i++)
        (void)fprintf(out,
                      "  <key id=\"%s\" attr.name=\"%s\" attr.type=\"%s\" for=\"%s\">%s</key>\n",
                      keys[i].name, keys[i].name, keys[i].type, keys[i].owner,
                      *keys[i].type == 'b' ? "<default>false</default>" : "");
    char now[sizeof "0000-00-00T00:00:00Z"] = "";
    time_t seconds = time(NULL);
    struct tm parts;
    if (gmtime_r(&seconds, &parts))
        (void)strftime(now, sizeof now, "%FT%TZ", &parts);
    (void)fputs("  <graph edgedefault=\"directed\">\n", out);
    put_data(out, "witness-type", "violation_witness");
    put_data(out, "sourcecodelang", "C");
    put_data(out, "producer", "heapproof " HP_VERSION);
    for (const char *line = task->specification; *(line += strspn(line, "\r\n"));) {
        size_t length = strcspn(line, "\r\n");
        (void)fputs("    <data key=\"specification\">", out);
        hp_put_text(out, line, length);
        (void)fputs("</data>\n", out);
        line += length;
    }
    put_data(out, "programfile", task->program);
    put_data(out, "programhash", task->hash);
    put_data(out, "architecture", task->is_32_bit ? "32bit" : "64bit");
    put_data(out, "creationtime", now);
    (void)fputs("    <node id=\"n0\"><data key=\"entry\">true</data></node>\n", out);
}

static void begin_edge(FILE *out, unsigned from, unsigned line, const char *target) {
    (void)fprintf(out,
                  "    <node id=\"n%u\">%s</node>\n    <edge source=\"n%u\" target=\"n%u\">\n"
                  "      <data key=\"startline\">%u</data>\n",
                  from + 1, target, from, from + 1, line);
}

void hp_write_graphml(const hp_witness_task *task, const hp_finding *defect, FILE *out) {
    put_head(out, task);
    unsigned node = 0;
    for (unsigned i = 0; i < defect->run->choices.count; i++) {
        const hp_run_choice *choice = &defect->run->choices.items[i];
        if (choice->kind != HP_GIVES_RESULT || !*choice->function ||
            strcmp(choice->place.file, task->program) != 0)
            continue;
        begin_edge(out, node++, choice->place.line, "");
        hp_put_markup(out, "      <data key=\"assumption\">\\result == %s;</data>\n",
                      choice->value);
        hp_put_markup(out, "      <data key=\"assumption.resultfunction\">%s</data>\n",
                      choice->function);
        (void)fputs("    </edge>\n", out);
    }
    const char *violation = "<data key=\"violation\">true</data>";
    /* Tools differ on the line at which a block is lost, so that edge matches any. */
    if (defect->check == HP_LEAK || strcmp(defect->place.file, task->program) != 0)
        (void)fprintf(out,
                      "    <node id=\"n%u\">%s</node>\n    <edge source=\"n%u\" target=\"n%u\">\n",
                      node + 1, violation, node, node + 1);
    else
        begin_edge(out, node, defect->place.line, violation);
    (void)fputs("    </edge>\n  </graph>\n</graphml>\n", out);
}
