# The runtime as one WebAssembly file, with no JavaScript from Emscripten. Configure with emcmake; build-wasm.sh does.
cmake_minimum_required(VERSION 3.22)
project(saunter_web LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# The machine's GLM and Highway serve, through links that leave its C library's headers out of the search path.
foreach(library IN ITEMS "GLM;glm;glm.hpp" "HIGHWAY;hwy;highway.h")
    list(POP_FRONT library name folder header)
    if(NOT SAUNTER_${name}_DIR)
        find_path(native_${folder} ${folder}/${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
                  NO_CMAKE_FIND_ROOT_PATH REQUIRED)
        set(SAUNTER_${name}_DIR ${PROJECT_BINARY_DIR}/include)
        file(MAKE_DIRECTORY ${SAUNTER_${name}_DIR})
        file(CREATE_LINK ${native_${folder}}/${folder} ${SAUNTER_${name}_DIR}/${folder} SYMBOLIC)
    endif()
endforeach()

# When LLVM 14 packs scalar code into vectors, it can repeat a load as a splat after a store to the same place. That gave
# Placement::advance the new heading for the old. The hot loops are vectorised by hand, so little is lost.
add_compile_options(-msimd128 -fwasm-exceptions -fno-slp-vectorize)
add_subdirectory(../.. saunter EXCLUDE_FROM_ALL)

# It exports the functions that the TypeScript declares.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/abi.ts)
file(STRINGS src/abi.ts declarations REGEX "^    (saunter_[a-z_]+|malloc|free)\\(")
string(REGEX MATCHALL "    [a-z_]+" exports "${declarations}")
list(TRANSFORM exports REPLACE "    " "_")
list(JOIN exports "," exports)

add_executable(saunter_wasm native/bridge.cpp)
set_target_properties(saunter_wasm PROPERTIES OUTPUT_NAME saunter SUFFIX .wasm CXX_STANDARD 20)
target_link_libraries(saunter_wasm PRIVATE saunter_core)
target_link_options(saunter_wasm PRIVATE --no-entry -msimd128 -fwasm-exceptions -sALLOW_MEMORY_GROWTH -sFILESYSTEM=0
                                         -sTOTAL_STACK=1MB -sERROR_ON_UNDEFINED_SYMBOLS=0 -sEXPORTED_FUNCTIONS=${exports})
