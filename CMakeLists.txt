cmake_minimum_required(VERSION 3.20)
project(heapproof VERSION 0.1.0 LANGUAGES C)

option(HP_WERROR "Treat compiler warnings as errors" OFF)
option(HP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(HP_PLUGIN "Build the plugin for each Clang whose headers are installed" ON)

include(cmake/Flags.cmake)
include(cmake/Libraries.cmake)

file(GLOB core_sources CONFIGURE_DEPENDS core/*.c)
add_library(hp_core STATIC ${core_sources})
target_link_libraries(hp_core PUBLIC hp_c_flags)

file(GLOB frontend_sources CONFIGURE_DEPENDS frontend/*/*.c)
add_executable(heapproof ${frontend_sources})
target_link_libraries(heapproof PRIVATE hp_core hp_libclang hp_jansson Threads::Threads)
target_compile_definitions(heapproof PRIVATE
    HP_VERSION="${PROJECT_VERSION}" HP_RESOURCE_DIR="${HP_RESOURCE_DIR}")
set_target_properties(heapproof PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin" INSTALL_RPATH_USE_LINK_PATH ON)

# The command and the plugin find each other by relative paths, so the layout is fixed.
install(TARGETS heapproof RUNTIME DESTINATION bin)

if(HP_PLUGIN)
    add_subdirectory(plugin)
endif()

enable_testing()
add_subdirectory(tests)
