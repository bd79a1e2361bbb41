find_package(GTest REQUIRED)

# Optimising the tests' own code takes longer than it saves.
add_compile_options($<$<CONFIG:Release>:-O1>)

add_subdirectory(input)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/input/")
add_executable(core_tests ${sources})
target_include_directories(core_tests PRIVATE . ../src)
target_compile_definitions(core_tests PRIVATE RUNFOLD_GOLDEN="${CMAKE_CURRENT_SOURCE_DIR}/golden")
target_link_libraries(core_tests PRIVATE runfold GTest::gtest_main Threads::Threads)
add_test(NAME core_tests COMMAND core_tests)

runfold_unify_folders(input_tests)
runfold_unify_folders(core_tests)
