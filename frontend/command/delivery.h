/* The end of a run: its report in the chosen form and place, and its exit status. */
#ifndef HP_DELIVERY_H
#define HP_DELIVERY_H

#include "frontend/command/options.h"
#include "frontend/system/status.h"

/* For asking before a long run. It changes nothing; false once the reason is on standard error. */
bool hp_can_deliver(const hp_options *options);

hp_status hp_deliver(const hp_options *options, const hp_report *report);

#endif
