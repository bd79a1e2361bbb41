add_executable(probe EXCLUDE_FROM_ALL probe.cpp)

# SDSL is under the GPL, so only these programs link it, and they are never installed.
find_library(RUNFOLD_SDSL sdsl)
pkg_check_modules(RUNFOLD_DIVSUFSORT QUIET IMPORTED_TARGET libdivsufsort libdivsufsort64)
if(NOT RUNFOLD_SDSL OR NOT RUNFOLD_DIVSUFSORT_FOUND)
  return()
endif()

add_executable(sdsl_baseline EXCLUDE_FROM_ALL sdsl_baseline.cpp)
target_compile_options(sdsl_baseline PRIVATE -march=native)
target_link_libraries(sdsl_baseline PRIVATE ${RUNFOLD_SDSL} PkgConfig::RUNFOLD_DIVSUFSORT)

add_executable(tree_baseline EXCLUDE_FROM_ALL tree_baseline.cpp)
target_compile_options(tree_baseline PRIVATE -march=native)
target_link_libraries(tree_baseline PRIVATE runfold ${RUNFOLD_SDSL} PkgConfig::RUNFOLD_DIVSUFSORT)
