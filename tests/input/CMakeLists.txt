add_executable(input_tests archive_test.cpp collection_test.cpp compression_test.cpp
                           directory_test.cpp fixture.cpp git_test.cpp pattern_test.cpp
                           sequence_test.cpp streaming_test.cpp)
target_include_directories(input_tests PRIVATE ../../src)
target_link_libraries(input_tests PRIVATE runfold GTest::gtest_main Threads::Threads)
add_test(NAME input_tests COMMAND input_tests)
