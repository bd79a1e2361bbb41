# Installs the library, its headers and a package for find_package(runfold).

include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/runfold)
install(TARGETS runfold EXPORT runfold-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/runfold TYPE INCLUDE)
install(EXPORT runfold-targets NAMESPACE runfold:: DESTINATION ${package_folder})
write_basic_package_version_file(runfold-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/runfold-config.cmake cmake/dependencies.cmake
              ${PROJECT_BINARY_DIR}/runfold-config-version.cmake
        DESTINATION ${package_folder})
