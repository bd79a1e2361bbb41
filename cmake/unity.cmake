# Most of the time to compile a small file goes into the standard headers, so each folder is
# compiled as one unit. That makes a full build, and clang-tidy, about three times faster.
option(RUNFOLD_UNITY "Compile the sources of each folder as one unit" ON)

function(runfold_unify_folders target)
  if(NOT RUNFOLD_UNITY)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  get_target_property(base ${target} SOURCE_DIR)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${base})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()
