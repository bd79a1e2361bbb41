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

add_compile_options(-Wall -Wextra)
if(RUNFOLD_SANITIZE)
  add_compile_options(-fsanitize=${RUNFOLD_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${RUNFOLD_SANITIZE})
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

add_library(runfold)
add_library(runfold::runfold ALIAS runfold)
target_compile_features(runfold PUBLIC cxx_std_20)
target_include_directories(runfold PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                   PRIVATE src)
target_link_libraries(runfold PRIVATE fmt::fmt Threads::Threads)
include(src/input/input.cmake)

if(RUNFOLD_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  add_subdirectory(tests/input)
endif()
