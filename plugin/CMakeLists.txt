# A plugin must be built against its host's headers, so there is one for each Clang that has them.
# It links no part of Clang: the host supplies those symbols. Nor is it ever sanitized, because
# the host is not.

enable_language(CXX)

set(HP_PLUGIN_ROOTS "" CACHE STRING "Clang installations to build for; the default is all")
set(roots ${HP_PLUGIN_ROOTS})
if(NOT roots)
    file(GLOB roots /usr/lib/llvm-*)
    list(PREPEND roots "${HP_LLVM_ROOT}")
endif()

add_executable(heapproof-clangd launcher.c)
target_link_libraries(heapproof-clangd PRIVATE hp_shared ${CMAKE_DL_LIBS})
set_target_properties(heapproof-clangd PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
install(TARGETS heapproof-clangd RUNTIME DESTINATION bin)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)

foreach(root IN LISTS roots)
    if(NOT EXISTS "${root}/include/clang/Basic/Version.inc"
       OR NOT EXISTS "${root}/include/llvm/ADT/StringRef.h")
        continue()
    endif()
    file(STRINGS "${root}/include/clang/Basic/Version.inc" line REGEX "CLANG_VERSION_MAJOR ")
    string(REGEX MATCH "[0-9]+" version "${line}")
    set(target clang-${version})
    if(version LESS 14 OR TARGET ${target})
        continue()
    endif()

    message(STATUS "Building the plugin for Clang ${version}")
    add_library(${target} MODULE ${sources})
    target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
    target_include_directories(${target} SYSTEM PRIVATE "${root}/include")
    target_compile_definitions(${target} PRIVATE HP_RESOURCE_DIR="${HP_RESOURCE_DIR}")
    target_compile_options(${target} PRIVATE ${hp_warnings} -fno-rtti -fno-exceptions -Os)
    target_link_libraries(${target} PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
    set_target_properties(${target} PROPERTIES
        PREFIX ""
        CXX_STANDARD 17
        CXX_STANDARD_REQUIRED ON
        CXX_EXTENSIONS OFF
        INTERPROCEDURAL_OPTIMIZATION OFF
        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/heapproof")
    install(TARGETS ${target} LIBRARY DESTINATION lib/heapproof)

    # The tests load each plugin into its own compiler and language server.
    set_target_properties(${target} PROPERTIES
        HP_COMPILER "${root}/bin/clang" HP_SERVER "${root}/bin/clangd")
    set_property(GLOBAL APPEND PROPERTY HP_PLUGIN_HOSTS ${target})
endforeach()
