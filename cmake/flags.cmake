# Compiler settings for every target of the project.

include(CheckCXXCompilerFlag)

add_compile_options(-Wall -Wextra)
add_compile_options(-Wno-psabi)  # a note on passing aligned types to code from GCC before 4.6
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # a false alarm on joining strings
endif()

# Intel's cores from Skylake to Comet Lake do not cache a jump that touches a 32-byte boundary, so
# without this the speed of a hot loop depends on where the linker happens to put it.
set(align_jumps -Wa,-mbranches-within-32B-boundaries)
check_cxx_compiler_flag(${align_jumps} RUNFOLD_CAN_ALIGN_JUMPS)
if(RUNFOLD_CAN_ALIGN_JUMPS)
  add_compile_options($<$<CONFIG:Release>:${align_jumps}>)
endif()

if(RUNFOLD_SANITIZE)
  add_compile_options(-fsanitize=${RUNFOLD_SANITIZE} -fno-sanitize-recover=all)
  add_compile_definitions(RUNFOLD_SANITIZED _GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${RUNFOLD_SANITIZE})
endif()

# The tests share this build, so it has edge counters but not the slow tracing of comparisons.
if(RUNFOLD_FUZZ)
  add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table)
endif()

find_program(RUNFOLD_CCACHE ccache)
if(RUNFOLD_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${RUNFOLD_CCACHE})
endif()
