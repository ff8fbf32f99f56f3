cmake_minimum_required(VERSION 3.22)
project(pitcut_cpp_example LANGUAGES CXX)

find_package(pitcut 0.2 REQUIRED)

add_executable(nested_pits nested_pits.cpp)
target_link_libraries(nested_pits PRIVATE pitcut::pitcut)

enable_testing()
add_test(NAME checks_its_pits COMMAND nested_pits)
