/* `--reproducer`: a folder with a harness for each defect. */
#ifndef HP_REPRODUCERS_H
#define HP_REPRODUCERS_H

#include "frontend/command/options.h"

/* Does nothing without the option. False once the reason is on standard error. */
bool hp_store_reproducers(const hp_options *options, const hp_report *report);

#endif
