# The same as the Makefile.
cmake_minimum_required(VERSION 3.13)
project(words C)
add_compile_definitions("SEPARATOR=' '")
add_custom_command(OUTPUT legacy.o COMMAND cc -c ${CMAKE_SOURCE_DIR}/legacy.c -o legacy.o VERBATIM)
add_library(library STATIC split.c legacy.o)
add_executable(words main.c)
target_link_libraries(words library)
