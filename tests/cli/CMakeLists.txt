add_test(NAME cli COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE:saunter_cli>
                          ${PROJECT_SOURCE_DIR}/assets/models/ten-walks.saunter)
