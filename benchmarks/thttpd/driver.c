/* A client of thttpd's mmc.c. It maps, unmaps, cleans up and destroys in any order, and reads each
 * file before it gives it back. */
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/types.h>
#include <unistd.h>

#include "mmc.h"

int __VERIFIER_nondet_int(void);

struct user {
    struct user *next;
    char *data;
    ino_t file;
};

static struct user *users;
static struct timeval now;

/* The server's own is in libhttpd.c. */
int httpd_read_fully(int fd, void *buffer, size_t size) {
    return (int)read(fd, buffer, size);
}

static void describe(struct stat *status, ino_t file) {
    status->st_ino = file;
    status->st_dev = 0;
    status->st_size = 1;
    status->st_ctime = 0;
}

static void map(ino_t file) {
    struct stat status;
    describe(&status, file);
    struct user *user = malloc(sizeof *user);
    if (!user)
        abort();
    user->data = mmc_map("file", &status, &now);
    if (!user->data) {
        free(user);
        return;
    }
    user->file = file;
    user->next = users;
    users = user;
}

static void unmap(struct user **link) {
    struct user *user = *link;
    struct stat status;
    describe(&status, user->file);
    (void)!write(STDOUT_FILENO, user->data, 1);
    mmc_unmap(user->data, &status, &now);
    *link = user->next;
    free(user);
}

int main(void) {
    for (;;) {
        struct user **link = &users;
        switch (__VERIFIER_nondet_int()) {
        case 0:
            map((ino_t)__VERIFIER_nondet_int());
            break;
        case 1:
            while (*link && __VERIFIER_nondet_int())
                link = &(*link)->next;
            if (*link)
                unmap(link);
            break;
        case 2:
            now.tv_sec += 3600;
            mmc_cleanup(&now);
            break;
        case 3:
            while (users)
                unmap(&users);
            mmc_term();
            break;
        default:
            return 0;
        }
    }
}
