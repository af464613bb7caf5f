if(NOT SAUNTER_BUILD_VIEWER)
    return()
endif()

add_executable(viewer_tests figure_test.cpp lesson_test.cpp live_test.cpp moves_test.cpp released_test.cpp
                            session_test.cpp)
target_link_libraries(viewer_tests PRIVATE saunter_test_support saunter_viewer_core)
target_compile_options(viewer_tests PRIVATE -O0)
saunter_unite_folders(viewer_tests)
add_dependencies(viewer_tests saunter_cli)  # it reads their scene files
add_test(NAME viewer COMMAND viewer_tests)

add_test(NAME viewer_window COMMAND xvfb-run -a ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE_DIR:saunter_viewer>
                                    ${PROJECT_SOURCE_DIR}/assets/models/ten-walks.saunter)
add_test(NAME viewer_keys COMMAND xvfb-run -a ${CMAKE_CURRENT_SOURCE_DIR}/keys.sh $<TARGET_FILE_DIR:saunter_viewer>)
add_test(NAME viewer_show COMMAND xvfb-run -a ${CMAKE_CURRENT_SOURCE_DIR}/show.sh $<TARGET_FILE_DIR:saunter_viewer>)
set_tests_properties(viewer_window viewer_keys viewer_show PROPERTIES TIMEOUT 300)
