# saunter::sdk. A shared library, so that its users need none of the SDK's own dependencies to build.
add_library(saunter_sdk_api SHARED sdk.cpp)
add_library(saunter::sdk ALIAS saunter_sdk_api)
target_include_directories(saunter_sdk_api PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/sdk/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(saunter_sdk_api INTERFACE cxx_std_17)
target_link_libraries(saunter_sdk_api PRIVATE saunter_sdk)

# It reads scene files through the saunter command, which it finds from its own folder.
add_dependencies(saunter_sdk_api saunter_cli)
file(RELATIVE_PATH installed ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_BINDIR})
get_property(folder_for_each_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
target_compile_definitions(saunter_sdk_api PRIVATE SAUNTER_INSTALLED_PROGRAMS="${installed}"
                           SAUNTER_BUILT_PROGRAMS="$<IF:${folder_for_each_config},../../bin/$<CONFIG>,../bin>")

# The options may gain fields in any minor version, which keeps sources working but not binaries.
set_target_properties(saunter_sdk_api PROPERTIES OUTPUT_NAME saunter-sdk VERSION ${PROJECT_VERSION}
                                                 SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
if(WIN32)
    set_target_properties(saunter_sdk_api PROPERTIES PREFIX "")
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(saunter_sdk_api PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map"
                                                LINKER:--no-undefined)
endif()
