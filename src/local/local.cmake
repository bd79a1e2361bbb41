# parasail has 10 MB of kernels, so it is loaded at its first use and only its header is used here.
pkg_check_modules(RUNFOLD_PARASAIL REQUIRED parasail-1>=2.4)
find_library(RUNFOLD_PARASAIL_LIBRARY parasail HINTS ${RUNFOLD_PARASAIL_LIBDIR} REQUIRED)
file(REAL_PATH ${RUNFOLD_PARASAIL_LIBRARY} parasail_file)
string(REGEX MATCH "libparasail\\.so(\\.([0-9]+))?" parasail_soname ${parasail_file})
set(parasail_abi ${CMAKE_MATCH_2})
target_include_directories(runfold SYSTEM PRIVATE ${RUNFOLD_PARASAIL_INCLUDE_DIRS})
target_compile_definitions(runfold PRIVATE RUNFOLD_PARASAIL_SONAME="${parasail_soname}"
                                           RUNFOLD_PARASAIL_DIR="${RUNFOLD_PARASAIL_LIBDIR}")
