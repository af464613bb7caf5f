cmake_minimum_required(VERSION 3.22)
project(game C)

find_package(saunter REQUIRED)
add_executable(game game.c)
set_target_properties(game PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(game PRIVATE saunter::runtime)
