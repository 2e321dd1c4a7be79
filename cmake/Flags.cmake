# How our code is compiled. Every C target links `hp_c_flags`.

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(hp_warnings -Wall -Wextra $<$<BOOL:${HP_WERROR}>:-Werror>)

add_library(hp_c_flags INTERFACE)
target_include_directories(hp_c_flags INTERFACE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(hp_c_flags INTERFACE _GNU_SOURCE)
# Assertions stay on in every build type: stopping is better than a wrong proof.
target_compile_options(hp_c_flags INTERFACE ${hp_warnings} -UNDEBUG)

# Without this, counting the bits of a word is a library call on x86-64.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
    target_compile_options(hp_c_flags INTERFACE -mpopcnt)
endif()

if(HP_SANITIZE)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_options(hp_c_flags INTERFACE ${sanitizers} -O1 -g -fno-omit-frame-pointer)
    target_link_options(hp_c_flags INTERFACE ${sanitizers})
elseif(NOT CMAKE_BUILD_TYPE STREQUAL "Debug" AND NOT DEFINED CMAKE_INTERPROCEDURAL_OPTIMIZATION)
    include(CheckIPOSupported)
    if(NOT DEFINED HP_HAVE_LTO)
        check_ipo_supported(RESULT supported LANGUAGES C)
        set(HP_HAVE_LTO ${supported} CACHE INTERNAL "Whether link-time optimisation works")
    endif()
    set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ${HP_HAVE_LTO})
endif()
