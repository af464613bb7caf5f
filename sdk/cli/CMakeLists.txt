file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(saunter_cli ${sources})
set_target_properties(saunter_cli PROPERTIES OUTPUT_NAME saunter)
target_link_libraries(saunter_cli PRIVATE saunter_sdk CLI11::CLI11)
