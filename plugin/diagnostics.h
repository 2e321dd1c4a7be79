// Turns the command's answer into the host's own diagnostics.
#ifndef HP_PLUGIN_DIAGNOSTICS_H
#define HP_PLUGIN_DIAGNOSTICS_H

#include <string>
#include <vector>

namespace clang {
class SourceManager;
} // namespace clang

namespace heapproof {

// Shows `records`, as plugin_protocol.h describes them; `main_file` is the name that the command
// was given. False, with nothing shown, if they are malformed.
bool show_records(const clang::SourceManager &sources, const std::string &main_file,
                  const std::string &records);

// The lines of `file` on which `records` put a warning.
std::vector<long> warned_lines(const std::string &file, const std::string &records);

// One line that never fails the compile. In an editor it stands at the top of the file.
void show_not_checked(const clang::SourceManager &sources, const std::string &main_file,
                      const std::string &reason);

} // namespace heapproof

#endif
