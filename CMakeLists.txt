cmake_minimum_required(VERSION 3.20)
project(heapproof VERSION 0.1.0 LANGUAGES C)

option(HP_WERROR "Treat compiler warnings as errors" OFF)
option(HP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(HP_PLUGIN "Build the plugin for each Clang whose headers are installed" ON)

include(cmake/Embed.cmake)
include(cmake/Flags.cmake)
include(cmake/Libraries.cmake)

file(GLOB core_sources CONFIGURE_DEPENDS core/*.c)
add_library(hp_core STATIC ${core_sources})
target_link_libraries(hp_core PUBLIC hp_c_flags)

# What both the command and its module use: options, output and reports.
file(GLOB shared_sources CONFIGURE_DEPENDS frontend/html/*.c frontend/report/*.c
    frontend/system/*.c)
hp_embed(shared_sources hp_report_css "${PROJECT_SOURCE_DIR}/frontend/html/report.css")
hp_embed(shared_sources hp_report_js "${PROJECT_SOURCE_DIR}/frontend/html/report.js")
foreach(name delivery folder installation options output)
    list(APPEND shared_sources "${PROJECT_SOURCE_DIR}/frontend/command/${name}.c")
endforeach()
add_library(hp_shared STATIC ${shared_sources})
target_link_libraries(hp_shared PUBLIC hp_core hp_jansson)
target_compile_definitions(hp_shared PRIVATE HP_VERSION="${PROJECT_VERSION}")

# C's memory as predicates and actions, which needs no parser.
file(GLOB shape_sources CONFIGURE_DEPENDS frontend/shape/*.c)
add_library(hp_shape STATIC ${shape_sources})
target_link_libraries(hp_shape PUBLIC hp_core)

# Whatever needs libclang is in a module that the command loads when it has to read C.
file(GLOB module_sources CONFIGURE_DEPENDS frontend/c/*.c frontend/cache/*.c frontend/entry/*.c
    frontend/fix/*.c frontend/lower/*.c frontend/models/*.c frontend/project/*.c frontend/trace/*.c
    frontend/translate/*.c)
foreach(name analysis comments competition compile_errors config exclusion fixing parse
        preprocessed property recall reproducers run_check run_for_plugin run_lower run_merge)
    list(APPEND module_sources "${PROJECT_SOURCE_DIR}/frontend/command/${name}.c")
endforeach()
add_library(hp_c OBJECT ${module_sources})
target_link_libraries(hp_c PUBLIC hp_shared hp_shape hp_libclang hp_xxhash ${CMAKE_DL_LIBS})
target_compile_definitions(hp_c PRIVATE HP_RESOURCE_DIR="${HP_RESOURCE_DIR}")
add_library(c-frontend MODULE)
target_link_libraries(c-frontend PRIVATE hp_c)
if(NOT HP_SANITIZE) # whose runtime comes with the command
    target_link_options(c-frontend PRIVATE LINKER:--no-undefined)
endif()
set_target_properties(c-frontend PROPERTIES PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/heapproof" INSTALL_RPATH_USE_LINK_PATH ON
    BUILD_WITH_INSTALL_RPATH ON) # or its search path would end with the working directory

file(GLOB tvp_sources CONFIGURE_DEPENDS frontend/tvp/*.c)
add_library(hp_tvp STATIC ${tvp_sources})
target_link_libraries(hp_tvp PUBLIC hp_shared Threads::Threads)

file(GLOB command_sources CONFIGURE_DEPENDS frontend/command/*.c)
list(REMOVE_ITEM command_sources ${shared_sources} ${module_sources})
add_executable(heapproof ${command_sources} frontend/scan/build.c frontend/scan/commands.c)
target_link_libraries(heapproof PRIVATE hp_tvp hp_shared Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(heapproof PRIVATE HP_VERSION="${PROJECT_VERSION}")
set_target_properties(heapproof PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# It is loaded into other people's programs, so it never has the sanitizers.
add_library(scan-recorder MODULE frontend/scan/recorder.c)
target_include_directories(scan-recorder PRIVATE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(scan-recorder PRIVATE _GNU_SOURCE)
target_compile_options(scan-recorder PRIVATE ${hp_warnings})
set_target_properties(scan-recorder PROPERTIES PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/heapproof")
add_dependencies(heapproof scan-recorder c-frontend)

# The command, its module and the plugin find each other by relative paths, so the layout is fixed.
install(TARGETS heapproof RUNTIME DESTINATION bin)
configure_file(include/heapproof.h include/heapproof.h COPYONLY)
configure_file(include/heapproof.h lib/heapproof/include/heapproof.h COPYONLY)
install(FILES include/heapproof.h DESTINATION include)
install(FILES include/heapproof.h DESTINATION lib/heapproof/include)
install(TARGETS c-frontend scan-recorder LIBRARY DESTINATION lib/heapproof)

if(HP_PLUGIN)
    add_subdirectory(plugin)
endif()

add_subdirectory(packaging)

enable_testing()
add_subdirectory(tests)
