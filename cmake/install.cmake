# What `cmake --install` and CPack put in place. A wheel has its own list, in python/.

include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/runfold)
install(TARGETS runfold EXPORT runfold-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS runfold_cli)
install(DIRECTORY include/runfold TYPE INCLUDE)
install(EXPORT runfold-targets NAMESPACE runfold:: DESTINATION ${package_folder})
write_basic_package_version_file(runfold-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/runfold-config.cmake cmake/dependencies.cmake
              ${PROJECT_BINARY_DIR}/runfold-config-version.cmake
        DESTINATION ${package_folder})

cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
           OUTPUT_VARIABLE pc_to_prefix)
configure_file(cmake/runfold.pc.in runfold.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/runfold.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The program describes itself, so these always have its options.
function(runfold_install_help form folder name)
  set(file ${PROJECT_BINARY_DIR}/help.${form})
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:runfold_cli>\" help --as ${form}
                                OUTPUT_FILE \"${file}\" COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${file} DESTINATION ${folder} RENAME ${name})
endfunction()
runfold_install_help(man ${CMAKE_INSTALL_MANDIR}/man1 runfold.1)
runfold_install_help(bash ${CMAKE_INSTALL_DATADIR}/bash-completion/completions runfold)
# Debian's zsh looks in the first of these under /usr/local, but in the second under /usr.
runfold_install_help(zsh ${CMAKE_INSTALL_DATADIR}/zsh/site-functions _runfold)
runfold_install_help(zsh ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions _runfold)
runfold_install_help(fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d runfold.fish)
install(FILES README.md LICENSE CONTRIBUTING.md CITATION.cff TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The runfold project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at their first use, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libarchive13 | libarchive13t64, libexpat1, libgit2-${git2_abi}, libparasail${parasail_abi}")
# For programs that link the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libbz2-dev, libedlib-dev, libfmt-dev, libisal-dev, liblzma-dev, libre2-dev, libxxhash-dev, libzstd-dev, pkg-config")
if(PROJECT_IS_TOP_LEVEL)
  include(CPack)
endif()
