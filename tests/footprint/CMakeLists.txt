# What an engine programmer checks, on the shared library that a game links.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
endif()
find_package(Threads REQUIRED)

# Each format of model runs other code.
set(models human locomotion ten-walks)
foreach(model IN LISTS models)
    set(target footprint_${model})
    add_executable(${target} hooks_test.cpp ../support/main.cpp)
    target_include_directories(${target} PRIVATE ..)
    target_compile_definitions(${target} PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                                                 SAUNTER_MODEL="${PROJECT_SOURCE_DIR}/assets/models/${model}.saunter")
    target_compile_options(${target} PRIVATE -O0)
    target_link_libraries(${target} PRIVATE saunter doctest::doctest ${CMAKE_DL_LIBS})
    add_test(NAME ${target} COMMAND ${target})
endforeach()

if(CMAKE_BUILD_TYPE STREQUAL "Release")
    add_test(NAME binary COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE:saunter>
                                 $<$<TARGET_EXISTS:saunter_avx2>:${PROJECT_BINARY_DIR}/runtime>)
endif()

# The runtime again, under ThreadSanitizer, for this machine's instruction set alone.
get_target_property(sources saunter_objects SOURCES)
get_target_property(setup_sources saunter_setup SOURCES)
list(APPEND sources ${setup_sources})
get_target_property(simd_sources saunter_portable SOURCES)
add_executable(threads_under_tsan threads.cpp ${sources} ${simd_sources})
target_include_directories(threads_under_tsan PRIVATE ..)
target_include_directories(threads_under_tsan SYSTEM PRIVATE ${SAUNTER_HIGHWAY_DIR})
target_compile_definitions(threads_under_tsan PRIVATE SAUNTER_SET=portable SAUNTER_VERSION="")
target_compile_options(threads_under_tsan PRIVATE -O0 -march=native -fsanitize=thread)
target_link_options(threads_under_tsan PRIVATE -fsanitize=thread)
target_link_libraries(threads_under_tsan PRIVATE saunter_internals Threads::Threads)
saunter_unite_folders(threads_under_tsan)
foreach(model IN LISTS models)
    add_test(NAME threads_${model} COMMAND threads_under_tsan ${PROJECT_SOURCE_DIR}/assets/models/${model}.saunter)
endforeach()
