# The other end of tests/sdk/io/child_process_test.cpp.
add_executable(test_child child.cpp)
target_link_libraries(test_child PRIVATE saunter_sdk)
add_dependencies(sdk_tests test_child)
