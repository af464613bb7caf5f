# The halves of Draco and WebP that read.

set(draco ${SOURCES}/draco/src/draco)
file(GLOB_RECURSE sources ${draco}/attributes/*.cc ${draco}/compression/*.cc ${draco}/core/*.cc ${draco}/mesh/*.cc
     ${draco}/metadata/*.cc ${draco}/point_cloud/*.cc)
list(FILTER sources EXCLUDE REGEX "(test|encod|cycle_timer)[a-z_]*\\.cc$")
set(features "#pragma once\n")
foreach(feature POINT_CLOUD_COMPRESSION MESH_COMPRESSION NORMAL_ENCODING STANDARD_EDGEBREAKER PREDICTIVE_EDGEBREAKER
                BACKWARDS_COMPATIBILITY)
    string(APPEND features "#define DRACO_${feature}_SUPPORTED\n")
endforeach()
file(CONFIGURE OUTPUT draco/draco_features.h CONTENT ${features})
add_library(draco STATIC ${sources})
set_target_properties(draco PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(draco PRIVATE ${SOURCES}/draco/src ${PROJECT_BINARY_DIR})
install(DIRECTORY ${draco} ${PROJECT_BINARY_DIR}/draco DESTINATION include FILES_MATCHING PATTERN *.h)
offer_to_pkg_config(draco draco .)

# With an empty configuration it uses no SIMD, whose files are slow to build.
glob_package(sources libwebp src/dec/*.c src/dsp/*.c src/utils/*.c)
list(FILTER sources EXCLUDE REGEX "(enc|cost|ssim|bit_writer|_mips|_msa|_neon|_sse)[a-z0-9_]*\\.c$")
file(CONFIGURE OUTPUT webp/src/webp/config.h CONTENT "")
add_library(webp STATIC ${sources})
target_compile_definitions(webp PRIVATE HAVE_CONFIG_H)
target_include_directories(webp PRIVATE ${SOURCES}/libwebp ${PROJECT_BINARY_DIR}/webp)
install_headers(libwebp webp src/webp/decode.h src/webp/types.h)
offer_to_pkg_config(libwebp webp .)
