# `cpack --config CPackRuntimeSourceConfig.cmake` packs the runtime's source with GLM and Highway, and with units that
# need no build system. An ordinary install leaves all this out.
find_file(SAUNTER_GLM_LICENCE NAMES copying.txt copyright NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH
          PATHS ${SAUNTER_GLM_DIR} /usr/share/doc/libglm-dev DOC "GLM's licence, for the source bundle")
find_file(SAUNTER_HIGHWAY_LICENCE NAMES LICENSE Apache-2.0 NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH
          PATHS ${SAUNTER_HIGHWAY_DIR} /usr/share/common-licenses DOC "Highway's licence, for the source bundle")
mark_as_advanced(SAUNTER_GLM_LICENCE SAUNTER_HIGHWAY_LICENCE)

set(bundle ${PROJECT_BINARY_DIR}/runtime-source)
file(REMOVE_RECURSE ${bundle})

# A unit for each folder, as in our own build, and one for each kernel file and instruction set.
file(GLOB_RECURSE sources RELATIVE ${PROJECT_SOURCE_DIR}/runtime/src ${PROJECT_SOURCE_DIR}/runtime/src/*.cpp)
foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET source STEM stem)
    string(REPLACE "/" "_" name ${folder})
    if(folder MATCHES "/simd$")
        file(WRITE ${bundle}/units/${stem}.cpp "#define SAUNTER_SET portable\n#include \"${source}\"\n")
        foreach(set ${saunter_x86_sets})
            file(WRITE ${bundle}/units/${set}/${stem}_${set}.cpp "#define SAUNTER_SET ${set}\n#include \"${source}\"\n")
        endforeach()
    else()
        if(NOT EXISTS ${bundle}/units/${name}.cpp)
            file(WRITE ${bundle}/units/${name}.cpp "#define SAUNTER_VERSION \"${PROJECT_VERSION}\"\n")
        endif()
        file(APPEND ${bundle}/units/${name}.cpp "#include \"${source}\"\n")
    endif()
endforeach()
foreach(set ${saunter_x86_sets})
    list(JOIN saunter_gnu_${set}_flags " " ${set}_flags)
endforeach()
configure_file(cmake/runtime-source/README.md.in ${bundle}/README.md @ONLY)
configure_file(cmake/runtime-source/build.sh.in ${bundle}/build.sh @ONLY)

set(in_bundle COMPONENT runtime_source EXCLUDE_FROM_ALL)
install(DIRECTORY ${bundle}/ DESTINATION . USE_SOURCE_PERMISSIONS ${in_bundle})
install(DIRECTORY runtime/include runtime/src DESTINATION . ${in_bundle})
install(DIRECTORY assets/models DESTINATION . ${in_bundle} FILES_MATCHING PATTERN *.saunter)
install(FILES LICENSE NOTICE.md DESTINATION . ${in_bundle})
foreach(library IN ITEMS "GLM;glm" "HIGHWAY;hwy")
    list(POP_FRONT library name folder)
    file(REAL_PATH ${SAUNTER_${name}_DIR}/${folder} headers)
    install(DIRECTORY ${headers}/ DESTINATION third_party/${folder} ${in_bundle}
            FILES_MATCHING REGEX "\\.(h|hpp|inl)$" PATTERN contrib EXCLUDE PATTERN tests EXCLUDE)
    install(FILES ${SAUNTER_${name}_LICENCE} DESTINATION third_party/${folder} RENAME LICENSE ${in_bundle})
endforeach()

file(CONFIGURE OUTPUT CPackRuntimeSourceConfig.cmake @ONLY CONTENT [[
include("@PROJECT_BINARY_DIR@/CPackConfig.cmake")
set(CPACK_GENERATOR ZIP)
set(CPACK_PACKAGE_FILE_NAME saunter-runtime-@PROJECT_VERSION@-source)
set(CPACK_INSTALL_CMAKE_PROJECTS "@PROJECT_BINARY_DIR@;saunter;runtime_source;/")
]])
