cmake_minimum_required(VERSION 3.19)
project(tube LANGUAGES C)

find_package(zedc REQUIRED)
add_executable(tube tube.c)
target_link_libraries(tube PRIVATE zedc::zedc)
