/* What Predator's programs expect from the header of this name, in heapproof's terms. */
#pragma once

int __VERIFIER_nondet_int(void);
void reach_error(void);

#define __VERIFIER_assert(condition) ((condition) ? (void)0 : reach_error())

/* These only draw or trace. */
#define __VERIFIER_plot(...) ((void)0)
#define ___sl_break(...) ((void)0)
#define ___sl_enable_debugging_of(...) ((void)0)

/* The script looks for this name to tell the programs that depend on the intrinsic. */
#define ___sl_error(message) ((void)"___sl_error", reach_error())
