# The test builds these from outside. They are listed here for the lint.
add_library(package_programs OBJECT EXCLUDE_FROM_ALL game.c tool.cpp)
target_link_libraries(package_programs PRIVATE saunter::runtime saunter::sdk)

find_package(Threads REQUIRED)
add_executable(threaded_host threaded_host.cpp)
target_link_libraries(threaded_host PRIVATE saunter::sdk Threads::Threads)
# Away from the saunter command, which the library must find by itself.
set_target_properties(threaded_host PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME threaded_host_take COMMAND saunter_cli generate ${saunter_MODEL_DIR}/walk-run.saunter --seconds 0.5 -o take.fbx)
add_test(NAME threaded_host COMMAND threaded_host take.fbx)
set_tests_properties(threaded_host_take PROPERTIES FIXTURES_SETUP threaded_host_take)
set_tests_properties(threaded_host PROPERTIES FIXTURES_REQUIRED threaded_host_take TIMEOUT 300)

if(SAUNTER_INSTALL AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR})
endif()
