# Builds the GDNative library, and lays out project/ in the build folder: the finished add-on with its sample.
cmake_minimum_required(VERSION 3.22)
project(saunter_godot LANGUAGES CXX)

set(GODOT_SOURCE "" CACHE PATH "Godot 3's source or its godot-headers; if empty, Debian's source package is fetched")
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

get_filename_component(root ../.. ABSOLUTE)
include(${root}/cmake/CompilerOptions.cmake)
include(GodotHeaders.cmake)

find_library(SAUNTER_LIBRARY saunter HINTS ${root}/build/lib)
if(NOT SAUNTER_LIBRARY)
    message(FATAL_ERROR "Build the runtime first (./dev build), or give -DSAUNTER_LIBRARY=PATH/libsaunter.so")
endif()

set(project_dir ${PROJECT_BINARY_DIR}/project)
set(addon_dir ${project_dir}/addons/saunter)

add_library(saunter_godot MODULE src/binding.cpp)
target_include_directories(saunter_godot PRIVATE ${root}/runtime/include)
target_link_libraries(saunter_godot PRIVATE godot_headers ${SAUNTER_LIBRARY})
set_target_properties(saunter_godot PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${addon_dir}/bin
                                               BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH $ORIGIN)

# Godot keeps its own settings in project.godot, so a later build leaves that file alone.
file(COPY project.godot DESTINATION ${project_dir})
file(GLOB models CONFIGURE_DEPENDS ${root}/assets/models/*.saunter)
add_custom_target(project ALL
    COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/addons ${project_dir}/addons
    COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/sample ${project_dir}/sample
    COMMAND ${CMAKE_COMMAND} -E make_directory ${addon_dir}/bin ${addon_dir}/models
    COMMAND ${CMAKE_COMMAND} -E copy_if_different ${models} ${addon_dir}/models
    COMMAND ${CMAKE_COMMAND} -E copy_if_different ${root}/LICENSE ${root}/NOTICE.md ${addon_dir}
    COMMAND ${CMAKE_COMMAND} -E copy_if_different ${SAUNTER_LIBRARY} ${addon_dir}/bin/libsaunter.so.1
    VERBATIM)
