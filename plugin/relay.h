// Stands between the editor and clangd's standard input, so that the plugin can ask clangd for
// fresh diagnostics. Every message is passed on unchanged.
#ifndef HP_PLUGIN_RELAY_H
#define HP_PLUGIN_RELAY_H

#include <string>

namespace heapproof {

// Must be called before clangd reads anything.
void start_relay();

// Makes clangd parse the file again and publish its diagnostics. False if it is not open.
bool ask_for_rebuild(const std::string &file);

} // namespace heapproof

#endif
