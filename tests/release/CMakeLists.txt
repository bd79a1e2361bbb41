# Programs written against a release must keep compiling, and keep printing what they printed then.
set(compare ${CMAKE_CURRENT_SOURCE_DIR}/compare)
set(release ${CMAKE_CURRENT_SOURCE_DIR}/0.1.0)

add_executable(release_library 0.1.0/library.cpp)
target_link_libraries(release_library PRIVATE runfold::runfold)
target_compile_options(release_library PRIVATE -Wno-missing-field-initializers)
add_test(NAME release_library
         COMMAND ${compare} ${release}/library.out $<TARGET_FILE:release_library>)

add_test(NAME release_command
         COMMAND ${CMAKE_COMMAND} -E env RUNFOLD=$<TARGET_FILE:runfold_cli>
                 ${compare} ${release}/command.out sh ${release}/command.sh)

if(RUNFOLD_PYTHON AND NOT RUNFOLD_SANITIZE)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  add_test(NAME release_module
           COMMAND ${CMAKE_COMMAND} -E env PYTHONDONTWRITEBYTECODE=1
                   PYTHONPATH=${PROJECT_BINARY_DIR}/python
                   ${compare} ${release}/module.out ${Python_EXECUTABLE} ${release}/module.py)
endif()
