# Source that the build writes: the lists of engines and subcommands, the embedded files, and the
# record of the build.

set(generated ${PROJECT_BINARY_DIR}/generated)

# Fills `template` as generated/`output`.cpp. Each source of `target` that matches `regex` gets a
# declaration and a call of `function`, in which \\1 stands for the group in `regex`.
function(generate_calls target template output regex function parameter_type argument)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "${regex}")
  foreach(source ${sources})
    string(REGEX REPLACE "${regex}" "${function}" name ${source})
    string(APPEND DECLARATIONS "void ${name}(${parameter_type}&);\n")
    string(APPEND CALLS "  ${name}(${argument});\n")
  endforeach()
  configure_file(cmake/${template} ${generated}/${output}.cpp @ONLY)
  target_sources(${target} PRIVATE ${generated}/${output}.cpp)
endfunction()

function(generate_engine_list target LIST BASE)
  generate_calls(${target} engine_list.cpp.in ${LIST} "^engines/.*/([^/]*)/engine.cpp$" "add_\\1_engines"
                 Registry registry)
endfunction()

function(generate_embedded_files)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
       engines/*.in engines/*.hpp engines/*.cpp render/*.in theory/lex/runtime/*)
  list(FILTER files INCLUDE REGEX "\\.in$|/runtime/[^/]*$|^engines/outcome.hpp$")
  add_custom_command(
    OUTPUT ${generated}/embedded_files.cpp
    COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DOUTPUT=${generated}/embedded_files.cpp
            -P cmake/embed.cmake
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    DEPENDS ${files} cmake/embed.cmake cmake/embedded_files.cpp.in
    VERBATIM)
  target_sources(parsebench_system PRIVATE ${generated}/embedded_files.cpp)
endfunction()

# Runs on every build, since the commit changes without CMake's knowledge.
function(generate_build_info)
  string(TOUPPER ${CMAKE_BUILD_TYPE} type)
  string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}}" flags)
  add_custom_target(parsebench_build_info
    COMMAND ${CMAKE_COMMAND} -DVERSION=${PROJECT_VERSION} "-DFLAGS=${flags}"
            "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
            -DOUTPUT=${generated}/build_info.cpp -P cmake/build_info.cmake
    BYPRODUCTS ${generated}/build_info.cpp
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    VERBATIM)
  target_sources(parsebench_bench PRIVATE ${generated}/build_info.cpp)
endfunction()

function(add_generated_sources)
  generate_engine_list(parsebench_engines portable_engines "")
  generate_engine_list(parsebench_native_engines shipped_engines " = portable_engines()")
  generate_calls(parsebench all_commands.cpp.in all_commands "^.*/([^/]*)_command.cpp$"
                 "add_\\1_command" Program program)
  generate_embedded_files()
  generate_build_info()
endfunction()
