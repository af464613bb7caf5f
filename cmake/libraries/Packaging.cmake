# Installs each library under the names that Debian's package of it has, so that Saunter's build finds it unchanged.

# Copies them out of /usr/include, the rest of which another toolchain must not see.
set(lent_headers ${PROJECT_BINARY_DIR}/lent)
function(lend_headers)
    foreach(name ${ARGN})
        file(COPY /usr/include/${name} DESTINATION ${lent_headers})
    endforeach()
    install(DIRECTORY ${lent_headers}/ DESTINATION include)
endfunction()

function(glob_package variable package)
    list(TRANSFORM ARGN PREPEND ${SOURCES}/${package}/)
    file(GLOB found ${ARGN})
    if(NOT found)
        message(FATAL_ERROR "There is no ${ARGN}: run build.sh, which fetches the sources")
    endif()
    set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Usage: add_globbed_library(TARGET PACKAGE PATTERN...)
function(add_globbed_library target package)
    glob_package(sources ${package} ${ARGN})
    add_library(${target} STATIC ${sources})
endfunction()

# Usage: install_headers(PACKAGE FOLDER_UNDER_INCLUDE PATTERN...)
function(install_headers package folder)
    glob_package(headers ${package} ${ARGN})
    install(FILES ${headers} DESTINATION include/${folder})
endfunction()

# As PACKAGE::TARGET.
function(offer_to_find_package package target)
    install(TARGETS ${target} EXPORT ${package} INCLUDES DESTINATION include)
    install(EXPORT ${package} NAMESPACE ${package}:: FILE ${package}Config.cmake DESTINATION lib/cmake/${package})
endfunction()

# Usage: offer_to_pkg_config(PACKAGE TARGET FOLDER_UNDER_INCLUDE [FLAG])
function(offer_to_pkg_config package target folder)
    install(TARGETS ${target})
    set(flag ${ARGN})
    file(CONFIGURE OUTPUT ${package}.pc @ONLY CONTENT [[
Name: @package@
Description: @package@, as Saunter uses it
Version: 0
Cflags: -I${pcfiledir}/../../include/@folder@ @flag@
Libs: -L${pcfiledir}/.. -l@target@
]])
    install(FILES ${PROJECT_BINARY_DIR}/${package}.pc DESTINATION lib/pkgconfig)
endfunction()
