/* `heapproof check -p`: each program of a build, and one report for them all. */
#ifndef HP_PROJECT_H
#define HP_PROJECT_H

#include "frontend/command/config.h"
#include "frontend/project/programs.h"
#include "frontend/project/shards.h"

typedef struct {
    hp_arena *arena;
    hp_options options; /* those given, with what the configuration file adds */
    hp_config config;
    hp_unit_reader reader;
    hp_units units;
    hp_linked_programs programs;
    hp_share share;    /* of the programs */
    hp_strings inputs; /* the database and its source files */
    double start, parse_seconds;
} hp_project;

/* Reads the database and its files into `project`, which must not move afterwards. False once the
 * reason is on standard error; a file that does not compile is reported there too, but is no
 * reason. */
bool hp_project_prepare(hp_arena *arena, const hp_options *options, hp_project *project);

/* The files that could not be analysed are the report's `unchecked`. */
hp_report hp_project_run(hp_project *project);

/* Gives back what libclang holds. Due after hp_project_prepare, whatever that returned. */
void hp_project_close(hp_project *project);

#endif
