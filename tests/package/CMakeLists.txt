# Compiled here too, for the warnings and the lint.
add_library(package_game_check OBJECT game/game.c)
target_link_libraries(package_game_check PRIVATE saunter)

add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${CMAKE_CURRENT_BINARY_DIR}/scratch)
