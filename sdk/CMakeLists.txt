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

saunter_unite_folders(saunter_sdk)
# Training's element-wise loops are left to the compiler's vectoriser.
target_compile_options(saunter_sdk PRIVATE -fopenmp-simd -ftree-vectorize)

# The benchmark's baseline is built for each instruction set, and chosen at run time.
set(sets portable)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    list(APPEND sets avx2 avx512)
    set(avx2_flags -mavx2 -mfma)
    set(avx512_flags -march=skylake-avx512 -mprefer-vector-width=512 $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()
foreach(set ${sets})
    add_library(saunter_baseline_${set} STATIC baseline/baseline.cpp)
    target_include_directories(saunter_baseline_${set} PRIVATE src)
    target_compile_definitions(saunter_baseline_${set} PRIVATE SAUNTER_BASELINE=${set} NDEBUG)
    target_compile_options(saunter_baseline_${set} PRIVATE -O3 ${${set}_flags})
    target_link_libraries(saunter_baseline_${set} PRIVATE Eigen3::Eigen)
    target_link_libraries(saunter_sdk PRIVATE saunter_baseline_${set})
endforeach()

add_subdirectory(api)
add_subdirectory(cli)
