# These are loaded at their first use (see shared_library.hpp), so only their headers are used.
pkg_check_modules(RUNFOLD_EXPAT REQUIRED expat)
pkg_check_modules(RUNFOLD_LIBARCHIVE REQUIRED libarchive>=3.4)
pkg_check_modules(RUNFOLD_LIBGIT2 REQUIRED libgit2>=1.1)
string(REGEX MATCH "^[0-9]+\\.[0-9]+" libgit2_abi "${RUNFOLD_LIBGIT2_VERSION}")
target_include_directories(runfold SYSTEM PRIVATE ${RUNFOLD_LIBARCHIVE_INCLUDE_DIRS}
                                                  ${RUNFOLD_LIBGIT2_INCLUDE_DIRS}
                                                  ${RUNFOLD_EXPAT_INCLUDE_DIRS})
target_compile_definitions(runfold PRIVATE
    RUNFOLD_EXPAT_SONAME="libexpat.so.1"
    RUNFOLD_EXPAT_DIR="${RUNFOLD_EXPAT_LIBDIR}"
    RUNFOLD_LIBARCHIVE_SONAME="libarchive.so.13"
    RUNFOLD_LIBARCHIVE_DIR="${RUNFOLD_LIBARCHIVE_LIBDIR}"
    RUNFOLD_LIBGIT2_SONAME="libgit2.so.${libgit2_abi}"
    RUNFOLD_LIBGIT2_DIR="${RUNFOLD_LIBGIT2_LIBDIR}")
target_link_libraries(runfold PRIVATE ${CMAKE_DL_LIBS})
