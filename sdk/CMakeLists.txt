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
pkg_check_modules(liblo QUIET IMPORTED_TARGET GLOBAL liblo)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/osc_message_[a-z]+\\.cpp$")
add_library(saunter_sdk STATIC ${sources})
target_include_directories(saunter_sdk PUBLIC src)
# TinyGLTF must come before Assimp and Draco: Debian's Draco exports another version of it, under the same names.
target_link_libraries(saunter_sdk PUBLIC saunter_core fmt::fmt nlohmann_json::nlohmann_json PkgConfig::stb
                                  PRIVATE TinyGLTF::TinyGLTF assimp::assimp Eigen3::Eigen Threads::Threads ZLIB::ZLIB)

# Each of these may be missing. A file that needs one is then refused, or warned of, by the name of what it uses.
find_package(meshoptimizer QUIET)
pkg_check_modules(draco QUIET IMPORTED_TARGET GLOBAL draco)
pkg_check_modules(utf8proc QUIET IMPORTED_TARGET GLOBAL libutf8proc)
pkg_check_modules(webp QUIET IMPORTED_TARGET GLOBAL libwebp)
function(saunter_use_if_found library definition loss)
    if(TARGET ${library})
        target_link_libraries(saunter_sdk PRIVATE ${library})
        target_compile_definitions(saunter_sdk PUBLIC ${definition})
    else()
        message(STATUS "Saunter: ${library} was not found, so ${loss}")
    endif()
endfunction()
saunter_use_if_found(meshoptimizer::meshoptimizer SAUNTER_HAS_MESHOPT "glTF packed with meshopt is refused")
saunter_use_if_found(PkgConfig::draco SAUNTER_HAS_DRACO "glTF packed with Draco is refused")
saunter_use_if_found(PkgConfig::webp SAUNTER_HAS_WEBP "WebP textures are left off")
saunter_use_if_found(PkgConfig::utf8proc SAUNTER_HAS_UTF8PROC "an accent typed in two ways gives two names")

if(TARGET PkgConfig::liblo)
    target_sources(saunter_sdk PRIVATE src/live/osc_message_liblo.cpp)
    target_link_libraries(saunter_sdk PRIVATE PkgConfig::liblo)
else()
    message(STATUS "Saunter: liblo was not found, so the SDK reads and writes OSC messages by itself")
    target_sources(saunter_sdk PRIVATE src/live/osc_message_plain.cpp)
endif()

target_link_libraries(saunter_sdk PRIVATE ${CMAKE_DL_LIBS} $<$<BOOL:${WIN32}>:ws2_32>)

include(CheckCXXSourceCompiles)
check_cxx_source_compiles([[
    #include <charconv>
    int main(int, char** words) { double value; return *std::from_chars(*words, *words + 1, value).ptr; }]]
    SAUNTER_HAS_DOUBLE_FROM_CHARS)
if(NOT SAUNTER_HAS_DOUBLE_FROM_CHARS)
    find_package(FastFloat REQUIRED)
    target_link_libraries(saunter_sdk PRIVATE FastFloat::fast_float)
    target_compile_definitions(saunter_sdk PRIVATE SAUNTER_USE_FAST_FLOAT)
endif()

saunter_unite_folders(saunter_sdk)
# The systems' headers define macros that the rest of their folder must not meet.
set_source_files_properties(src/io/system_posix.cpp src/io/system_socket.cpp src/io/system_windows.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # std::codecvt<wchar_t, char, mbstate_t>::do_in. The source says why.
    set(narrow_to_wide _ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_)
    set_source_files_properties(src/io/system_mingw_paths.cpp PROPERTIES
                                COMPILE_DEFINITIONS SAUNTER_NARROW_TO_WIDE="${narrow_to_wide}")
    target_link_options(saunter_sdk INTERFACE LINKER:--wrap=${narrow_to_wide} LINKER:--undefined=__wrap_${narrow_to_wide})
endif()
# Training's element-wise loops are left to the compiler's vectoriser.
target_compile_options(saunter_sdk PRIVATE -fopenmp-simd -ftree-vectorize)

# The benchmark's baseline is built for each instruction set, and chosen at run time.
set(sets portable)
if(SAUNTER_TARGET_IS_X86_64)
    list(APPEND sets avx2 avx512)
    set(avx2_flags -mavx2 -mfma)
    set(avx512_flags -march=skylake-avx512 -mprefer-vector-width=512 $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()
foreach(set ${sets})
    add_library(saunter_baseline_${set} STATIC baseline/baseline.cpp)
    target_include_directories(saunter_baseline_${set} PRIVATE src)
    target_compile_definitions(saunter_baseline_${set} PRIVATE SAUNTER_BASELINE=${set} NDEBUG)
    target_compile_options(saunter_baseline_${set} PRIVATE -O3 ${${set}_flags} ${saunter_wide_vector_flags})
    target_link_libraries(saunter_baseline_${set} PRIVATE Eigen3::Eigen)
    target_link_libraries(saunter_sdk PRIVATE saunter_baseline_${set})
endforeach()

add_subdirectory(api)
add_subdirectory(cli)
