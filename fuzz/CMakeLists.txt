add_custom_target(fuzzers)

function(add_fuzzer name source)
  add_executable(fuzz_${name} ${source})
  target_include_directories(fuzz_${name} PRIVATE ../src ../tests)
  target_link_libraries(fuzz_${name} PRIVATE runfold)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endfunction()

foreach(name index_file mediawiki patterns regions sequences tables)
  add_fuzzer(${name} ${name}.cpp)
endforeach()

foreach(format GenBank Embl Gff Gfa)
  string(TOLOWER ${format} name)
  add_fuzzer(${name} annotated.cpp)
  target_compile_definitions(fuzz_${name} PRIVATE RUNFOLD_FUZZED_FORMAT=k${format})
endforeach()

add_test(NAME fuzz_quickly
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR} -seed=1 -runs=3000)
