// The class that Clang demands of a plugin. Once the host has parsed a C file without errors,
// it hands the file to the `heapproof` command and shows the answer. It changes nothing in the
// syntax tree, so the object file stays the same.
#include <clang/AST/ASTConsumer.h>
#include <clang/Frontend/CompilerInstance.h>
#include <clang/Frontend/FrontendPluginRegistry.h>
#include <clang/Lex/PreprocessorOptions.h>
#include <clang/Serialization/ASTReader.h>
#include <llvm/Support/StringSaver.h>

#include "plugin/child.h"
#include "plugin/diagnostics.h"
#include "plugin/editor.h"
#include "plugin/flags.h"
#include "plugin/passes.h"

namespace heapproof {
namespace {

using strings = std::vector<std::string>;

// clangd precompiles the top of the file, and the compiler's own macros with it. It brings an old
// preamble up to date with a header that is only in its memory. The command reads the whole file.
strings without_preamble(const clang::CompilerInstance &host, const strings &arguments) {
    const auto is_in_memory = [&](const std::string &name) {
        return llvm::any_of(host.getPreprocessorOpts().RemappedFileBuffers,
                            [&](const auto &buffer) { return buffer.first == name; });
    };
    strings kept;
    for (size_t i = 0; i < arguments.size(); i++) {
        if (arguments[i] == "-include" && i + 1 < arguments.size() &&
            is_in_memory(arguments[i + 1]))
            i++;
        else if (arguments[i] != "-undef")
            kept.push_back(arguments[i]);
    }
    return kept;
}

strings frontend_arguments(clang::CompilerInstance &host) {
    llvm::BumpPtrAllocator memory;
    llvm::StringSaver saver(memory);
    llvm::SmallVector<const char *> generated;
    host.getInvocation().generateCC1CommandLine(
        generated, [&](const llvm::Twine &argument) { return saver.save(argument).data(); });
    strings arguments(generated.begin(), generated.end());
    if (editor().active)
        return without_preamble(host, arguments);
    // Only the host can read its precompiled header, so the command gets that header's source.
    if (const auto reader = host.getASTReader(); reader && !reader->getOriginalSourceFile().empty())
        arguments.insert(arguments.begin(), {"-include", reader->getOriginalSourceFile().str()});
    return arguments;
}

// clangd keeps the folder of each compile command apart from its own. Empty for the host's own.
std::string working_folder(const clang::CompilerInstance &host) {
    if (!editor().active)
        return {};
    const auto folder = host.getVirtualFileSystem().getCurrentWorkingDirectory();
    return folder && llvm::sys::fs::is_directory(*folder) ? *folder : std::string();
}

// In an editor, a warning that -Werror has made an error does not hide the defects.
bool has_errors(const clang::DiagnosticsEngine &engine) {
    return editor().active ? engine.hasUncompilableErrorOccurred() : engine.hasErrorOccurred();
}

std::string main_file_name(const clang::SourceManager &sources) {
    std::string name = sources.getBufferOrFake(sources.getMainFileID()).getBufferIdentifier().str();
    return name.rfind('-', 0) == 0 ? "./" + name : name;
}

class checker : public clang::ASTConsumer {
  public:
    checker(clang::CompilerInstance &compiler, strings given)
        : host(compiler), options(std::move(given)) {}

    bool HandleTopLevelDecl(clang::DeclGroupRef group) override {
        for (const clang::Decl *declaration : group) {
            const auto *function = llvm::dyn_cast<clang::FunctionDecl>(declaration);
            if (function && function->doesThisDeclarationHaveABody() &&
                !host.getSourceManager().isInSystemHeader(function->getLocation()))
                has_code = true;
        }
        return true;
    }

    void HandleTranslationUnit(clang::ASTContext & /*context*/) override {
        const clang::SourceManager &sources = host.getSourceManager();
        const std::string file = main_file_name(sources);
        if (!has_code || has_errors(host.getDiagnostics())) {
            if (editor().active)
                stop_checking(file);
            return;
        }
        const request asked{
            file, sources.getBufferData(sources.getMainFileID()).str(), options,
            parsing_flags(frontend_arguments(host), host.getHeaderSearchOpts().ResourceDir),
            working_folder(host)};
        const child_result result = editor().active ? check_in_editor(asked) : run_analysis(asked);
        if (!result.failure.empty())
            show_not_checked(sources, file, result.failure);
        else if (!show_records(sources, file, result.output))
            show_not_checked(sources, file, "the command's answer is unreadable");
    }

  private:
    clang::CompilerInstance &host;
    strings options; // the command's, without their dashes
    bool has_code = false;
};

bool is_wanted(const clang::CompilerInstance &host) {
    const clang::FrontendOptions &frontend = host.getFrontendOpts();
    const bool is_c = !frontend.Inputs.empty() && !host.getLangOpts().CPlusPlus &&
                      frontend.Inputs[0].getKind().getLanguage() == clang::Language::C;
    // clangd also parses to build a preamble, to complete a name, and, without warnings, to index.
    const bool shows_warnings = !host.getDiagnostics().getIgnoreAllWarnings() &&
                                !host.getDiagnosticOpts().IgnoreWarnings &&
                                frontend.CodeCompletionAt.FileName.empty();
    return is_c && shows_warnings && frontend.ProgramAction != clang::frontend::GeneratePCH &&
           !host.getLangOpts().isCompilingModule();
}

class action : public clang::PluginASTAction {
  public:
    bool ParseArgs(const clang::CompilerInstance &host, const strings &given) override {
        options = editor().options;
        options.insert(options.end(), given.begin(), given.end());
        return is_wanted(host);
    }

    // Before code generation, so that under -Werror a defect leaves no object file.
    ActionType getActionType() override {
        return AddBeforeMainAction;
    }

  protected:
    std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance &host,
                                                          llvm::StringRef /*file*/) override {
        return std::make_unique<checker>(host, options);
    }

  private:
    strings options;
};

// NOLINTNEXTLINE(cert-err58-cpp): Clang finds a plugin through this object, and nothing throws.
const clang::FrontendPluginRegistry::Add<action> registration("heapproof", "proves C pointer code");

} // namespace
} // namespace heapproof
