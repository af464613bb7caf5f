# Only their headers are used, so a cross build needs no port of either.
find_path(SAUNTER_GLM_DIR glm/glm.hpp REQUIRED DOC "The folder that holds glm/")
find_path(SAUNTER_HIGHWAY_DIR hwy/highway.h REQUIRED DOC "The folder that holds hwy/")

add_library(saunter_internals INTERFACE)
target_include_directories(saunter_internals INTERFACE include src)
target_include_directories(saunter_internals SYSTEM INTERFACE ${SAUNTER_GLM_DIR})
target_compile_definitions(saunter_internals INTERFACE SAUNTER_STATIC)
# A fused multiply-add rounds once where two operations round twice, and motion is to be the same on every CPU.
target_compile_options(saunter_internals INTERFACE $<$<NOT:$<BOOL:${MSVC}>>:-ffp-contract=off>)
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # It would trust an inline function to spare the registers that its own copy spares, though another may be linked.
    target_compile_options(saunter_internals INTERFACE -fno-ipa-ra)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB simd_sources CONFIGURE_DEPENDS src/*/simd/*.cpp)
file(GLOB paper_sources CONFIGURE_DEPENDS src/networks/papers/*.cpp)
list(REMOVE_ITEM sources ${simd_sources})
if(NOT SAUNTER_PAPER_NETWORKS)
    list(REMOVE_ITEM sources ${paper_sources})
    set_source_files_properties(src/networks/kinds.cpp PROPERTIES COMPILE_DEFINITIONS SAUNTER_NO_PAPER_NETWORKS)
endif()
add_library(saunter_objects OBJECT ${sources})
target_compile_definitions(saunter_objects PRIVATE SAUNTER_EXPORTS SAUNTER_VERSION="${PROJECT_VERSION}")
target_link_libraries(saunter_objects PRIVATE saunter_internals)
target_compile_options(saunter_objects PRIVATE $<$<CXX_COMPILER_ID:GNU>:-ftree-vectorize -fno-trapping-math>)
saunter_unite_folders(saunter_objects)
set(objects $<TARGET_OBJECTS:saunter_objects>)

# The narrowest set comes first: of an inline function's copies, linkers keep the first.
set(sets portable)
if(EMSCRIPTEN)
    set(portable_flags -msimd128)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_OSX_ARCHITECTURES MATCHES "arm64")
    list(APPEND sets sse4 avx2 avx512)
    target_compile_definitions(saunter_objects PRIVATE SAUNTER_X86_SETS)
    if(MSVC)
        set(sse4_flags /DHWY_WANT_SSE4=1)
        set(avx2_flags /arch:AVX2)
        set(avx512_flags /arch:AVX512)
    else()
        # MinGW's GCC spills wide vectors to a stack that it has not aligned (GCC bug 54412).
        set(sse4_flags -msse4.2 $<$<AND:$<BOOL:${MINGW}>,$<CXX_COMPILER_ID:GNU>>:-Wa,-muse-unaligned-vector-move>)
        set(avx2_flags ${sse4_flags} -mavx2 -mfma -mf16c -mbmi -mbmi2)
        set(avx512_flags ${avx2_flags} -mavx512f -mavx512dq -mavx512bw -mavx512vl -mavx512vnni)
    endif()
endif()
foreach(set ${sets})
    add_library(saunter_${set} OBJECT ${simd_sources})
    target_compile_definitions(saunter_${set} PRIVATE SAUNTER_SET=${set})
    # Without these, GCC keeps a quaternion of wide vectors in memory, and two copies of each integer sum.
    target_compile_options(saunter_${set} PRIVATE ${${set}_flags}
                           $<$<CXX_COMPILER_ID:GNU>:--param=sra-max-scalarization-size-Ospeed=2048 -fno-tree-pre>)
    target_include_directories(saunter_${set} SYSTEM PRIVATE ${SAUNTER_HIGHWAY_DIR})
    target_link_libraries(saunter_${set} PRIVATE saunter_internals)
    list(APPEND objects $<TARGET_OBJECTS:saunter_${set}>)
endforeach()

# With its internal headers: the one way in for the SDK and the tests. tests/layout says which folders the SDK may use.
add_library(saunter_core STATIC ${objects})
target_link_libraries(saunter_core PUBLIC saunter_internals)

# What a game links: only the C ABI is visible.
add_library(saunter SHARED ${objects})
add_library(saunter::runtime ALIAS saunter)
target_include_directories(saunter PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(saunter PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1 LINKER_LANGUAGE CXX)
if(WIN32)
    set_target_properties(saunter PROPERTIES PREFIX "")  # saunter.dll from any compiler, as hosts look for it
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(saunter PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map"
                                        LINKER:--gc-sections -static-libstdc++)
elseif(MINGW)
    target_link_options(saunter PRIVATE -static LINKER:--gc-sections)
endif()
# A private operator new is safe only where no memory passes to or from a shared standard library.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" OR WIN32)
    target_sources(saunter PRIVATE shared_library/own_allocations.cpp)
    target_include_directories(saunter PRIVATE src)
endif()
