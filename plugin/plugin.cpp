// The class that Clang demands of a plugin. Once the host has parsed a C file without errors,
// it hands the file to the `heapproof` command and shows the answer. It changes nothing in the
// syntax tree, so the object file stays the same.
#include <clang/AST/ASTConsumer.h>
#include <clang/Frontend/CompilerInstance.h>
#include <clang/Frontend/FrontendPluginRegistry.h>
#include <clang/Serialization/ASTReader.h>
#include <llvm/Support/StringSaver.h>

#include <cstdlib>

#include "frontend/command/plugin_protocol.h"
#include "plugin/child.h"
#include "plugin/diagnostics.h"
#include "plugin/flags.h"

namespace heapproof {
namespace {

using strings = std::vector<std::string>;

constexpr const char *default_timeout = "timeout=30";

// The command stops by itself at its time limit. It is killed if it needs this much longer.
constexpr double grace_seconds = 2;

double seconds_until_killed(const strings &options) {
    double seconds = 0;
    for (llvm::StringRef option : options)
        if (option.consume_front("timeout="))
            seconds = std::strtod(option.str().c_str(), nullptr);
    return seconds > 0 ? seconds + grace_seconds : 0;
}

strings frontend_arguments(clang::CompilerInstance &host) {
    llvm::BumpPtrAllocator memory;
    llvm::StringSaver saver(memory);
    llvm::SmallVector<const char *> generated;
    host.getInvocation().generateCC1CommandLine(
        generated, [&](const llvm::Twine &argument) { return saver.save(argument).data(); });
    strings arguments(generated.begin(), generated.end());
    // Only the host can read its precompiled header, so the command gets that header's source.
    if (const auto reader = host.getASTReader(); reader && !reader->getOriginalSourceFile().empty())
        arguments.insert(arguments.begin(), {"-include", reader->getOriginalSourceFile().str()});
    return arguments;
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
        if (!has_code || host.getDiagnostics().hasErrorOccurred())
            return;
        const clang::SourceManager &sources = host.getSourceManager();
        const std::string file = main_file_name(sources);
        const llvm::StringRef text = sources.getBufferData(sources.getMainFileID());
        const child_result result =
            run_command(arguments(file), {text.data(), text.size()}, seconds_until_killed(options));
        if (!result.failure.empty())
            show_not_checked(sources, file, result.failure);
        else if (!show_records(sources, file, result.output))
            show_not_checked(sources, file, "the command's answer is unreadable");
    }

  private:
    strings arguments(const std::string &file) const {
        strings all = {HP_PLUGIN_SUBCOMMAND, file};
        for (const std::string &option : options)
            all.push_back("--" + option);
        all.emplace_back("--");
        const strings flags =
            parsing_flags(frontend_arguments(host), host.getHeaderSearchOpts().ResourceDir);
        all.insert(all.end(), flags.begin(), flags.end());
        return all;
    }

    clang::CompilerInstance &host;
    strings options; // the command's, without their dashes
    bool has_code = false;
};

bool is_wanted(const clang::CompilerInstance &host) {
    const clang::FrontendOptions &frontend = host.getFrontendOpts();
    const bool is_c = !frontend.Inputs.empty() && !host.getLangOpts().CPlusPlus &&
                      frontend.Inputs[0].getKind().getLanguage() == clang::Language::C;
    return is_c && frontend.ProgramAction != clang::frontend::GeneratePCH &&
           !host.getLangOpts().isCompilingModule() && !host.getDiagnostics().getIgnoreAllWarnings();
}

class action : public clang::PluginASTAction {
  public:
    bool ParseArgs(const clang::CompilerInstance &host, const strings &given) override {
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
    strings options = {default_timeout};
};

// NOLINTNEXTLINE(cert-err58-cpp): Clang finds a plugin through this object, and nothing throws.
const clang::FrontendPluginRegistry::Add<action> registration("heapproof", "proves C pointer code");

} // namespace
} // namespace heapproof
