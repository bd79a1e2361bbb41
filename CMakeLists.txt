cmake_minimum_required(VERSION 3.22)
project(runfold VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Store a repetitive collection in little space and search it in place")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(RUNFOLD_TESTS "Build the tests, the example and the benchmark baseline" OFF)
option(RUNFOLD_PYTHON "Build the Python module; needs nanobind" OFF)
option(RUNFOLD_FUZZ "With the tests, build the fuzzers; needs Clang" OFF)
set(RUNFOLD_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(GNUInstallDirs)
include(cmake/flags.cmake)
include(cmake/unity.cmake)
set(runfold_need REQUIRED)
include(cmake/dependencies.cmake)

add_library(runfold)
add_library(runfold::runfold ALIAS runfold)
# So that it can go into a shared object, such as the Python module, at no cost to programs.
set_target_properties(runfold PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(runfold PRIVATE -fno-semantic-interposition)
target_compile_features(runfold PUBLIC cxx_std_20)
target_compile_definitions(runfold PRIVATE RUNFOLD_VERSION="${PROJECT_VERSION}")
target_include_directories(runfold PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                   PRIVATE src)
target_link_libraries(runfold PRIVATE BZip2::BZip2 fmt::fmt-header-only
                                      PkgConfig::RUNFOLD_LIBRARIES Threads::Threads)

include(CheckCXXSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES PkgConfig::RUNFOLD_LIBRARIES)
check_cxx_symbol_exists(XXH3_64bits_dispatch xxh_x86dispatch.h RUNFOLD_XXHASH_DISPATCHES)
unset(CMAKE_REQUIRED_LIBRARIES)
if(RUNFOLD_XXHASH_DISPATCHES)
  target_compile_definitions(runfold PRIVATE RUNFOLD_XXHASH_DISPATCHES)
endif()

file(GLOB sources CONFIGURE_DEPENDS src/*/*.cpp)
include(cmake/loaded_libraries.cmake)
target_sources(runfold PRIVATE ${sources})

runfold_unify_folders(runfold)

add_subdirectory(cli)
runfold_unify_folders(runfold_cli)

if(RUNFOLD_PYTHON)
  add_subdirectory(python)
endif()
if(NOT SKBUILD)
  include(cmake/install.cmake)
endif()

if(RUNFOLD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
  add_subdirectory(bench)
  if(RUNFOLD_FUZZ)
    add_subdirectory(fuzz)
  endif()
endif()
