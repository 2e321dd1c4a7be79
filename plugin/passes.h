// In an editor a file is checked twice. clangd waits for a hurried pass. Once the typing pauses,
// the analysis of a build runs in the background, and clangd is made to show its answer if that
// is another.
#ifndef HP_PLUGIN_PASSES_H
#define HP_PLUGIN_PASSES_H

#include "plugin/child.h"

namespace heapproof {

// What to show for the file now.
child_result check_in_editor(const request &asked);

// The file has changed, and cannot be checked as it is.
void stop_checking(const std::string &file);

} // namespace heapproof

#endif
