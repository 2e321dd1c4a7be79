/* Limits on work that cannot be interrupted, such as a parse by libclang. Past one, the process
 * says so and ends with HP_EXIT_BAD_INPUT. */
#ifndef HP_WATCHDOG_H
#define HP_WATCHDOG_H

/* For each later watch. It gets at least ten seconds; 0, the default, is no limit. */
void hp_limit_watches(double seconds);

/* `path`, which is being read, lasts until the watch ends. */
void hp_start_watch(const char *path);
void hp_end_watch(void);

#endif
