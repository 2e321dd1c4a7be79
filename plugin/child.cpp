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

namespace heapproof {
namespace {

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
int spawn(std::vector<std::string> &arguments, const std::array<int, 3> &streams, pid_t &child) {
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
    int error = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environment.data());
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

// Reads `pipe` to its end. False if that takes more than `seconds`.
bool drain(int pipe, double seconds, std::string &output) {
    using clock = std::chrono::steady_clock;
    const clock::time_point start = clock::now();
    std::array<char, 1 << 14> buffer{};
    for (;;) {
        double left = seconds - std::chrono::duration<double>(clock::now() - start).count();
        if (seconds > 0 && left <= 0)
            return false;
        pollfd waiting{pipe, POLLIN, 0};
        if (poll(&waiting, 1, seconds > 0 ? int(std::min(left, 60.0) * 1000) + 1 : -1) <= 0)
            continue;
        ssize_t count = read(pipe, buffer.data(), buffer.size());
        if (count > 0)
            output.append(buffer.data(), size_t(count));
        else if (count == 0 || errno != EINTR)
            return true;
    }
}

// The first line that the command wrote to `messages`, or else how it ended.
std::string describe_failure(int status, int messages) {
    if (WIFSIGNALED(status))
        return "the analysis was ended by signal " + std::to_string(WTERMSIG(status));
    std::array<char, 512> start{};
    std::string line;
    if (pread(messages, start.data(), start.size() - 1, 0) > 0)
        line.assign(start.data(), strcspn(start.data(), "\n"));
    for (std::string_view prefix : {"heapproof: ", "error: "})
        if (line.rfind(prefix, 0) == 0)
            line.erase(0, prefix.size());
    if (line.empty())
        return "the analysis ended with status " + std::to_string(WEXITSTATUS(status));
    return line;
}

child_result system_failure(const std::string &action, int error) {
    return {{}, "cannot " + action + ": " + std::strerror(error)};
}

} // namespace

child_result run_command(std::vector<std::string> arguments, std::string_view input,
                         double seconds) {
    // Input and messages go through files in memory, so that neither side can block on them.
    const descriptor source(memfd_create("heapproof-source", MFD_CLOEXEC));
    const descriptor messages(memfd_create("heapproof-messages", MFD_CLOEXEC));
    std::array<int, 2> ends{};
    if (source.get() < 0 || messages.get() < 0 || !fill(source.get(), input) ||
        pipe2(ends.data(), O_CLOEXEC) != 0)
        return system_failure("hand over the source", errno);
    const descriptor reading(ends[0]);
    descriptor writing(ends[1]);

    arguments.insert(arguments.begin(), command_path());
    pid_t child = 0;
    if (int error = spawn(arguments, {source.get(), writing.get(), messages.get()}, child))
        return system_failure("run '" + arguments[0] + "'", error);
    writing.close();

    child_result result;
    const bool in_time = drain(reading.get(), seconds, result.output);
    if (!in_time)
        kill(child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return system_failure("wait for the analysis", errno);
    if (!in_time)
        result.failure = "out of time";
    else if (status != 0)
        result.failure = describe_failure(status, messages.get());
    return result;
}

} // namespace heapproof
