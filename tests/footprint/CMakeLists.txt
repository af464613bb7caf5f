# What an engine programmer checks, on the shared library that a game links.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
endif()
find_package(Threads REQUIRED)
set(model ${PROJECT_SOURCE_DIR}/assets/models/ten-walks.saunter)

add_executable(footprint_tests hooks_test.cpp ../support/main.cpp)
target_include_directories(footprint_tests PRIVATE ..)
target_compile_definitions(footprint_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS SAUNTER_MODEL="${model}")
target_compile_options(footprint_tests PRIVATE -O0)
target_link_libraries(footprint_tests PRIVATE saunter doctest::doctest ${CMAKE_DL_LIBS})
add_test(NAME footprint COMMAND footprint_tests)

if(CMAKE_BUILD_TYPE STREQUAL "Release")
    add_test(NAME binary COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE:saunter>
                                 $<$<TARGET_EXISTS:saunter_avx2>:${PROJECT_BINARY_DIR}/runtime>)
endif()

# The runtime again, under ThreadSanitizer, for this machine's instruction set alone.
get_target_property(sources saunter_objects SOURCES)
get_target_property(simd_sources saunter_portable SOURCES)
add_executable(threads_under_tsan threads.cpp ${sources} ${simd_sources})
target_include_directories(threads_under_tsan PRIVATE ..)
target_include_directories(threads_under_tsan SYSTEM PRIVATE ${SAUNTER_HIGHWAY_DIR})
target_compile_definitions(threads_under_tsan PRIVATE SAUNTER_SET=portable SAUNTER_VERSION="")
target_compile_options(threads_under_tsan PRIVATE -O0 -march=native -fsanitize=thread)
target_link_options(threads_under_tsan PRIVATE -fsanitize=thread)
target_link_libraries(threads_under_tsan PRIVATE saunter_internals Threads::Threads)
saunter_unite_folders(threads_under_tsan)
add_test(NAME threads COMMAND threads_under_tsan ${model})
