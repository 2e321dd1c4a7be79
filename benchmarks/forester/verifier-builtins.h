/* What the Forester programs expect from the header of this name, in heapproof's terms. */
#pragma once

int __VERIFIER_nondet_int(void);

#define ___sl_get_nondet_int() __VERIFIER_nondet_int()
#define __nondet() __VERIFIER_nondet_int()
#define ___sl_plot(...) ((void)0)
#define __VERIFIER_plot(...) ((void)0)
