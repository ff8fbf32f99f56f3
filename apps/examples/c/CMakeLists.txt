cmake_minimum_required(VERSION 3.22)
project(pitcut_c_example LANGUAGES C)

find_package(pitcut 0.2 REQUIRED)

add_executable(nested_pits nested_pits.c)
target_link_libraries(nested_pits PRIVATE pitcut::pitcut)
set_target_properties(nested_pits PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)

enable_testing()
add_test(NAME checks_its_pits COMMAND nested_pits)
