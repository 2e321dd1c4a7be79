// What differs when the host is clangd, started by `heapproof-clangd`.
#ifndef HP_PLUGIN_EDITOR_H
#define HP_PLUGIN_EDITOR_H

#include <string>
#include <vector>

namespace heapproof {

struct editor_session {
    bool active = false;
    std::vector<std::string> options; // the command's, without their dashes
};

// What the launcher left in the environment; see launcher_protocol.h.
const editor_session &editor();

// Writes a line to clangd's log.
void log_to_editor(const std::string &message);

} // namespace heapproof

#endif
