option(SAUNTER_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
if(NOT SAUNTER_BUILD_FUZZERS)
    # Never built: it gives the lint their flags.
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_library(fuzzers_for_lint OBJECT EXCLUDE_FROM_ALL ${sources})
    target_link_libraries(fuzzers_for_lint PRIVATE saunter_sdk)
    target_include_directories(fuzzers_for_lint PRIVATE ${PROJECT_SOURCE_DIR}/viewer/src)
    return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "The fuzzers need Clang: configure a new folder with -DCMAKE_CXX_COMPILER=clang++")
endif()

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TinyGLTF REQUIRED)
find_package(ZLIB REQUIRED)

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
add_instrumented_library(fuzzed_readers ${sources} ${sdk}/io/csv.cpp ${sdk}/io/files.cpp ${sdk}/io/number_marks.cpp
                         ${sdk}/io/system_posix.cpp ${sdk}/io/text.cpp ${runtime}/src/retarget/reattach.cpp)
saunter_unite_folders(fuzzed_readers)

foreach(reader bvh acclaim clip_table fbx_curves gltf performance sightings)
    add_executable(fuzz_${reader} ${reader}.cpp)
    target_link_libraries(fuzz_${reader} PRIVATE fuzzed_readers)
endforeach()
target_sources(fuzz_fbx_curves PRIVATE ${sdk}/formats/fbx/fbx_euler_curves.cpp ${sdk}/formats/fbx/angle_curves.cpp
                                       ${sdk}/formats/scene/frame_grid.cpp)
target_link_libraries(fuzz_fbx_curves PRIVATE ZLIB::ZLIB)
target_sources(fuzz_performance PRIVATE ${PROJECT_SOURCE_DIR}/viewer/src/session/performance.cpp
                                        ${sdk}/playback/shipped_model.cpp)
target_include_directories(fuzz_performance PRIVATE ${PROJECT_SOURCE_DIR}/viewer/src)
target_sources(fuzz_sightings PRIVATE ${sdk}/papers/tracking/sightings.cpp)

file(GLOB sources CONFIGURE_DEPENDS ${sdk}/live/osc_p*.cpp)
add_executable(fuzz_osc osc.cpp ${sources} ${sdk}/live/cues.cpp ${sdk}/live/osc_message_plain.cpp)
target_link_libraries(fuzz_osc PRIVATE fuzzed_readers)
if(TARGET PkgConfig::liblo)
    add_executable(fuzz_osc_liblo osc.cpp ${sources} ${sdk}/live/cues.cpp ${sdk}/live/osc_message_liblo.cpp)
    target_link_libraries(fuzz_osc_liblo PRIVATE fuzzed_readers PkgConfig::liblo)
endif()

# Without the Draco, meshopt and WebP libraries, which are not instrumented.
file(GLOB sources CONFIGURE_DEPENDS ${sdk}/formats/gltf/*.cpp ${sdk}/formats/scene/*.cpp)
list(FILTER sources EXCLUDE REGEX "gltf_writer")
target_sources(fuzz_gltf PRIVATE ${sources})
target_link_libraries(fuzz_gltf PRIVATE nlohmann_json::nlohmann_json PkgConfig::stb TinyGLTF::TinyGLTF)
saunter_unite_folders(fuzz_gltf)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${runtime}/src/*.cpp)
add_instrumented_library(fuzzed_runtime ${sources})
target_compile_definitions(fuzzed_runtime PRIVATE SAUNTER_SET=portable SAUNTER_VERSION="${PROJECT_VERSION}")
target_compile_options(fuzzed_runtime PRIVATE -march=native)
target_include_directories(fuzzed_runtime SYSTEM PRIVATE ${SAUNTER_HIGHWAY_DIR})
saunter_unite_folders(fuzzed_runtime)
foreach(input mapping model saved_state)
    add_executable(fuzz_${input} ${input}.cpp)
    target_link_libraries(fuzz_${input} PRIVATE fuzzed_runtime)
endforeach()
