#include "plugin/diagnostics.h"

#include <clang/Basic/Diagnostic.h>
#include <clang/Basic/FileManager.h>
#include <clang/Basic/SourceManager.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>

#include <algorithm>
#include <climits>
#include <set>
#include <tuple>
#include <vector>

#include "frontend/command/plugin_protocol.h"
#include "plugin/editor.h"

namespace heapproof {
namespace {

using clang::DiagnosticsEngine;

struct record {
    llvm::StringRef severity, file, message;
    unsigned line = 0, column = 0, end_line = 0, end_column = 0;
    std::vector<record> fixits = {}; // NOLINT(readability-redundant-member-init): for -Wextra
};

bool read_records(llvm::StringRef text, std::vector<record> &records) {
    llvm::SmallVector<llvm::StringRef> fields;
    text.split(fields, '\0');
    if (!fields.pop_back_val().empty() || fields.size() % HP_FIELD_COUNT != 0)
        return false;
    for (size_t first = 0; first < fields.size(); first += HP_FIELD_COUNT) {
        const llvm::StringRef *field = &fields[first];
        record next{field[HP_FIELD_SEVERITY], field[HP_FIELD_FILE], field[HP_FIELD_MESSAGE]};
        if (field[HP_FIELD_LINE].getAsInteger(10, next.line) ||
            field[HP_FIELD_COLUMN].getAsInteger(10, next.column) ||
            field[HP_FIELD_END_LINE].getAsInteger(10, next.end_line) ||
            field[HP_FIELD_END_COLUMN].getAsInteger(10, next.end_column))
            return false;
        if (next.severity != HP_FIXIT_RECORD)
            records.push_back(next);
        else if (!records.empty())
            records.back().fixits.push_back(next);
    }
    return true;
}

// Searches the files that the host has read. Asking its file manager instead could change the
// name under which a header goes into the debug information.
clang::FileID find_header(const clang::SourceManager &sources, llvm::StringRef path) {
    if (editor().active) { // where headers are precompiled, and there is no object file
        const auto found = sources.getFileManager().getOptionalFileRef(path);
        return found ? sources.translateFile(*found) : clang::FileID();
    }
    llvm::sys::fs::UniqueID wanted{};
    if (llvm::sys::fs::getUniqueID(path, wanted))
        return {};
    for (unsigned i = 1; i < sources.local_sloc_entry_size(); i++) {
        const clang::SrcMgr::SLocEntry &entry = sources.getLocalSLocEntry(i);
        if (!entry.isFile())
            continue;
        clang::FileID file =
            sources.getFileID(clang::SourceLocation::getFromRawEncoding(entry.getOffset()));
        const clang::FileEntry *on_disk = sources.getFileEntryForID(file);
        if (on_disk && on_disk->getUniqueID() == wanted)
            return file;
    }
    return {};
}

// Clang does not apply -Werror to a plugin's diagnostics.
DiagnosticsEngine::Level level_of(const DiagnosticsEngine &engine, llvm::StringRef severity) {
    if (severity == "warning")
        return engine.getWarningsAsErrors() ? DiagnosticsEngine::Error : DiagnosticsEngine::Warning;
    return severity == "note" ? DiagnosticsEngine::Note : DiagnosticsEngine::Remark;
}

void show(const clang::SourceManager &sources, clang::FileID file, const record &shown,
          llvm::ArrayRef<clang::FixItHint> hints = {}) {
    DiagnosticsEngine &engine = sources.getDiagnostics();
    const unsigned id = engine.getCustomDiagID(level_of(engine, shown.severity), "%0");
    if (file.isInvalid() || shown.line == 0 || shown.column == 0) {
        // A precompiled header, for one, is not among the files that the host has read.
        std::string text = shown.message.str();
        if (!shown.file.empty())
            text = shown.file.str() + ":" + std::to_string(shown.line) + ": " + text;
        if (editor().active && shown.file.empty())
            log_to_editor(text); // clangd shows nothing that has no place
        else
            engine.Report(id) << text;
        return;
    }
    const clang::SourceLocation begin = sources.translateLineCol(file, shown.line, shown.column);
    clang::SourceLocation end = begin;
    if (shown.end_line > 0 && shown.end_column > 0)
        end = sources.translateLineCol(file, shown.end_line, shown.end_column);
    engine.Report(begin, id) << shown.message << clang::CharSourceRange::getCharRange(begin, end)
                             << hints;
}

class fix_maker {
  public:
    fix_maker(const clang::SourceManager &manager, const std::string &main)
        : sources(manager), main_file(main) {}

    [[nodiscard]] clang::FileID file_of(const record &placed) const {
        return placed.file == main_file ? sources.getMainFileID()
                                        : find_header(sources, placed.file);
    }

    // Clang prints no hint with a line break, so a person gets the new text on one line.
    std::vector<clang::FixItHint> hints_for(const record &shown) {
        const clang::DiagnosticOptions &options = sources.getDiagnostics().getDiagnosticOptions();
        if (editor().active || options.ShowParseableFixits ||
            !options.DiagnosticSerializationFile.empty())
            return exact(shown);
        if (!shown.fixits.empty() || shown.severity != "note")
            current = shown.fixits;
        return readable(shown);
    }

  private:
    // Two leaks can have one fix, which a tool that applies them all must get only once.
    std::vector<clang::FixItHint> exact(const record &shown) {
        std::vector<clang::FixItHint> hints;
        const auto earlier = given;
        for (const record &fixit : shown.fixits) {
            const clang::FileID file = file_of(fixit);
            if (file.isInvalid())
                return {};
            const edit key{fixit.file, fixit.line, fixit.column, fixit.message};
            if (editor().active || earlier.count(key) == 0)
                hints.push_back(clang::FixItHint::CreateReplacement(
                    clang::CharSourceRange::getCharRange(
                        sources.translateLineCol(file, fixit.line, fixit.column),
                        sources.translateLineCol(file, fixit.end_line, fixit.end_column)),
                    fixit.message));
            given.insert(key);
        }
        return hints;
    }

    // What goes before the note's statement, or else is the next to come after it.
    [[nodiscard]] std::vector<clang::FixItHint> readable(const record &shown) const {
        const auto is_before = [&](const record &fixit) {
            return fixit.line == shown.line && fixit.column == shown.column;
        };
        std::vector<record> texts;
        unsigned line = UINT_MAX;
        for (const record &fixit : current) {
            const bool after =
                std::tie(fixit.line, fixit.column) >= std::tie(shown.end_line, shown.end_column);
            if (fixit.file != shown.file || fixit.message.trim().size() <= 1 || // a brace
                !(after || is_before(fixit)) || file_of(fixit).isInvalid())
                continue;
            texts.push_back(fixit);
            line = std::min(line, after ? fixit.line : shown.end_line);
        }
        std::vector<clang::FixItHint> hints;
        for (const record &fixit : texts) {
            llvm::SmallVector<llvm::StringRef> words;
            llvm::SplitString(fixit.message, words);
            const std::string text = llvm::join(words, " ");
            const clang::FileID file = file_of(fixit);
            if (is_before(fixit))
                hints.push_back(clang::FixItHint::CreateInsertion(
                    sources.translateLineCol(file, shown.line, shown.column), text + " "));
            else if (fixit.line == line)
                hints.push_back(clang::FixItHint::CreateInsertion(
                    sources.translateLineCol(file, shown.end_line, shown.end_column), " " + text));
        }
        return hints;
    }

    using edit = std::tuple<llvm::StringRef, unsigned, unsigned, llvm::StringRef>;

    const clang::SourceManager &sources;
    const std::string &main_file;
    std::vector<record> current; // the fix that the notes are about
    std::set<edit> given;
};

} // namespace

bool show_records(const clang::SourceManager &sources, const std::string &main_file,
                  const std::string &records) {
    std::vector<record> list;
    if (!read_records(records, list))
        return false;
    fix_maker fixes(sources, main_file);
    for (const record &each : list)
        show(sources, fixes.file_of(each), each, fixes.hints_for(each));
    return true;
}

std::vector<long> warned_lines(const std::string &file, const std::string &records) {
    std::vector<record> list;
    std::vector<long> lines;
    if (read_records(records, list))
        for (const record &each : list)
            if (each.severity == "warning" && each.file == file)
                lines.push_back(each.line);
    return lines;
}

void show_not_checked(const clang::SourceManager &sources, const std::string &main_file,
                      const std::string &reason) {
    const std::string message = "heapproof: '" + main_file + "' was not checked: " + reason;
    if (!editor().active)
        return show(sources, {}, {"remark", "", message});
    DiagnosticsEngine &engine = sources.getDiagnostics(); // clangd drops remarks
    engine.Report(sources.getLocForStartOfFile(sources.getMainFileID()),
                  engine.getCustomDiagID(DiagnosticsEngine::Warning, "%0"))
        << message;
}

} // namespace heapproof
