/* How `heapproof-clangd` loads the plugin into clangd, which drops `-fplugin` from compile
 * commands. This is internal. The launcher puts the plugin first in LD_PRELOAD, followed by a
 * colon, and sets the variable below. The plugin takes both out again as it is loaded. */
#ifndef HP_LAUNCHER_PROTOCOL_H
#define HP_LAUNCHER_PROTOCOL_H

/* The command's options without their dashes, each followed by a newline. */
#define HP_EDITOR_VARIABLE "HEAPPROOF_INTERNAL_EDITOR"

#endif
