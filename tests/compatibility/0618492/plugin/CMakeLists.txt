cmake_minimum_required(VERSION 3.25)
project(my_engine LANGUAGES CXX)

find_package(parsebench REQUIRED)

add_library(my_engine MODULE my_engine.cpp)
target_link_libraries(my_engine PRIVATE parsebench::plugin)
set_target_properties(my_engine PROPERTIES PREFIX "")
