# Which kernels to build, and with what flags. Sets saunter_sets, saunter_SET_flags for each, and saunter_exact_flags.
include(CheckCXXSourceCompiles)

# The compiler is asked, because CMAKE_SYSTEM_PROCESSOR is the host's under `-A ARM64`, `-m32`, `--target` or
# CMAKE_OSX_ARCHITECTURES. A universal binary fails the test, and gets the portable kernels in both halves.
function(saunter_check_target)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    check_cxx_source_compiles([[
        #if !(defined(__x86_64__) || defined(_M_X64)) || defined(_M_ARM64EC)
        #error "not x86-64"
        #endif
        int main() {}]] SAUNTER_TARGET_IS_X86_64)
endfunction()
saunter_check_target()

# In the spelling of GCC and Clang. kernels.cpp tests the CPU for each of these.
set(saunter_gnu_sse4_flags -msse4.2)
set(saunter_gnu_avx2_flags ${saunter_gnu_sse4_flags} -mavx2 -mfma -mf16c -mbmi -mbmi2)
set(saunter_gnu_avx512_flags ${saunter_gnu_avx2_flags} -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl -mavx512vnni)
set(saunter_x86_sets sse4 avx2 avx512)

# A fused multiply-add rounds once where two operations round twice, and motion is to be the same on every CPU.
set(saunter_exact_flags -ffp-contract=off)
foreach(set ${saunter_x86_sets})
    set(saunter_${set}_flags ${saunter_gnu_${set}_flags})
endforeach()

if(CMAKE_CXX_COMPILER_ID STREQUAL "MSVC")
    set(saunter_exact_flags /fp:precise)
    set(saunter_sse4_flags /DHWY_WANT_SSE4=1)
    set(saunter_avx2_flags /arch:AVX2)
    set(saunter_avx512_flags /arch:AVX512)
elseif(MSVC)
    # clang-cl fuses under /fp:precise, and /arch leaves out some of the instructions.
    foreach(flags exact ${saunter_x86_sets})
        list(TRANSFORM saunter_${flags}_flags PREPEND /clang:)
    endforeach()
elseif(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # It spills wide vectors to a stack that it has not aligned (GCC bug 54412).
    set(saunter_wide_vector_flags -Wa,-muse-unaligned-vector-move)
elseif(EMSCRIPTEN)
    set(saunter_portable_flags -msimd128)
endif()

# The narrowest set comes first: of an inline function's copies, linkers keep the first.
set(saunter_sets portable)
if(SAUNTER_TARGET_IS_X86_64)
    # Newer Highways would give CPUs without SSE4 lanes too, for 80 KB that the megabyte has no room for.
    list(APPEND saunter_portable_flags -DHWY_BASELINE_TARGETS=HWY_SCALAR)
    foreach(set ${saunter_x86_sets})
        list(APPEND saunter_sets ${set})
        list(APPEND saunter_${set}_flags ${saunter_wide_vector_flags})
    endforeach()
endif()
