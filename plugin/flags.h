// The flags with which the command's libclang sees the same program as the host compiler.
#ifndef HP_PLUGIN_FLAGS_H
#define HP_PLUGIN_FLAGS_H

#include <string>
#include <string_view>
#include <vector>

namespace heapproof {

// The flags for libclang's driver that reproduce what `cc1`, the host's frontend arguments, say
// about preprocessing, language and target. `host_resources` is the host's resource directory.
std::vector<std::string> parsing_flags(const std::vector<std::string> &cc1,
                                       std::string_view host_resources);

} // namespace heapproof

#endif
