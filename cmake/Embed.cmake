# hp_embed(VARIABLE NAME FILE): appends to VARIABLE a C source that defines the string NAME, which
# holds FILE.
function(hp_embed variable name file)
    file(READ "${file}" bytes HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
    set(source "${PROJECT_BINARY_DIR}/embedded/${name}.c")
    file(CONFIGURE OUTPUT "${source}" CONTENT "const char ${name}[] = {${bytes}0};\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    set(${variable} ${${variable}} "${source}" PARENT_SCOPE)
endfunction()
