# What `cmake --install` puts where. docs/getting-started.md describes the result.
include(CMakePackageConfigHelpers)

function(saunter_install_library target name headers file_name description)
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS ${target} EXPORT saunter)
    install(DIRECTORY ${headers}/ TYPE INCLUDE)

    # Paths start from the .pc file's own folder, so that an unpacked archive works wherever it is.
    foreach(folder LIBDIR INCLUDEDIR)
        file(RELATIVE_PATH pc_${folder} ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_${folder}})
    endforeach()
    if(target STREQUAL "saunter_static")
        set(pc_more_cflags " -DSAUNTER_STATIC")
        list(TRANSFORM saunter_cxx_libraries PREPEND " -l" OUTPUT_VARIABLE pc_more_libs)
        list(JOIN pc_more_libs "" pc_more_libs)
    endif()
    configure_file(cmake/saunter.pc.in ${file_name}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/${file_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

saunter_install_library(saunter runtime runtime/include saunter "Generates a character's motion in real time")
saunter_install_library(saunter_static runtime_static runtime/include saunter-static "Saunter's runtime, linked statically")
if(TARGET saunter_sdk_api)
    saunter_install_library(saunter_sdk_api sdk sdk/include saunter-sdk "Trains Saunter's models, and converts captures")
endif()
foreach(program saunter_cli saunter_viewer)
    if(TARGET ${program})
        install(TARGETS ${program})
    endif()
endforeach()
install(DIRECTORY assets/models DESTINATION ${CMAKE_INSTALL_DATADIR}/saunter FILES_MATCHING PATTERN *.saunter)
install(FILES LICENSE NOTICE.md TYPE DOC)
if(SAUNTER_LIBRARIES)
    install(DIRECTORY ${SAUNTER_LIBRARIES}/ship/ DESTINATION .)  # their licences, and the viewer's font
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/saunter)
install(EXPORT saunter NAMESPACE saunter:: FILE saunter-targets.cmake DESTINATION ${package_dir})
configure_package_config_file(cmake/saunter-config.cmake.in saunter-config.cmake INSTALL_DESTINATION ${package_dir}
                              PATH_VARS CMAKE_INSTALL_DATADIR)
write_basic_package_version_file(saunter-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/saunter-config.cmake ${PROJECT_BINARY_DIR}/saunter-config-version.cmake
        DESTINATION ${package_dir})

if(PROJECT_IS_TOP_LEVEL)
    include(Packages)
    include(RuntimeSource)
endif()
