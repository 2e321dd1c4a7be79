file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.c)
find_path(HP_CRITERION_INCLUDE criterion/criterion.h)
find_library(HP_CRITERION criterion)
if(NOT HP_CRITERION_INCLUDE OR NOT HP_CRITERION)
    message(STATUS "Criterion was not found: leaving out the unit tests")
elseif(unit_sources)
    add_executable(unit-tests ${unit_sources})
    target_include_directories(unit-tests SYSTEM PRIVATE "${HP_CRITERION_INCLUDE}")
    target_link_libraries(unit-tests PRIVATE hp_shape "${HP_CRITERION}")
    add_test(NAME unit COMMAND unit-tests)
endif()

# The campaign links these. They are compiled here too, for the warnings and the linters.
file(GLOB linked_elsewhere CONFIGURE_DEPENDS differential/*.c)
add_library(linked-elsewhere OBJECT ${linked_elsewhere})
target_link_libraries(linked-elsewhere PRIVATE hp_c_flags)

add_subdirectory(fuzz)

find_program(HP_PYTHON python3 HINTS /usr/bin)
if(NOT HP_PYTHON)
    message(STATUS "Python was not found: leaving out the tests of the command and the plugin")
    return()
endif()

# A sanitizer's own exit status is 1, which would read as "a defect was found".
set(environment
    "HP_BUILD=${PROJECT_BINARY_DIR}" "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}"
    ASAN_OPTIONS=exitcode=99 LSAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1)

# One test for each file FOLDER/test_*.py. Further arguments go into its environment.
function(add_python_tests folder prefix)
    file(GLOB paths CONFIGURE_DEPENDS ${folder}/test_*.py)
    foreach(path IN LISTS paths)
        string(REGEX REPLACE ".*/test_(.*)\\.py$" "\\1" name "${path}")
        add_test(NAME ${prefix}/${name} COMMAND "${HP_PYTHON}" -B -m unittest discover
            -s "${CMAKE_CURRENT_SOURCE_DIR}/${folder}" -p test_${name}.py)
        set_tests_properties(${prefix}/${name} PROPERTIES
            ENVIRONMENT "${environment};${ARGN}" TIMEOUT 300)
    endforeach()
endfunction()

add_python_tests(command command)
add_python_tests(runner runner)
add_python_tests(tvp tvp)

find_program(HP_CHROMEDRIVER chromedriver)
if(HP_CHROMEDRIVER AND NOT HP_SANITIZE)
    add_python_tests(browser browser "HP_CHROMEDRIVER=${HP_CHROMEDRIVER}")
endif()

get_property(hosts GLOBAL PROPERTY HP_PLUGIN_HOSTS)
# The plugins are never sanitized, and every host runs the same command.
if(HP_SANITIZE AND hosts)
    list(SUBLIST hosts 0 1 hosts)
endif()
foreach(host IN LISTS hosts)
    get_target_property(compiler ${host} HP_COMPILER)
    if(EXISTS "${compiler}")
        add_python_tests(plugin plugin/${host} "HP_CLANG=${compiler}")
    endif()
    get_target_property(server ${host} HP_SERVER)
    if(EXISTS "${server}")
        add_python_tests(editor editor/${host} "CLANGD=${server}")
    endif()
endforeach()

find_program(HP_SHLIBDEPS dpkg-shlibdeps)
if(HP_SHLIBDEPS AND TARGET clang-19 AND NOT HP_SANITIZE)
    add_python_tests(install install)
endif()

if(NOT HP_SANITIZE)
    add_test(NAME differential COMMAND "${HP_PYTHON}" -B
        "${CMAKE_CURRENT_SOURCE_DIR}/differential/campaign.py" 0 240 --heapproof $<TARGET_FILE:heapproof>)
    set_tests_properties(differential PROPERTIES PROCESSORS 2)
endif()

# The sanitizers slow the engine fivefold, and a tenth of the programs take most of the steps.
set(runner runner/run.py --heapproof $<TARGET_FILE:heapproof> --jobs 1)
if(HP_SANITIZE)
    list(APPEND runner --most-steps 3000000)
endif()

# One test for each topic: starting the runner takes longer than checking most programs.
file(GLOB topics RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS programs/*)
foreach(topic IN LISTS topics)
    if(IS_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/${topic}")
        add_test(NAME ${topic} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
            COMMAND "${HP_PYTHON}" -B ${runner} ${topic})
        set_tests_properties(${topic} PROPERTIES ENVIRONMENT "${environment}")
    endif()
endforeach()
