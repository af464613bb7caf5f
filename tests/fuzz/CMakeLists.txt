option(SAUNTER_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
if(NOT SAUNTER_BUILD_FUZZERS)
    # Never built: it gives the lint their flags.
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_library(fuzzers_for_lint OBJECT EXCLUDE_FROM_ALL ${sources})
    target_link_libraries(fuzzers_for_lint PRIVATE saunter_sdk)
    return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "The fuzzers need Clang: configure a new folder with -DCMAKE_CXX_COMPILER=clang++")
endif()

find_package(fmt REQUIRED)


set(runtime ${PROJECT_SOURCE_DIR}/runtime)
set(sdk ${PROJECT_SOURCE_DIR}/sdk/src)
set(sanitizers address,undefined,float-cast-overflow)

# The code under test is compiled again here, so that the rest of the build needs no instrumentation.
function(add_instrumented_library name)
    add_library(${name} STATIC ${ARGN})
    target_include_directories(${name} PUBLIC ${sdk})
    target_compile_definitions(${name} PUBLIC _GLIBCXX_ASSERTIONS)
    target_compile_options(${name} PUBLIC -O1 -gline-tables-only -UNDEBUG -fsanitize=fuzzer-no-link,${sanitizers}
                                          -fno-sanitize-recover=all)
    target_link_options(${name} PUBLIC -fsanitize=fuzzer,${sanitizers})
    target_link_libraries(${name} PUBLIC fmt::fmt saunter_internals)
endfunction()

file(GLOB sources CONFIGURE_DEPENDS ${runtime}/src/rig/*.cpp ${sdk}/clips/*.cpp ${sdk}/formats/acclaim/*.cpp
     ${sdk}/formats/bvh/*.cpp ${sdk}/formats/text/*.cpp)
add_instrumented_library(fuzzed_readers ${sources} ${sdk}/io/csv.cpp ${sdk}/io/files.cpp ${sdk}/io/text.cpp)

foreach(reader bvh acclaim clip_table)
    add_executable(fuzz_${reader} ${reader}.cpp)
    target_link_libraries(fuzz_${reader} PRIVATE fuzzed_readers)
endforeach()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${runtime}/src/*.cpp)
add_instrumented_library(fuzzed_runtime ${sources})
target_compile_definitions(fuzzed_runtime PRIVATE SAUNTER_SET=portable SAUNTER_VERSION="${PROJECT_VERSION}")
target_compile_options(fuzzed_runtime PRIVATE -march=native)
target_include_directories(fuzzed_runtime SYSTEM PRIVATE ${SAUNTER_HIGHWAY_DIR})
saunter_unite_folders(fuzzed_runtime)
add_executable(fuzz_model model.cpp)
target_link_libraries(fuzz_model PRIVATE fuzzed_runtime)
