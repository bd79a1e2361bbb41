find_package(GTest REQUIRED)

# Optimising the tests' own code takes longer than it saves.
add_compile_options($<$<CONFIG:Release>:-O1>)

add_subdirectory(input)
add_subdirectory(release)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/(input|release)/")
add_executable(core_tests ${sources})
target_include_directories(core_tests PRIVATE . ../src)
target_compile_definitions(core_tests PRIVATE RUNFOLD_GOLDEN="${CMAKE_CURRENT_SOURCE_DIR}/golden")
target_link_libraries(core_tests PRIVATE runfold GTest::gtest_main Threads::Threads)

# In two halves, which can run side by side.
add_test(NAME oracle_tests COMMAND core_tests --gtest_brief=1 --gtest_filter=Oracle/*)
add_test(NAME core_tests COMMAND core_tests --gtest_brief=1 --gtest_filter=-Oracle/*)

runfold_unify_folders(input_tests)
runfold_unify_folders(core_tests)

# The commands, end to end. Debian installs pytest for its own Python, which may not be the first.
find_program(RUNFOLD_PYTEST NAMES pytest-3 pytest REQUIRED)
set(settings RUNFOLD=$<TARGET_FILE:runfold_cli> PYTHONDONTWRITEBYTECODE=1)
if(RUNFOLD_SANITIZE)
  list(APPEND settings RUNFOLD_SANITIZED=1
       LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp:print_suppressions=0)
endif()
set(pytest ${CMAKE_COMMAND} -E env ${settings}
    ${RUNFOLD_PYTEST} -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/cli)
add_test(NAME cli_tests COMMAND ${pytest})

if(RUNFOLD_PYTHON AND NOT RUNFOLD_SANITIZE)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  add_test(NAME python_tests
           COMMAND ${CMAKE_COMMAND} -E env ${settings} PYTHONPATH=${PROJECT_BINARY_DIR}/python
                   ${Python_EXECUTABLE} -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
endif()

# A part that meets every layout and is quick even without optimisation, for the sanitizers in CI.
add_test(NAME core_sample
         COMMAND core_tests --gtest_brief=1 --gtest_filter=*Golden*:*RandomCollections*)
set_tests_properties(core_sample PROPERTIES LABELS sample)

# The part of the above that runs on several threads, for ThreadSanitizer.
add_test(NAME core_threads COMMAND core_tests --gtest_filter=*Threads*)
add_test(NAME cli_threads COMMAND ${pytest} -k thread)
set_tests_properties(core_threads cli_threads PROPERTIES LABELS threads)
