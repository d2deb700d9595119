# One GoogleTest program for each layer. Tests of the command line and of the scripts are in
# Python; scripts/test runs both kinds.
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

foreach(layer theory engines bench render fuzz)
  sources_in(sources ${layer})
  list(FILTER sources EXCLUDE REGEX "/fuzzer.cpp$")
  add_executable(${layer}_tests ${sources})
  target_link_libraries(${layer}_tests PRIVATE parsebench_bench parsebench_render GTest::gmock
                        GTest::gtest_main rapidcheck)
  target_compile_definitions(${layer}_tests PRIVATE TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
  target_compile_options(${layer}_tests PRIVATE -O0)
  use_project_options(${layer}_tests)
  gtest_discover_tests(${layer}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endforeach()

# Every build compiles libFuzzer's entry, so that the linters see it.
add_library(fuzzer_entry OBJECT fuzz/fuzzer.cpp)
use_project_options(fuzzer_entry)
if(PARSEBENCH_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_executable(fuzzer fuzz/targets.cpp)
  target_link_libraries(fuzzer PRIVATE fuzzer_entry parsebench_bench)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  use_project_options(fuzzer)
endif()
