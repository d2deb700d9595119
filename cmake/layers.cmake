# The static libraries that the source folders become.

# The source files in and under the given folders, relative to the current one. Folders named
# runtime/ are left out: they are compiled with generated parsers, not into the program.
function(sources_in result)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
  list(FILTER sources EXCLUDE REGEX "/runtime/[^/]*$")
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

function(use_project_options target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                         $<$<BOOL:${PARSEBENCH_WERROR}>:-Werror>)
  if(PARSEBENCH_UNITY)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source ${sources})
      get_filename_component(folder ${source} DIRECTORY)
      string(REPLACE / _ folder ${folder})
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endforeach()
  endif()
endfunction()

# For code that is never timed.
function(favour_build_time)
  foreach(target ${ARGN})
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endforeach()
endfunction()

# add_layer(NAME FOLDERS folder... [EXCEPT subfolder...] LINKS library...)
function(add_layer name)
  cmake_parse_arguments(layer "" "" "FOLDERS;EXCEPT;LINKS" ${ARGN})
  sources_in(sources ${layer_FOLDERS})
  foreach(folder ${layer_EXCEPT})
    list(FILTER sources EXCLUDE REGEX "^${folder}/")
  endforeach()
  add_library(parsebench_${name} STATIC ${sources})
  target_link_libraries(parsebench_${name} PUBLIC ${layer_LINKS})
  use_project_options(parsebench_${name})
endfunction()

# A build tree finds its data as an installed program does, under share/parsebench.
function(link_shipped_data)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/parsebench)
  foreach(folder bench corpora grammars)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder}
         ${PROJECT_BINARY_DIR}/share/parsebench/${folder} SYMBOLIC)
  endforeach()
endfunction()
