# The libraries that the SDK and the viewer need, for a toolchain that Debian has no packages for. They are static, and
# hold only what Saunter uses: Assimp's own build, for one, wants libraries that its Debian source leaves out.
# build.sh fetches the sources and installs the result.
cmake_minimum_required(VERSION 3.22)
project(saunter_libraries C CXX)

set(SOURCES "" CACHE PATH "The folder that fetch.sh filled")
set(PACKAGES "" CACHE STRING "The source packages that it was asked for")
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_INSTALL_LIBDIR lib)
add_compile_options(-w $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)
include(Packaging.cmake)

# Libraries that are only headers are lent by this machine.
lend_headers(CLI doctest eigen3/Eigen fast_float nlohmann stb utf8cpp/utf8 utf8cpp/utf8.h)
foreach(library IN ITEMS "CLI11;CLI11" "doctest;doctest" "Eigen3;Eigen" "FastFloat;fast_float"
                         "nlohmann_json;nlohmann_json")
    list(POP_FRONT library package target)
    add_library(${target} INTERFACE)
    offer_to_find_package(${package} ${target})
endforeach()
include_directories(${lent_headers} ${lent_headers}/stb)

add_globbed_library(z zlib *.c)
target_compile_definitions(z PRIVATE HAVE_UNISTD_H)
install(TARGETS z)
install_headers(zlib . zlib.h zconf.h)

add_globbed_library(fmt fmtlib src/format.cc)
target_include_directories(fmt PRIVATE ${SOURCES}/fmtlib/include)
install_headers(fmtlib fmt include/fmt/*.h)
offer_to_find_package(fmt fmt)

file(CONFIGURE OUTPUT stb.c CONTENT [[
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image.h>
#include <stb_image_write.h>
]])
add_library(stb STATIC ${PROJECT_BINARY_DIR}/stb.c)
offer_to_pkg_config(stb stb stb)

file(CONFIGURE OUTPUT tinygltf.cpp CONTENT "#define TINYGLTF_IMPLEMENTATION\n#include <tiny_gltf.h>\n")
add_library(TinyGLTF STATIC ${PROJECT_BINARY_DIR}/tinygltf.cpp)
target_include_directories(TinyGLTF PRIVATE ${SOURCES}/tinygltf)
target_link_libraries(TinyGLTF INTERFACE ${CMAKE_INSTALL_PREFIX}/lib/libstb.a)
install_headers(tinygltf . tiny_gltf.h)
offer_to_find_package(TinyGLTF TinyGLTF)

add_globbed_library(meshoptimizer meshoptimizer src/*.cpp)
install_headers(meshoptimizer . src/meshoptimizer.h)
offer_to_find_package(meshoptimizer meshoptimizer)

add_globbed_library(utf8proc utf8proc utf8proc.c)
target_compile_definitions(utf8proc PRIVATE UTF8PROC_STATIC)
install_headers(utf8proc . utf8proc.h)
offer_to_pkg_config(libutf8proc utf8proc . -DUTF8PROC_STATIC)

add_globbed_library(cgif cgif-trixie src/*.c)
target_include_directories(cgif PRIVATE ${SOURCES}/cgif-trixie/inc)
install_headers(cgif-trixie . inc/cgif.h)
offer_to_pkg_config(cgif cgif .)

add_globbed_library(imgui imgui imgui.cpp imgui_draw.cpp imgui_tables.cpp imgui_widgets.cpp misc/cpp/*.cpp)
target_include_directories(imgui PRIVATE ${SOURCES}/imgui)
install_headers(imgui imgui *.h misc/cpp/*.h)
install_headers(imgui imgui/backends backends/imgui_impl_glfw.* backends/imgui_impl_opengl3*)
offer_to_pkg_config(imgui imgui imgui)

# Being C, this machine's own GLFW serves any C++ library.
if(CMAKE_CROSSCOMPILING)
    foreach(part DOCS EXAMPLES TESTS)
        set(GLFW_BUILD_${part} OFF CACHE BOOL "")
    endforeach()
    add_subdirectory(${SOURCES}/glfw3 glfw)
endif()

include(Assimp.cmake)
include(Decoders.cmake)

# What a package of the programs must carry with them.
install(FILES /usr/share/fonts/opentype/inter/Inter-Medium.otf DESTINATION ship/share/saunter/fonts)
set(licences ship/share/doc/saunter/licences)
foreach(package ${PACKAGES})
    string(REPLACE "/" "-" folder ${package})
    string(REGEX REPLACE "/.*" "" name ${package})
    install(FILES ${SOURCES}/${folder}/debian/copyright DESTINATION ${licences} RENAME ${name}.txt)
endforeach()
set(lenders fonts-inter libcli11-dev libeigen3-dev libglm-dev libhwy-dev libstb-dev libutfcpp-dev nlohmann-json3-dev
            python3-glad)
if(MINGW)
    list(APPEND lenders gcc-mingw-w64-base mingw-w64-common)
endif()
foreach(package ${lenders})
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${licences} RENAME ${package}.txt)
endforeach()
# Debian's notices refer to these by name.
foreach(licence Apache-2.0 GPL-3 MPL-2.0)
    install(FILES /usr/share/common-licenses/${licence} DESTINATION ${licences} RENAME ${licence}.txt)
endforeach()
