#include "plugin/editor.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "plugin/launcher_protocol.h"
#include "plugin/relay.h"

namespace heapproof {
namespace {

// The compilers that clangd starts, to ask for their search paths, could not load the plugin.
void leave_preload() {
    const char *preload = std::getenv("LD_PRELOAD");
    const char *colon = preload ? std::strchr(preload, ':') : nullptr;
    if (colon && colon[1])
        setenv("LD_PRELOAD", std::string(colon + 1).c_str(), 1);
    else
        unsetenv("LD_PRELOAD");
}

editor_session take_session() noexcept {
    editor_session taken;
    const char *text = std::getenv(HP_EDITOR_VARIABLE);
    if (!text)
        return taken;
    taken.active = true;
    for (const char *end = nullptr; (end = std::strchr(text, '\n')); text = end + 1)
        taken.options.emplace_back(text, end);
    unsetenv(HP_EDITOR_VARIABLE);
    leave_preload();
    start_relay();
    return taken;
}

// Made as the plugin is loaded, before any thread reads the environment.
const editor_session session = take_session();

} // namespace

const editor_session &editor() {
    return session;
}

void log_to_editor(const std::string &message) {
    (void)std::fprintf(stderr, "%s\n", message.c_str());
}

} // namespace heapproof
