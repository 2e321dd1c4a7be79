# What is installed beside the programs, and the Debian package. No installed file names the prefix.

set(manual "${CMAKE_CURRENT_BINARY_DIR}/heapproof.1")
add_custom_command(OUTPUT "${manual}.gz"
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/manual.sh" $<TARGET_FILE:heapproof> > "${manual}"
    COMMAND gzip -9nf "${manual}"
    DEPENDS heapproof manual.sh heapproof.1.in VERBATIM)
add_custom_target(manual ALL DEPENDS "${manual}.gz")
install(FILES "${manual}.gz" DESTINATION share/man/man1)
if(HP_PLUGIN)
    install(FILES "${manual}.gz" DESTINATION share/man/man1 RENAME heapproof-clangd.1.gz)
endif()

install(FILES ../README.md DESTINATION share/doc/heapproof)
install(DIRECTORY ../docs ../examples DESTINATION share/doc/heapproof)

install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME heapproof)
# Debian's zsh looks in the first folder under /usr, and in the second under /usr/local.
foreach(folder vendor-completions site-functions)
    install(FILES completion.zsh DESTINATION share/zsh/${folder} RENAME _heapproof)
endforeach()

# The package is also in the build tree, which has the layout of an installation.
include(CMakePackageConfigHelpers)
set(package "${PROJECT_BINARY_DIR}/lib/cmake/heapproof")
configure_file(heapproof-config.cmake "${package}/heapproof-config.cmake" COPYONLY)
write_basic_package_version_file("${package}/heapproof-config-version.cmake"
    COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(DIRECTORY "${package}" DESTINATION lib/cmake)

set(compilers "")
get_property(hosts GLOBAL PROPERTY HP_PLUGIN_HOSTS)
list(JOIN hosts " | " compilers)
string(REPLACE "clang-" "clangd-" servers "${compilers}")
set(recommended libc6-dev graphviz ${compilers} ${servers})

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The heapproof maintainers <maintainers@heapproof.invalid>"
    CACHE STRING "The Debian package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "proves C pointer code free of memory faults")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"A Clang plugin and command that proves C code free of null dereferences, use
after free, double frees and leaks, or shows a run that fails. It also shows
defects in an editor, through clangd.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The parser's own headers, such as <stddef.h>, which no library depends on.
set(CPACK_DEBIAN_PACKAGE_DEPENDS libclang-common-19-dev)
list(JOIN recommended ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
