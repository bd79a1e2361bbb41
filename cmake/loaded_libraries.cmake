# The libraries that are loaded at their first use (see src/input/shared_library.hpp), so that only
# their headers are used here. It takes from `sources` those that need a library which is absent.

set(RUNFOLD_WITHOUT "" CACHE STRING "Which of libarchive and libgit2 not to use, even if found")
set(RUNFOLD_EMBED "" CACHE PATH "A folder with a file SONAME.zst for each library to embed")

target_link_libraries(runfold PRIVATE ${CMAKE_DL_LIBS})

# Defines RUNFOLD_${name}_SONAME and _DIR. Without a `user`, the source that can be left out, the
# library is required.
function(runfold_load_at_first_use name library module user)
  if(NOT user)
    pkg_check_modules(RUNFOLD_${name} REQUIRED ${module})
  elseif(lib${library} IN_LIST RUNFOLD_WITHOUT)
    set(RUNFOLD_${name}_FOUND FALSE)
  else()
    pkg_check_modules(RUNFOLD_${name} ${module})
  endif()
  if(NOT RUNFOLD_${name}_FOUND)
    message(WARNING "Building without ${module}, and so without the input that needs it")
    list(REMOVE_ITEM sources ${PROJECT_SOURCE_DIR}/${user})
    set(sources ${sources} PARENT_SCOPE)
    return()
  endif()

  set(folder ${RUNFOLD_${name}_LIBDIR})
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${folder}/lib${library}.so
                  OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "SONAME +(lib${library}\\.so\\.?([0-9.]*))" line "${headers}")
  set(soname ${CMAKE_MATCH_1})
  set(${library}_abi ${CMAKE_MATCH_2} PARENT_SCOPE)
  target_include_directories(runfold SYSTEM PRIVATE ${RUNFOLD_${name}_INCLUDE_DIRS})
  target_compile_definitions(runfold PRIVATE RUNFOLD_${name}_SONAME="${soname}"
                                             RUNFOLD_${name}_DIR="${folder}")

  set(packed ${RUNFOLD_EMBED}/${soname}.zst)
  if(RUNFOLD_EMBED AND EXISTS ${packed})
    set(embedded "${embedded}RUNFOLD_EMBED(${library}, \"${soname}\", \"${packed}\")\n" PARENT_SCOPE)
    set(embedded_files ${embedded_files} ${packed} PARENT_SCOPE)
  endif()
endfunction()

runfold_load_at_first_use(EXPAT expat expat "")
runfold_load_at_first_use(PARASAIL parasail parasail-1>=2.4 "")
runfold_load_at_first_use(LIBARCHIVE archive libarchive>=3.4 src/input/archive_reader.cpp)
runfold_load_at_first_use(LIBGIT2 git2 libgit2>=1.1 src/input/git_repository.cpp)

if(embedded)
  file(CONFIGURE OUTPUT embedded/embedded.inc CONTENT "${embedded}")
  set_source_files_properties(src/input/embedded_library.cpp PROPERTIES
      INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/embedded COMPILE_DEFINITIONS RUNFOLD_EMBEDS
      OBJECT_DEPENDS "${embedded_files}" SKIP_UNITY_BUILD_INCLUSION ON)
endif()
