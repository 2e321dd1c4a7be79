# The libraries that the command needs: `hp_libclang`, `hp_jansson`, `hp_xxhash` and threads.

set(HP_LLVM_ROOT /usr/lib/llvm-19 CACHE PATH "Where libclang 19 is installed")

find_path(HP_LIBCLANG_INCLUDE clang-c/Index.h PATHS "${HP_LLVM_ROOT}/include" NO_DEFAULT_PATH)
find_library(HP_LIBCLANG NAMES clang-19 clang
    PATHS "${HP_LLVM_ROOT}" PATH_SUFFIXES lib lib64 NO_DEFAULT_PATH)
# Holds the headers that come with the compiler, such as <stddef.h>.
find_path(HP_RESOURCE_DIR include/stddef.h
    PATHS "${HP_LLVM_ROOT}" PATH_SUFFIXES lib/clang/19 lib64/clang/19 NO_DEFAULT_PATH)
if(NOT HP_LIBCLANG_INCLUDE OR NOT HP_LIBCLANG OR NOT HP_RESOURCE_DIR)
    message(FATAL_ERROR "libclang 19 is not in ${HP_LLVM_ROOT}. "
        "Install it (Debian: libclang-19-dev) or set HP_LLVM_ROOT.")
endif()
add_library(hp_libclang INTERFACE)
target_include_directories(hp_libclang SYSTEM INTERFACE "${HP_LIBCLANG_INCLUDE}")
target_link_libraries(hp_libclang INTERFACE "${HP_LIBCLANG}")

find_path(HP_JANSSON_INCLUDE jansson.h)
find_library(HP_JANSSON jansson)
if(NOT HP_JANSSON_INCLUDE OR NOT HP_JANSSON)
    message(FATAL_ERROR "Jansson was not found. Install it (Debian: libjansson-dev).")
endif()
add_library(hp_jansson INTERFACE)
target_include_directories(hp_jansson SYSTEM INTERFACE "${HP_JANSSON_INCLUDE}")
target_link_libraries(hp_jansson INTERFACE "${HP_JANSSON}")

find_path(HP_XXHASH_INCLUDE xxhash.h)
find_library(HP_XXHASH xxhash)
if(NOT HP_XXHASH_INCLUDE OR NOT HP_XXHASH)
    message(FATAL_ERROR "xxHash was not found. Install it (Debian: libxxhash-dev).")
endif()
add_library(hp_xxhash INTERFACE)
target_include_directories(hp_xxhash SYSTEM INTERFACE "${HP_XXHASH_INCLUDE}")
target_link_libraries(hp_xxhash INTERFACE "${HP_XXHASH}")

find_package(Threads REQUIRED)
