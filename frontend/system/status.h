/* How the command ends. */
#ifndef HP_STATUS_H
#define HP_STATUS_H

typedef enum {
    HP_EXIT_OK = 0,
    HP_EXIT_DEFECT = 1,
    HP_EXIT_BAD_INPUT = 2, /* bad usage, an unreadable file, or C that does not compile */
    HP_EXIT_OWN_FAULT = 3
} hp_status;

/* Writes one line to standard error, and returns HP_EXIT_BAD_INPUT. */
hp_status hp_reject(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same for what does not end the run. */
void hp_warn(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
