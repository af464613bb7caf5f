# Assimp, with two importers and no exporter.
set(assimp ${SOURCES}/assimp)
set(importers FBX COLLADA)

file(STRINGS ${assimp}/CMakeLists.txt project_line REGEX "^PROJECT\\(Assimp VERSION")
string(REGEX MATCHALL "[0-9]+" version "${project_line}")
list(POP_FRONT version ASSIMP_VERSION_MAJOR ASSIMP_VERSION_MINOR ASSIMP_VERSION_PATCH)
set(ASSIMP_PACKAGE_VERSION 0)
set(GIT_COMMIT_HASH 0)
configure_file(${assimp}/revision.h.in assimp/revision.h)
configure_file(${assimp}/include/assimp/config.h.in assimp/assimp/config.h)

file(STRINGS ${assimp}/code/Common/ImporterRegistry.cpp switches REGEX "ASSIMP_BUILD_NO_")
string(REGEX MATCHALL "ASSIMP_BUILD_NO_[A-Z0-9_]+_IMPORTER" left_out "${switches}")
list(REMOVE_DUPLICATES left_out)
list(TRANSFORM importers REPLACE ".+" "ASSIMP_BUILD_NO_\\0_IMPORTER")
list(REMOVE_ITEM left_out ${importers})

glob_package(sources assimp code/CApi/*.cpp code/Common/*.cpp code/Material/*.cpp code/PostProcessing/*.cpp
             code/AssetLib/Collada/*.cpp code/AssetLib/FBX/*.cpp)
list(FILTER sources EXCLUDE REGEX "Export[A-Za-z]*\\.cpp$")
foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
endforeach()
# These spoil their folder's unit, with the macros of windows.h or with a using-directive.
set_source_files_properties(${assimp}/code/Common/DefaultIOSystem.cpp ${assimp}/code/Common/DefaultLogger.cpp
                            ${assimp}/code/AssetLib/FBX/FBXImporter.cpp ${assimp}/code/AssetLib/FBX/FBXParser.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set(minizip ${SOURCES}/zlib/contrib/minizip)
add_library(assimp STATIC ${sources} ${minizip}/ioapi.c ${minizip}/unzip.c)
set_target_properties(assimp PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_compile_definitions(assimp PRIVATE ${left_out} ASSIMP_BUILD_NO_EXPORT ASSIMP_BUILD_NO_OWN_ZLIB)
target_include_directories(assimp PRIVATE ${assimp} ${assimp}/code ${assimp}/include ${assimp}/contrib/pugixml/src
                                          ${PROJECT_BINARY_DIR}/assimp ${SOURCES}/zlib ${minizip})
target_link_libraries(assimp INTERFACE ${CMAKE_INSTALL_PREFIX}/lib/libz.a)

install(DIRECTORY ${assimp}/include/assimp ${PROJECT_BINARY_DIR}/assimp/assimp DESTINATION include)
offer_to_find_package(assimp assimp)
