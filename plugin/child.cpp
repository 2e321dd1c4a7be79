#include "plugin/child.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "frontend/command/plugin_protocol.h"

namespace heapproof {
namespace {

using strings = std::vector<std::string>;
using clock = std::chrono::steady_clock;

constexpr const char *usual_timeout = "--timeout=30";
constexpr const char *hurried_timeout = "--timeout=0.5";

// The command stops by itself at its time limit. It is killed if it needs this much longer.
constexpr double usual_grace = 2;
constexpr double hurried_grace = 0.5;

constexpr int milliseconds_between_looks = 20;

class descriptor {
  public:
    explicit descriptor(int opened) : number(opened) {}
    descriptor(const descriptor &) = delete;
    descriptor &operator=(const descriptor &) = delete;
    ~descriptor() {
        close();
    }
    int get() const {
        return number;
    }
    void close() {
        if (number >= 0)
            ::close(number);
        number = -1;
    }

  private:
    int number;
};

// From ROOT/lib/heapproof/clang-N.so to ROOT/bin/heapproof.
std::string command_path() {
    Dl_info self{};
    std::array<char, PATH_MAX> resolved{};
    if (!dladdr(reinterpret_cast<void *>(&command_path), &self) ||
        !realpath(self.dli_fname, resolved.data()))
        return {};
    std::string path = resolved.data();
    for (int level = 0; level < 3; level++)
        path.resize(std::min(path.rfind('/'), path.size()));
    return path + "/bin/heapproof";
}

bool fill(int file, std::string_view data) {
    for (size_t done = 0; done < data.size();) {
        ssize_t count = pwrite(file, data.data() + done, data.size() - done, off_t(done));
        if (count < 0 && errno != EINTR)
            return false;
        done += count < 0 ? 0 : size_t(count);
    }
    return true;
}

// Returns 0 or an error number. `streams` become the child's descriptors 0, 1 and 2.
int spawn(strings &arguments, const std::array<int, 3> &streams, const std::string &folder,
          pid_t &child) {
    std::vector<char *> argv;
    argv.reserve(arguments.size() + 1);
    for (std::string &argument : arguments)
        argv.push_back(argument.data());
    argv.push_back(nullptr);
    // What was preloaded into the host belongs to another version of Clang than the command's.
    std::vector<char *> environment;
    for (char **entry = environ; *entry; entry++)
        if (std::string_view(*entry).rfind("LD_PRELOAD=", 0) != 0)
            environment.push_back(*entry);
    environment.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (size_t i = 0; i < streams.size(); i++)
        posix_spawn_file_actions_adddup2(&actions, streams[i], int(i));
    if (!folder.empty())
        posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    int error = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environment.data());
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

double seconds_since(clock::time_point start) {
    return std::chrono::duration<double>(clock::now() - start).count();
}

// Reads `pipe` to its end. False if `gives_up` says so first.
template <typename test> bool drain(int pipe, test gives_up, std::string &output) {
    std::array<char, 1 << 14> buffer{};
    for (;;) {
        if (gives_up())
            return false;
        pollfd waiting{pipe, POLLIN, 0};
        if (poll(&waiting, 1, milliseconds_between_looks) <= 0)
            continue;
        ssize_t count = read(pipe, buffer.data(), buffer.size());
        if (count > 0)
            output.append(buffer.data(), size_t(count));
        else if (count == 0 || errno != EINTR)
            return true;
    }
}

// The first line that the command wrote to `messages`, its warnings aside, or else how it ended.
child_result describe_failure(int status, int messages) {
    if (WIFSIGNALED(status))
        return {{}, "the analysis was ended by signal " + std::to_string(WTERMSIG(status))};
    std::array<char, 4096> start{};
    std::string line;
    if (pread(messages, start.data(), start.size() - 1, 0) > 0)
        line = start.data();
    while (line.rfind("heapproof: warning: ", 0) == 0)
        line.erase(0, std::min(line.find('\n'), line.size()) + 1);
    line.resize(std::min(line.find('\n'), line.size()));
    if (line.empty())
        return {{}, "the analysis ended with status " + std::to_string(WEXITSTATUS(status))};
    const bool from_parser = WEXITSTATUS(status) == 2 && line.rfind("heapproof: ", 0) != 0;
    for (std::string_view prefix : {"heapproof: ", "error: "})
        if (line.rfind(prefix, 0) == 0)
            line.erase(0, prefix.size());
    return {{}, line, from_parser};
}

child_result system_failure(const std::string &action, int error) {
    return {{}, "cannot " + action + ": " + std::strerror(error)};
}

// The last one counts, and 0 is none.
double time_limit(const strings &arguments) {
    constexpr std::string_view prefix = "--timeout=";
    double seconds = 0;
    for (const std::string &argument : arguments)
        if (argument.rfind(prefix, 0) == 0)
            seconds = std::strtod(argument.c_str() + prefix.size(), nullptr);
    return seconds;
}

child_result run(strings arguments, const request &asked, double grace,
                 const std::atomic<bool> *unwanted) {
    for (const std::string &option : asked.options)
        arguments.push_back("--" + option);
    const double limit = time_limit(arguments);
    arguments.emplace_back("--");
    arguments.insert(arguments.end(), asked.flags.begin(), asked.flags.end());

    // Input and messages go through files in memory, so that neither side can block on them.
    const descriptor source(memfd_create("heapproof-source", MFD_CLOEXEC));
    const descriptor messages(memfd_create("heapproof-messages", MFD_CLOEXEC));
    std::array<int, 2> ends{};
    if (source.get() < 0 || messages.get() < 0 || !fill(source.get(), asked.text) ||
        pipe2(ends.data(), O_CLOEXEC) != 0)
        return system_failure("hand over the source", errno);
    const descriptor reading(ends[0]);
    descriptor writing(ends[1]);

    arguments.insert(arguments.begin(), command_path());
    pid_t child = 0;
    if (int error =
            spawn(arguments, {source.get(), writing.get(), messages.get()}, asked.folder, child))
        return system_failure("run '" + arguments[0] + "'", error);
    writing.close();

    child_result result;
    const clock::time_point start = clock::now();
    const auto gives_up = [&] {
        return (unwanted && *unwanted) || (limit > 0 && seconds_since(start) > limit + grace);
    };
    const bool in_time = drain(reading.get(), gives_up, result.output);
    result.late = limit > 0 && seconds_since(start) > limit;
    if (!in_time)
        kill(child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return system_failure("wait for the analysis", errno);
    if (!in_time)
        return {{}, "out of time", false, true};
    return status == 0 ? result : describe_failure(status, messages.get());
}

} // namespace

child_result run_analysis(const request &asked, const std::atomic<bool> *unwanted) {
    return run({HP_PLUGIN_SUBCOMMAND, asked.file, usual_timeout}, asked, usual_grace, unwanted);
}

child_result run_hurried_analysis(const request &asked, const std::vector<long> &lines) {
    strings arguments = {HP_EDITOR_SUBCOMMAND, asked.file, hurried_timeout};
    for (const long line : lines)
        arguments.push_back(std::to_string(line));
    return run(arguments, asked, hurried_grace, nullptr);
}

} // namespace heapproof
