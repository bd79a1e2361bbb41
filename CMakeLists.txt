cmake_minimum_required(VERSION 3.22)
project(runfold VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Store a repetitive collection in little space and search it in place")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(RUNFOLD_TESTS "Build the tests" OFF)
set(RUNFOLD_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(GNUInstallDirs)
include(cmake/flags.cmake)
include(cmake/unity.cmake)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
pkg_check_modules(RUNFOLD_STORAGE REQUIRED IMPORTED_TARGET libxxhash>=0.8 libzstd)

add_library(runfold)
add_library(runfold::runfold ALIAS runfold)
target_compile_features(runfold PUBLIC cxx_std_20)
target_compile_definitions(runfold PRIVATE RUNFOLD_VERSION="${PROJECT_VERSION}")
target_include_directories(runfold PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                   PRIVATE src)
target_link_libraries(runfold PRIVATE fmt::fmt Threads::Threads PkgConfig::RUNFOLD_STORAGE)
file(GLOB sources CONFIGURE_DEPENDS src/*/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/input/")
target_sources(runfold PRIVATE ${sources})
include(src/input/input.cmake)

runfold_unify_folders(runfold)

add_subdirectory(cli)
runfold_unify_folders(runfold_cli)

install(TARGETS runfold)
install(DIRECTORY include/runfold TYPE INCLUDE)

if(RUNFOLD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
