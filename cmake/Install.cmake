# What `cmake --install` puts where. docs/installing.md describes the result.
include(CMakePackageConfigHelpers)

set_target_properties(saunter PROPERTIES EXPORT_NAME runtime)
install(TARGETS saunter EXPORT saunter)
install(DIRECTORY runtime/include/ TYPE INCLUDE)
install(DIRECTORY assets/models DESTINATION ${CMAKE_INSTALL_DATADIR}/saunter)
foreach(program saunter_cli saunter_viewer)
    if(TARGET ${program})
        install(TARGETS ${program})
    endif()
endforeach()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/saunter)
install(EXPORT saunter NAMESPACE saunter:: FILE saunter-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(saunter-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/saunter-config-version.cmake DESTINATION ${package_dir})
