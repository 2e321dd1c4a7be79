// Runs the `heapproof` command, so that no fault of the analysis can harm the compiler.
#ifndef HP_PLUGIN_CHILD_H
#define HP_PLUGIN_CHILD_H

#include <atomic>
#include <string>
#include <vector>

namespace heapproof {

struct request {
    std::string file, text;
    std::vector<std::string> options; // the command's, without their dashes
    std::vector<std::string> flags;   // for its parser
    std::string folder;               // where it runs; empty for the host's own
};

struct child_result {
    std::string output;
    std::string failure;           // one line; empty if the command ended with status 0
    bool does_not_compile = false; // the failure is an error in the C code
    bool late = false;             // it reached its time limit
};

// Runs the command that is installed beside this plugin. It is killed soon after its time limit,
// or once `unwanted` is set.
child_result run_analysis(const request &asked, const std::atomic<bool> *unwanted = nullptr);

// The same within a budget fit for every keystroke, starting at those lines.
child_result run_hurried_analysis(const request &asked, const std::vector<long> &lines);

} // namespace heapproof

#endif
