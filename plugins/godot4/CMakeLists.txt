# The add-on's native back end: a GDExtension with the runtime linked into it. build.sh runs this for each platform.
cmake_minimum_required(VERSION 3.22)
project(saunter_godot4 LANGUAGES CXX)

find_program(GODOT NAMES godot godot4 Godot REQUIRED NO_CMAKE_FIND_ROOT_PATH DOC "Godot's editor, 4.4 or later")
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

add_subdirectory(../.. saunter EXCLUDE_FROM_ALL)
include(../../cmake/CompilerOptions.cmake)

set(header_dir ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${header_dir})
add_custom_command(OUTPUT ${header_dir}/gdextension_interface.h DEPENDS ${GODOT} WORKING_DIRECTORY ${header_dir}
                   COMMAND ${GODOT} --headless --quiet --dump-gdextension-interface VERBATIM)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
add_library(saunter_godot SHARED ${sources})
saunter_unite_folders(saunter_godot)
target_sources(saunter_godot PRIVATE ${header_dir}/gdextension_interface.h)
target_include_directories(saunter_godot SYSTEM PRIVATE ${header_dir} ${SAUNTER_GLM_DIR})
target_link_libraries(saunter_godot PRIVATE saunter::runtime_static)

# As saunter.gdextension names them. Only the entry point is exported, so it cannot clash with a game's other libraries.
set_target_properties(saunter_godot PROPERTIES PREFIX "")
if(APPLE)
    target_link_options(saunter_godot PRIVATE LINKER:-exported_symbol,_saunter_godot_init)
elseif(MINGW)
    target_link_options(saunter_godot PRIVATE LINKER:--gc-sections)
elseif(NOT WIN32)
    target_link_options(saunter_godot PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/native/exports.map"
                                              LINKER:--gc-sections -static-libstdc++)
endif()
install(TARGETS saunter_godot RUNTIME DESTINATION bin COMPONENT addon LIBRARY DESTINATION bin COMPONENT addon)
