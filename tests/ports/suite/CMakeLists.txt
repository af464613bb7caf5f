# The runtime, with those of its tests that need no SDK.
cmake_minimum_required(VERSION 3.22)
project(saunter_port C CXX)

get_filename_component(root ../../.. ABSOLUTE)
set(SAUNTER_WERROR ON CACHE BOOL "")
set(SAUNTER_INSTALL ON CACHE BOOL "")
add_subdirectory(${root} saunter)
find_package(Threads REQUIRED)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/saunter/bin)  # where Windows will look for the DLL

add_executable(digest digest.c)
target_compile_options(digest PRIVATE -std=c99 -ffp-contract=off)
target_link_libraries(digest PRIVATE saunter::runtime)

add_executable(static_digest digest.c)
target_compile_options(static_digest PRIVATE -std=c99 -ffp-contract=off)
target_link_libraries(static_digest PRIVATE saunter::runtime_static $<$<BOOL:${MINGW}>:-static>)

file(GLOB_RECURSE candidates CONFIGURE_DEPENDS ${root}/tests/runtime/*.cpp)
foreach(source ${candidates})
    file(STRINGS ${source} uses_sdk REGEX "sdk::")
    if(uses_sdk)
        message(NOTICE "Left out, as it needs the SDK: ${source}")
    else()
        list(APPEND sources ${source})
    endif()
endforeach()
foreach(helper files main rigs walker walking)
    list(APPEND sources ${root}/tests/support/${helper}.cpp)
endforeach()

file(COPY /usr/include/doctest DESTINATION include)
add_executable(runtime_tests ${sources})
target_include_directories(runtime_tests PRIVATE ${root}/tests ${root}/sdk/src ${PROJECT_BINARY_DIR}/include)
target_compile_definitions(runtime_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS SAUNTER_SOURCE_DIR="${root}")
saunter_unite_folders(runtime_tests)
set_source_files_properties(${root}/tests/support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(runtime_tests PRIVATE -O1)  # quick enough to build, and to run under an emulator
target_link_libraries(runtime_tests PRIVATE saunter_core Threads::Threads $<$<BOOL:${MINGW}>:-static>)
