# scripts/fuzz sets HP_FUZZ, and libFuzzer then drives the targets. In any other build with the
# sanitizers each runs once, on a sample, so that a target that no longer links or runs is noticed.

function(add_fuzz_target name sample)
    add_executable(fuzz-${name} ${name}.c)
    target_link_libraries(fuzz-${name} PRIVATE ${ARGN})
    if(HP_FUZZ)
        target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
        return()
    endif()
    target_sources(fuzz-${name} PRIVATE once.c)
    if(HP_SANITIZE)
        add_test(NAME fuzz/${name} COMMAND fuzz-${name} "${PROJECT_SOURCE_DIR}/tests/${sample}")
    else()
        set_target_properties(fuzz-${name} PROPERTIES EXCLUDE_FROM_ALL ON)
    endif()
endfunction()

add_fuzz_target(property fuzz/two-checks.prp hp_c)
add_fuzz_target(report command/report-v1.json hp_shared)
add_fuzz_target(settings command/config-v1.json hp_c)
add_fuzz_target(tvp tvp/cells.tvp hp_tvp)
