// The host's driver has already turned -m32, --sysroot, -pthread and the like into frontend
// arguments. Those that affect parsing go straight to libclang's frontend, and its driver is
// told to add no search paths of its own. The rest may not exist in its version of Clang.
#include "plugin/flags.h"

#include <clang/Basic/Version.inc>

#include <algorithm>
#include <initializer_list>

namespace heapproof {
namespace {

using words = std::initializer_list<std::string_view>;

bool is_one_of(std::string_view argument, words list) {
    return std::find(list.begin(), list.end(), argument) != list.end();
}

bool starts_with_one_of(std::string_view argument, words list) {
    return std::any_of(list.begin(), list.end(), [&](std::string_view prefix) {
        return argument.substr(0, prefix.size()) == prefix;
    });
}

bool is_kept_with_next(std::string_view argument) {
    return is_one_of(argument, {"-D", "-U", "-include", "-imacros"}) ||
           is_one_of(argument, {"-I", "-F", "-iquote", "-isystem", "-idirafter", "-iframework",
                                "-c-isystem", "-internal-isystem", "-internal-externc-isystem",
                                "-isysroot", "-iwithsysroot", "-iprefix", "-iwithprefix",
                                "-iwithprefixbefore", "-ivfsoverlay", "-working-directory"}) ||
           is_one_of(argument, {"-target-cpu", "-target-feature", "-target-abi", "-mfloat-abi",
                                "-pic-level", "-stack-protector", "-fbracket-depth"});
}

bool is_kept_alone(std::string_view argument) {
    // Macros and search paths.
    if (starts_with_one_of(argument, {"-D", "-U", "-I", "-O", "-fgnuc-version=", "-fsanitize=",
                                      "-fmacro-prefix-map=", "-fcf-protection=",
                                      "--system-header-prefix=", "--no-system-header-prefix="}) ||
        is_one_of(argument, {"-undef", "-pthread", "-pic-is-pie", "-fno-inline", "-fexceptions",
                             "-ffast-math", "-ffinite-math-only", "-fopenmp"}))
        return true;
    // The dialect.
    if (starts_with_one_of(argument, {"-std=", "-fno-builtin", "-fms-"}) ||
        is_one_of(argument,
                  {"-ffreestanding", "-fblocks", "-fdeclspec", "-fgnu89-inline", "-fgnu-keywords",
                   "-fno-gnu-keywords", "-ftrigraphs", "-fno-trigraphs", "-fdollars-in-identifiers",
                   "-fno-dollars-in-identifiers", "-fwrapv", "-fno-delete-null-pointer-checks",
                   "-fenable-matrix", "-ffixed-point"}))
        return true;
    // The sizes and layout of types.
    return starts_with_one_of(argument, {"-fpack-struct=", "-fmax-type-align=", "-fwchar-type=",
                                         "-mlong-double-", "-mdouble=", "-fstrict-flex-arrays="}) ||
           is_one_of(argument, {"-fshort-enums", "-fsigned-wchar", "-fno-signed-wchar",
                                "-mms-bitfields", "-malign-double", "-fno-bitfield-type-align"});
}

} // namespace

std::vector<std::string> parsing_flags(const std::vector<std::string> &cc1,
                                       std::string_view host_resources) {
    const bool unsigned_char = std::find(cc1.begin(), cc1.end(), "-fno-signed-char") != cc1.end();
    std::vector<std::string> flags = {
        "-nostdinc",
        unsigned_char ? "-funsigned-char" : "-fsigned-char",
        "-Wno-everything", // later versions reject some of what the host has only warned about
        "-D__clang_major__=" + std::to_string(CLANG_VERSION_MAJOR),
        "-D__clang_minor__=" + std::to_string(CLANG_VERSION_MINOR),
        "-D__clang_patchlevel__=" + std::to_string(CLANG_VERSION_PATCHLEVEL),
    };
    auto pass = [&](const std::string &argument) {
        flags.insert(flags.end(), {"-Xclang", argument});
    };
    // The host leaves out a level of 0, for which libclang's driver would put its own default.
    pass("-pic-level");
    pass("0");

    // The compiler's own headers use builtins that differ between versions.
    const std::string host_headers = std::string(host_resources) + "/include";
    for (size_t i = 0; i < cc1.size(); i++) {
        const bool has_next = i + 1 < cc1.size();
        if (has_next && cc1[i] == "-triple") {
            flags.push_back("--target=" + cc1[++i]);
        } else if (has_next && is_kept_with_next(cc1[i])) {
            pass(cc1[i++]);
            pass(cc1[i] == host_headers ? HP_RESOURCE_DIR "/include" : cc1[i]);
        } else if (is_kept_alone(cc1[i])) {
            pass(cc1[i]);
        }
    }
    return flags;
}

} // namespace heapproof
