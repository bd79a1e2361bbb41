find_package(BZip2 REQUIRED)
pkg_check_modules(RUNFOLD_CODECS REQUIRED IMPORTED_TARGET libisal liblzma libzstd)

# These two are loaded at their first use (see shared_library.hpp), so only their headers are used.
pkg_check_modules(RUNFOLD_LIBARCHIVE REQUIRED libarchive>=3.4)
pkg_check_modules(RUNFOLD_LIBGIT2 REQUIRED libgit2>=1.2)
string(REGEX MATCH "^[0-9]+\\.[0-9]+" libgit2_abi "${RUNFOLD_LIBGIT2_VERSION}")
if(APPLE)
  set(libarchive_soname libarchive.13.dylib)
  set(libgit2_soname libgit2.${libgit2_abi}.dylib)
else()
  set(libarchive_soname libarchive.so.13)
  set(libgit2_soname libgit2.so.${libgit2_abi})
endif()

set(input_sources
    archive_kind.cpp archive_reader.cpp codec.cpp decompress.cpp detect.cpp document_splitter.cpp
    encoding.cpp file.cpp file_name.cpp git_history.cpp git_range.cpp git_repository.cpp
    line_reader.cpp listing.cpp path_filter.cpp path_list.cpp pattern_parser.cpp pattern_reader.cpp
    pizza_chili.cpp read_documents.cpp record_cursor.cpp sequence_reader.cpp shared_library.cpp
    stream.cpp)
list(TRANSFORM input_sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/)
target_sources(runfold PRIVATE ${input_sources})
target_include_directories(runfold SYSTEM PRIVATE ${RUNFOLD_LIBARCHIVE_INCLUDE_DIRS}
                                                  ${RUNFOLD_LIBGIT2_INCLUDE_DIRS})
target_compile_definitions(runfold PRIVATE
    RUNFOLD_LIBARCHIVE_SONAME="${libarchive_soname}"
    RUNFOLD_LIBARCHIVE_DIR="${RUNFOLD_LIBARCHIVE_LIBDIR}"
    RUNFOLD_LIBGIT2_SONAME="${libgit2_soname}"
    RUNFOLD_LIBGIT2_DIR="${RUNFOLD_LIBGIT2_LIBDIR}")
target_link_libraries(runfold PRIVATE PkgConfig::RUNFOLD_CODECS BZip2::BZip2 ${CMAKE_DL_LIBS})
