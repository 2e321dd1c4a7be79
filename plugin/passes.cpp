#include "plugin/passes.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>

#include "plugin/diagnostics.h"
#include "plugin/editor.h"
#include "plugin/relay.h"

namespace heapproof {
namespace {

using clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds pause_in_typing(300);
constexpr int background_niceness = 10;

struct document {
    request asked;
    std::string shown;
    bool thorough = false; // `shown` is from the background
    bool waiting = false;
    clock::time_point since;
};

struct schedule {
    std::mutex lock;
    std::condition_variable changed;
    std::map<std::string, document> documents;
    std::string running; // the file that the background is checking
    std::atomic<bool> outdated = false;
    bool started = false;
};

// Never destroyed, because its thread may run while clangd exits.
schedule &state() {
    static auto *const only = new schedule;
    return *only;
}

bool is_same(const request &a, const request &b) {
    return a.text == b.text && a.flags == b.flags && a.folder == b.folder;
}

// Where `now` first differs, and then where the defects that were shown have moved to. Looking
// there first keeps them from vanishing at each keystroke.
std::vector<long> lines_of_interest(const document &known, const std::string &now) {
    const std::string &before = known.asked.text;
    if (before.empty())
        return {};
    const auto differs = std::mismatch(now.begin(), now.end(), before.begin(), before.end()).first;
    const long edited = 1 + std::count(now.begin(), differs, '\n');
    const long added =
        std::count(now.begin(), now.end(), '\n') - std::count(before.begin(), before.end(), '\n');
    std::vector<long> lines = {edited};
    for (const long line : warned_lines(known.asked.file, known.shown))
        lines.push_back(line < edited ? line : std::max(line + added, edited));
    return lines;
}

document *newest_waiting() {
    document *newest = nullptr;
    for (auto &[file, each] : state().documents)
        if (each.waiting && (!newest || each.since > newest->since))
            newest = &each;
    return newest;
}

// Whether there is something else to show. What a run finds before its time is up is a matter of
// chance, so it counts only if it is more.
bool take_answer(document &checked, const child_result &result) {
    if (!result.failure.empty() || result.output == checked.shown ||
        (result.late && result.output.size() <= checked.shown.size()))
        return false;
    checked.shown = result.output;
    checked.thorough = true;
    return true;
}

void check_thoroughly(document &next, std::unique_lock<std::mutex> &held) {
    const request asked = next.asked;
    next.waiting = false;
    state().running = asked.file;
    state().outdated = false;
    held.unlock();
    const child_result result = run_analysis(asked, &state().outdated);
    held.lock();
    state().running.clear();
    if (state().outdated)
        return;
    const bool differs = take_answer(next, result);
    held.unlock();
    std::string outcome = result.failure.empty() ? "nothing new" : result.failure;
    if (differs)
        outcome = ask_for_rebuild(asked.file) ? "new diagnostics" : "the file is not open";
    log_to_editor("heapproof: full check of '" + asked.file + "': " + outcome);
    held.lock();
}

[[noreturn]] void work() {
    setpriority(PRIO_PROCESS, id_t(gettid()), background_niceness); // children inherit it
    std::unique_lock<std::mutex> held(state().lock);
    for (;;) {
        document *next = newest_waiting();
        if (!next)
            state().changed.wait(held);
        else if (const clock::time_point due = next->since + pause_in_typing; clock::now() < due)
            state().changed.wait_until(held, due);
        else
            check_thoroughly(*next, held);
    }
}

// These two need the lock.
void put_in_line(document &changed) {
    changed.waiting = true;
    changed.since = clock::now();
    if (!state().started)
        std::thread(work).detach();
    state().started = true;
    state().changed.notify_one();
}

void withdraw(const std::string &file) {
    document &old = state().documents[file];
    old.waiting = old.thorough = false;
    if (state().running == file)
        state().outdated = true;
}

} // namespace

child_result check_in_editor(const request &asked) {
    std::unique_lock<std::mutex> held(state().lock);
    document &known = state().documents[asked.file];
    if (known.thorough && is_same(known.asked, asked)) {
        put_in_line(known); // a header or the configuration may have changed
        return {known.shown, {}};
    }
    withdraw(asked.file);
    const std::vector<long> lines = lines_of_interest(known, asked.text);
    held.unlock();
    child_result result = run_hurried_analysis(asked, lines);
    held.lock();
    known.asked = asked;
    known.shown = result.output;
    if (result.failure.empty() || result.late)
        put_in_line(known);
    // Errors in a preamble escape the plugin, but clangd shows them by itself.
    if (result.failure.empty() || !(result.late || result.does_not_compile))
        return result;
    log_to_editor("heapproof: quick check of '" + asked.file + "': " + result.failure);
    return {};
}

void stop_checking(const std::string &file) {
    const std::lock_guard<std::mutex> held(state().lock);
    withdraw(file);
}

} // namespace heapproof
