/* How the plugin talks to the command. This is internal: the two are built together, and it may
 * change in any version. The plugin runs
 *
 *     heapproof HP_PLUGIN_SUBCOMMAND FILE [options] -- [compiler flags]
 *
 * with FILE's contents on standard input. On exit status 0, standard output holds one record for
 * each diagnostic. Otherwise the first line of standard error says what went wrong. */
#ifndef HP_PLUGIN_PROTOCOL_H
#define HP_PLUGIN_PROTOCOL_H

#define HP_PLUGIN_SUBCOMMAND "--internal-plugin"
/* The same in a hurry, for an editor. FILE is followed by the lines to start with. */
#define HP_EDITOR_SUBCOMMAND "--internal-editor"

/* The groups of options that both take. */
#define HP_PLUGIN_OPTIONS                                                                          \
    (HP_PROGRAM_OPTIONS | HP_ANALYSIS_OPTIONS | HP_REMARKS_OPTION | HP_CACHE_OPTIONS)

/* In place of a severity: the message is the text to put at the place. Such records follow the
 * diagnostic that they belong to. */
#define HP_FIXIT_RECORD "fixit"

/* The fields of a record, in order. Each is text that ends with a zero byte. */
enum {
    HP_FIELD_SEVERITY, /* "warning", "note" or "remark" */
    HP_FIELD_FILE,     /* empty if the diagnostic has no place */
    HP_FIELD_LINE,
    HP_FIELD_COLUMN,
    HP_FIELD_END_LINE,
    HP_FIELD_END_COLUMN,
    HP_FIELD_MESSAGE,
    HP_FIELD_COUNT
};

#endif
