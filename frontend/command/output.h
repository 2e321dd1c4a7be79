/* The stream that a subcommand's result goes to. Standard output is checked once, at exit.
 * A file gets the whole result in one step, so an interrupted run leaves it as it was. */
#ifndef HP_OUTPUT_H
#define HP_OUTPUT_H

#include "frontend/command/options.h"
#include "frontend/system/status.h"

/* Whether `-o` names something that may be written: not an input, C source or a folder.
 * False once the reason is on standard error. */
bool hp_output_is_allowed(const hp_options *options);

/* A stream for the file that `-o` names, or standard output; NULL once the reason is on standard
 * error. */
FILE *hp_output_open(const hp_options *options);

/* Closes what hp_output_open returned. The result is `status`, unless something was not written. */
hp_status hp_output_close(const hp_options *options, FILE *out, hp_status status);

#endif
