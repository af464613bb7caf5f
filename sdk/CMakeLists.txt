find_package(assimp REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(TinyGLTF REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET GLOBAL stb)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(saunter_sdk STATIC ${sources})
target_include_directories(saunter_sdk PUBLIC src)
target_link_libraries(saunter_sdk PUBLIC saunter_core fmt::fmt nlohmann_json::nlohmann_json PkgConfig::stb
                                  PRIVATE assimp::assimp Eigen3::Eigen Threads::Threads TinyGLTF::TinyGLTF ZLIB::ZLIB)

# Training's element-wise loops are left to the compiler's vectoriser.
file(GLOB training CONFIGURE_DEPENDS src/training/*.cpp)
set_source_files_properties(${training} PROPERTIES COMPILE_OPTIONS "-fopenmp-simd;-ftree-vectorize")

# The benchmark's baseline is also built for the wider instruction sets, and chosen at run time.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set(avx2_flags -mavx2 -mfma)
    set(avx512_flags -mavx512dq -mfma $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
    foreach(set avx2 avx512)
        add_library(saunter_baseline_${set} STATIC src/bench/baseline.cpp)
        target_include_directories(saunter_baseline_${set} PRIVATE src)
        target_compile_definitions(saunter_baseline_${set} PRIVATE SAUNTER_BASELINE=${set})
        target_compile_options(saunter_baseline_${set} PRIVATE -O2 ${${set}_flags})
        target_link_libraries(saunter_baseline_${set} PRIVATE Eigen3::Eigen)
        target_link_libraries(saunter_sdk PRIVATE saunter_baseline_${set})
    endforeach()
endif()

add_subdirectory(api)
add_subdirectory(cli)
