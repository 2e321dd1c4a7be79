#include "plugin/relay.h"

#include <fcntl.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/JSON.h>
#include <unistd.h>

#include <array>
#include <map>
#include <mutex>
#include <thread>

namespace heapproof {
namespace {

namespace json = llvm::json;

struct relay {
    std::mutex lock; // held for a whole message
    int to_clangd = -1;
    std::map<std::string, json::Value> versions; // of the open documents, by URI
};

// Never destroyed, because its thread may run while clangd exits.
relay &state() {
    static auto *const only = new relay;
    return *only;
}

void send(llvm::StringRef bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(state().to_clangd, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR)
            return;
        bytes = bytes.drop_front(count < 0 ? 0 : size_t(count));
    }
}

void note_version(llvm::StringRef body) {
    llvm::Expected<json::Value> parsed = json::parse(body);
    if (!parsed)
        return llvm::consumeError(parsed.takeError());
    const json::Object *message = parsed->getAsObject();
    const json::Object *parameters = message ? message->getObject("params") : nullptr;
    const json::Object *document = parameters ? parameters->getObject("textDocument") : nullptr;
    if (!document)
        return;
    const auto method = message->getString("method");
    const auto uri = document->getString("uri");
    if (!method || !uri)
        return;
    const json::Value *version = document->get("version");
    if (*method == "textDocument/didOpen" || *method == "textDocument/didChange")
        state().versions.insert_or_assign(uri->str(), version ? *version : nullptr);
    else if (*method == "textDocument/didClose")
        state().versions.erase(uri->str());
}

// Passes on the whole messages at the start of `unsent`. False if it is not the protocol.
bool pass_messages(std::string &unsent) {
    const llvm::StringRef field = "Content-";
    for (;;) {
        const llvm::StringRef text = unsent;
        if (text.take_front(field.size()) != field.take_front(text.size()))
            return false;
        const size_t blank = text.find("\n\r\n");
        if (blank == llvm::StringRef::npos)
            return !text.contains("\n\n");
        llvm::StringRef digits = text.take_front(blank).split("Content-Length:").second.ltrim();
        const llvm::StringRef body = text.drop_front(blank + 3);
        size_t length = 0;
        if (digits.consumeInteger(10, length))
            return false;
        if (body.size() < length)
            return true;
        const std::lock_guard<std::mutex> held(state().lock);
        note_version(body.take_front(length));
        send(text.take_front(blank + 3 + length));
        unsent.erase(0, blank + 3 + length);
    }
}

void pass_all(int from_editor) {
    std::string unsent;
    std::array<char, 1 << 16> buffer{};
    bool understood = true;
    for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
        count = read(from_editor, buffer.data(), buffer.size());
        unsent.append(buffer.data(), count < 0 ? 0 : size_t(count));
        understood = understood && count != 0 && pass_messages(unsent);
        if (understood)
            continue;
        const std::lock_guard<std::mutex> held(state().lock);
        state().versions.clear();
        send(unsent);
        unsent.clear();
    }
    const std::lock_guard<std::mutex> held(state().lock);
    state().versions.clear();
    close(state().to_clangd);
}

std::string path_of(llvm::StringRef uri) {
    std::string path;
    (void)(uri.consume_front("file://") || uri.consume_front("file:"));
    for (unsigned byte = 0; !uri.empty();) {
        const bool escaped =
            uri.size() >= 3 && uri.front() == '%' && !uri.substr(1, 2).getAsInteger(16, byte);
        path += escaped ? char(byte) : uri.front();
        uri = uri.drop_front(escaped ? 3 : 1);
    }
    return path;
}

} // namespace

void start_relay() {
    std::array<int, 2> ends{};
    const int from_editor = isatty(STDIN_FILENO) ? -1 : fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3);
    if (from_editor < 0 || pipe2(ends.data(), O_CLOEXEC) != 0)
        return;
    dup2(ends[0], STDIN_FILENO);
    close(ends[0]);
    state().to_clangd = ends[1];
    std::thread(pass_all, from_editor).detach();
}

bool ask_for_rebuild(const std::string &file) {
    const std::lock_guard<std::mutex> held(state().lock);
    bool found = false;
    for (const auto &[uri, version] : state().versions) {
        const std::string path = path_of(uri);
        if (path != file && !llvm::sys::fs::equivalent(path, file))
            continue;
        // An edit that changes nothing, with clangd's own extension to the protocol.
        json::Object edit{{"textDocument", json::Object{{"uri", uri}, {"version", version}}},
                          {"contentChanges", json::Array()},
                          {"forceRebuild", true}};
        std::string body;
        llvm::raw_string_ostream(body) << json::Value(json::Object{
            {"jsonrpc", "2.0"}, {"method", "textDocument/didChange"}, {"params", std::move(edit)}});
        send("Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body);
        found = true;
    }
    return found;
}

} // namespace heapproof
