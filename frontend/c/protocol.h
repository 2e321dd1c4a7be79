/* Whether a client's failing run may be a misuse of the module: a call before it is set up, after a
 * failure that it has reported, or after it has been shut down. */
#ifndef HP_PROTOCOL_H
#define HP_PROTOCOL_H

#include "frontend/trace/message.h"

/* The event with which the client's last call began, or NULL. */
const hp_event *hp_last_client_call(const hp_event *newest);

bool hp_breaks_protocol(const hp_entry *client, const hp_event *newest, const hp_fault *fault);

/* A call that frees blocks and keeps none may be meant as the last. It is not, if the same function
 * is also seen to free some and keep others. */

/* The function of the client's last call, if that has freed a block; else NULL. */
const hp_function *hp_last_freeing_call(const hp_event *newest);

/* The functions of the earlier calls that have freed blocks and kept none. */
hp_functions hp_emptying_calls(hp_arena *arena, const hp_event *newest);

#endif
