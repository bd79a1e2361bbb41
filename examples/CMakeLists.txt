cmake_minimum_required(VERSION 3.22)
project(runfold_examples LANGUAGES CXX)

if(NOT TARGET runfold::runfold)
  find_package(runfold REQUIRED)
endif()

add_executable(search search.cpp)
target_link_libraries(search PRIVATE runfold::runfold)
