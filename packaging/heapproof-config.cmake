# find_package(heapproof) gives:
#
#   heapproof_enable(TARGET...)  checks these targets' C files: with Clang as they are compiled, and
#                                with any compiler when the target `heapproof-check` is built
#   heapproof::heapproof         the command, as an imported executable

if(CMAKE_VERSION VERSION_LESS 3.20)
    set(${CMAKE_FIND_PACKAGE_NAME}_FOUND FALSE)
    set(${CMAKE_FIND_PACKAGE_NAME}_NOT_FOUND_MESSAGE "heapproof needs CMake 3.20 or later")
    return()
endif()

get_filename_component(_heapproof_folder "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_heapproof_command "${_heapproof_folder}/../../../bin/heapproof" ABSOLUTE)
set_property(GLOBAL PROPERTY HEAPPROOF_COMMAND "${_heapproof_command}")
if(NOT TARGET heapproof::heapproof)
    add_executable(heapproof::heapproof IMPORTED)
    set_target_properties(heapproof::heapproof PROPERTIES IMPORTED_LOCATION "${_heapproof_command}")
endif()
unset(_heapproof_folder)
unset(_heapproof_command)

function(heapproof_enable first)
    get_property(command GLOBAL PROPERTY HEAPPROOF_COMMAND)
    execute_process(COMMAND "${command}" plugin-path "${CMAKE_C_COMPILER}"
        OUTPUT_VARIABLE plugin OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    if(NOT TARGET heapproof-check)
        add_custom_target(heapproof-check COMMAND "${command}" check -p "${CMAKE_BINARY_DIR}"
            WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}" USES_TERMINAL VERBATIM)
        if(NOT plugin)
            message(STATUS "heapproof has no plugin for ${CMAKE_C_COMPILER_ID} "
                "${CMAKE_C_COMPILER_VERSION}: build the target heapproof-check to see defects")
        endif()
    endif()
    foreach(target IN ITEMS ${first} ${ARGN})
        set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS ON)
        add_dependencies(heapproof-check ${target}) # for its generated sources
        if(plugin)
            target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:C>:-fplugin=${plugin}>")
        endif()
    endforeach()
endfunction()
