# In the order of `runfold --help`, with those of one group together. The file commands/NAME.cpp
# defines `Command NAME_command()`.
set(commands
    build
    add
    merge
    convert
    count
    locate
    align
    docs
    matrix
    amplicons
    grep
    log
    ms
    mem
    extract
    list
    stats
    array
    repeats
    mums
    measure
    verify
    bench)

foreach(command IN LISTS commands)
  list(APPEND command_sources commands/${command}.cpp)
  string(APPEND command_declarations "Command ${command}_command();\n")
  string(APPEND command_calls "${command}_command(), ")
endforeach()
configure_file(all_commands.cpp.in all_commands.cpp @ONLY)

file(GLOB shared_sources CONFIGURE_DEPENDS
     *.cpp arguments/*.cpp help/*.cpp options/*.cpp terminal/*.cpp)
add_executable(runfold_cli
    ${shared_sources} ${command_sources} ${CMAKE_CURRENT_BINARY_DIR}/all_commands.cpp)
set_target_properties(runfold_cli PROPERTIES
    OUTPUT_NAME runfold RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(runfold_cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(runfold_cli PRIVATE runfold::runfold fmt::fmt-header-only Threads::Threads)

# Starting the process is most of a small search, and loading libstdc++ half of that. A shared fmt,
# edlib or RE2 would load it too.
if(NOT BUILD_SHARED_LIBS AND NOT RUNFOLD_SANITIZE)
  target_link_options(runfold_cli PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
  find_library(RUNFOLD_STATIC_EDLIB libedlib.a HINTS ${RUNFOLD_LIBRARIES_LIBRARY_DIRS})
  if(RUNFOLD_STATIC_EDLIB)
    target_link_libraries(runfold_cli PRIVATE ${RUNFOLD_STATIC_EDLIB})
  endif()
  find_library(RUNFOLD_STATIC_RE2 libre2.a HINTS ${RUNFOLD_LIBRARIES_LIBRARY_DIRS})
  if(RUNFOLD_STATIC_RE2)
    target_link_libraries(runfold_cli PRIVATE ${RUNFOLD_STATIC_RE2})
  endif()
endif()
