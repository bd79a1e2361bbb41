add_custom_target(fuzzers)
foreach(name index_file patterns regions sequences)
  add_executable(fuzz_${name} ${name}.cpp)
  target_include_directories(fuzz_${name} PRIVATE ../src ../tests)
  target_link_libraries(fuzz_${name} PRIVATE runfold)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endforeach()

add_test(NAME fuzz_quickly
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR} -seed=1 -runs=3000)
