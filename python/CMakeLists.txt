find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB bindings CONFIGURE_DEPENDS *.cpp)
nanobind_add_module(_core STABLE_ABI NB_SUPPRESS_WARNINGS ${bindings})
target_link_libraries(_core PRIVATE runfold::runfold)
runfold_unify_folders(_core)

# The build folder holds a whole package, for the tests and for PYTHONPATH.
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/runfold)
file(GLOB package CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} runfold/*.py* runfold/py.typed)
foreach(file IN LISTS package)
  configure_file(${file} ${file} COPYONLY)
endforeach()

if(SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION runfold)
  install(TARGETS runfold_cli RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
if(SKBUILD AND RUNFOLD_LICENCES)  # of the libraries that a portable wheel holds
  install(DIRECTORY ${RUNFOLD_LICENCES}/ DESTINATION ${SKBUILD_METADATA_DIR}/licenses/libraries)
endif()
