# The test builds these from outside. They are listed here for the lint.
add_library(package_programs OBJECT EXCLUDE_FROM_ALL game.c tool.cpp)
target_link_libraries(package_programs PRIVATE saunter::runtime saunter::sdk)

if(SAUNTER_INSTALL AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR})
endif()
