// Two STAILQs are filled at either end, joined and drained.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct message {
    int length;
    STAILQ_ENTRY(message) link;
};
STAILQ_HEAD(mailbox, message);

int main(void) {
    struct mailbox in = STAILQ_HEAD_INITIALIZER(in), out = STAILQ_HEAD_INITIALIZER(out);
    struct message *m;
    while (__VERIFIER_nondet_int() && (m = calloc(1, sizeof *m))) {
        if (__VERIFIER_nondet_int())
            STAILQ_INSERT_TAIL(&in, m, link);
        else
            STAILQ_INSERT_HEAD(&out, m, link);
    }
    STAILQ_CONCAT(&out, &in);
    while ((m = STAILQ_FIRST(&out))) {
        STAILQ_REMOVE_HEAD(&out, link);
        free(m);
    }
    return 0;
}
