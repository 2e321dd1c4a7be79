// Runs the `heapproof` command, so that no fault of the analysis can harm the compiler.
#ifndef HP_PLUGIN_CHILD_H
#define HP_PLUGIN_CHILD_H

#include <string>
#include <string_view>
#include <vector>

namespace heapproof {

struct child_result {
    std::string output;
    std::string failure; // one line; empty if the command ended with status 0
};

// Runs the command that is installed beside this plugin, with `input` as its standard input.
// Kills it after `seconds`, unless that is 0.
child_result run_command(std::vector<std::string> arguments, std::string_view input,
                         double seconds);

} // namespace heapproof

#endif
