# The other end of tests/sdk/io/child_process_test.cpp.
add_executable(test_child child.cpp)
target_link_libraries(test_child PRIVATE saunter_sdk)
add_dependencies(sdk_tests test_child)

# What differs between systems, for the ports that have no time to build all the SDK's tests.
file(GLOB sources CONFIGURE_DEPENDS ../sdk/io/*.cpp)
add_executable(io_tests EXCLUDE_FROM_ALL ${sources} ../support/files.cpp ../support/main.cpp)
target_include_directories(io_tests PRIVATE ..)
target_compile_definitions(io_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS SAUNTER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(io_tests PRIVATE -O0)
target_link_libraries(io_tests PRIVATE saunter_sdk doctest::doctest)
add_dependencies(io_tests test_child)
