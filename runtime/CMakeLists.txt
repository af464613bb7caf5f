# Only their headers are used, so a cross build needs no port of either.
find_path(SAUNTER_GLM_DIR glm/glm.hpp REQUIRED DOC "The folder that holds glm/")
find_path(SAUNTER_HIGHWAY_DIR hwy/highway.h REQUIRED DOC "The folder that holds hwy/")

add_library(saunter_internals INTERFACE)
target_include_directories(saunter_internals INTERFACE include src)
target_include_directories(saunter_internals SYSTEM INTERFACE ${SAUNTER_GLM_DIR})
target_compile_definitions(saunter_internals INTERFACE SAUNTER_STATIC)
target_compile_options(saunter_internals INTERFACE ${saunter_exact_flags})
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # It would trust an inline function to spare the registers that its own copy spares, though another may be linked.
    target_compile_options(saunter_internals INTERFACE -fno-ipa-ra)
    # Padding before functions and jumps would take the DLL, with its larger C++ library, close to a megabyte.
    target_compile_options(saunter_internals INTERFACE -falign-functions=1 -falign-jumps=1)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB simd_sources CONFIGURE_DEPENDS src/*/simd/*.cpp)
file(GLOB paper_sources CONFIGURE_DEPENDS src/networks/papers/*.cpp)
list(REMOVE_ITEM sources ${simd_sources})
if(NOT SAUNTER_PAPER_NETWORKS)
    list(REMOVE_ITEM sources ${paper_sources})
    set_source_files_properties(src/networks/kinds.cpp PROPERTIES COMPILE_DEFINITIONS SAUNTER_NO_PAPER_NETWORKS)
endif()

# Xcode links nothing for a library that has only objects, so each also gets a source of its own. On Windows that is the
# C API, which only the DLL may mark for export, or a game would export it too.
if(WIN32)
    file(GLOB own_sources CONFIGURE_DEPENDS src/api/*.cpp)
    list(REMOVE_ITEM sources ${own_sources})
else()
    set(own_sources ${CMAKE_CURRENT_BINARY_DIR}/anchor.cpp)
    file(CONFIGURE OUTPUT ${own_sources} CONTENT "namespace saunter::core { extern const int kAnchor = 0; }\n")
endif()

# What only loads, saves or sets up is compiled for size. It is linked last, so that a step gets the quick copy of any
# inline function.
set(setup_sources ${sources})
list(FILTER setup_sources INCLUDE REGEX "/src/(rig/|retarget/|host/|model/(model_file|compact_weights)|character/saved_state)[^/]*$")
list(FILTER setup_sources EXCLUDE REGEX "/apply.cpp$")
if(MINGW)
    # Its DLL has a larger C++ library to fit in the megabyte. The networks spend their time in the kernels.
    set(cold_sources ${sources})
    list(FILTER cold_sources INCLUDE REGEX "/src/(networks/(papers/|kinds|fcrbm/tied)|legacy/|character/(gaze|locomotion_kinds))")
    list(APPEND setup_sources ${cold_sources})
endif()
list(REMOVE_ITEM sources ${setup_sources})

add_library(saunter_objects OBJECT ${sources})
add_library(saunter_setup OBJECT ${setup_sources})
target_compile_options(saunter_setup PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-Os>)
target_compile_options(saunter_objects PRIVATE $<$<CXX_COMPILER_ID:GNU>:-ftree-vectorize -fno-trapping-math>)
foreach(target saunter_objects saunter_setup)
    target_compile_definitions(${target} PRIVATE SAUNTER_EXPORTS SAUNTER_VERSION="${PROJECT_VERSION}")
    target_link_libraries(${target} PRIVATE saunter_internals)
    saunter_unite_folders(${target})
    if(CMAKE_SYSTEM_NAME MATCHES "^(Linux|Android)$" OR MINGW)
        # Lets the linker drop what only the SDK calls, such as the writers of model files.
        target_compile_options(${target} PRIVATE -ffunction-sections $<$<NOT:$<BOOL:${MINGW}>>:-fdata-sections>)
    endif()
endforeach()
set(objects $<TARGET_OBJECTS:saunter_objects> $<TARGET_OBJECTS:saunter_setup>)

if(SAUNTER_TARGET_IS_X86_64)
    target_compile_definitions(saunter_objects PRIVATE SAUNTER_X86_SETS)
endif()
foreach(set ${saunter_sets})
    add_library(saunter_${set} OBJECT ${simd_sources})
    target_compile_definitions(saunter_${set} PRIVATE SAUNTER_SET=${set})
    # Without these, GCC keeps a quaternion of wide vectors in memory, and two copies of each integer sum.
    target_compile_options(saunter_${set} PRIVATE ${saunter_${set}_flags}
                           $<$<CXX_COMPILER_ID:GNU>:--param=sra-max-scalarization-size-Ospeed=2048 -fno-tree-pre>)
    target_include_directories(saunter_${set} SYSTEM PRIVATE ${SAUNTER_HIGHWAY_DIR})
    target_link_libraries(saunter_${set} PRIVATE saunter_internals)
    list(APPEND objects $<TARGET_OBJECTS:saunter_${set}>)
endforeach()

function(saunter_add_runtime target type)
    add_library(${target} ${type} ${objects} ${own_sources})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    if(WIN32)
        # Not by linking saunter_internals, which the installed package would then have to hold.
        target_include_directories(${target} PRIVATE src)
        target_include_directories(${target} SYSTEM PRIVATE ${SAUNTER_GLM_DIR})
        target_compile_definitions(${target} PRIVATE SAUNTER_VERSION="${PROJECT_VERSION}")
        target_compile_options(${target} PRIVATE $<TARGET_PROPERTY:saunter_internals,INTERFACE_COMPILE_OPTIONS>)
        saunter_unite_folders(${target})
    endif()
endfunction()

# With its internal headers: the one way in for the SDK and the tests. tests/layout says which folders the SDK may use.
saunter_add_runtime(saunter_core STATIC)
target_link_libraries(saunter_core PUBLIC saunter_internals)

# For a game that ships as one file, or a platform with no shared libraries.
saunter_add_runtime(saunter_static STATIC)
add_library(saunter::runtime_static ALIAS saunter_static)
set_target_properties(saunter_static PROPERTIES OUTPUT_NAME saunter-static)
target_compile_definitions(saunter_static PUBLIC SAUNTER_STATIC)
# A game in C links with the C compiler, which must be told of the C++ library.
set(saunter_cxx_libraries ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM saunter_cxx_libraries "" ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_DUPLICATES saunter_cxx_libraries)
target_link_libraries(saunter_static INTERFACE "$<$<LINK_LANGUAGE:C>:${saunter_cxx_libraries}>")
set(saunter_cxx_libraries ${saunter_cxx_libraries} PARENT_SCOPE)

# What a game links: only the C ABI is visible.
saunter_add_runtime(saunter SHARED)
add_library(saunter::runtime ALIAS saunter)
target_compile_definitions(saunter PRIVATE $<$<BOOL:${WIN32}>:SAUNTER_EXPORTS>)
set_target_properties(saunter PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1 LINKER_LANGUAGE CXX)
if(WIN32)
    set_target_properties(saunter PROPERTIES PREFIX "")  # saunter.dll from any compiler, as hosts look for it
endif()
if(CMAKE_SYSTEM_NAME MATCHES "^(Linux|Android)$")
    target_link_options(saunter PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map"
                                        LINKER:--gc-sections)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(saunter PRIVATE -static-libstdc++)
elseif(CMAKE_SYSTEM_NAME STREQUAL "Android")
    # Devices with 16 KB pages refuse a library that is aligned for 4 KB, as NDKs before r28 leave it.
    target_link_options(saunter PRIVATE LINKER:-z,max-page-size=16384)
elseif(MINGW)
    target_link_options(saunter PRIVATE LINKER:--gc-sections)
    target_compile_options(saunter PRIVATE $<$<CONFIG:Release>:-Os>)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" OR MINGW)
    target_sources(saunter PRIVATE shared_library/quiet_terminate.cpp)
endif()
# A private operator new is safe only where no memory passes to or from a shared standard library.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" OR WIN32)
    target_sources(saunter PRIVATE shared_library/own_allocations.cpp)
    target_include_directories(saunter PRIVATE src)
endif()
