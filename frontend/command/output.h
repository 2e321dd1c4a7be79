/* The stream that a subcommand's result goes to. Standard output is checked once, at exit. */
#ifndef HP_OUTPUT_H
#define HP_OUTPUT_H

#include "frontend/command/options.h"
#include "frontend/command/status.h"

/* The file that `-o` names, or standard output; NULL once the reason is on standard error.
 * It refuses to overwrite an operand. */
FILE *hp_output_open(const hp_options *options);

/* Closes what hp_output_open returned. The result is `status`, unless something was not written. */
hp_status hp_output_close(const hp_options *options, FILE *out, hp_status status);

#endif
