set(live ${PROJECT_SOURCE_DIR}/sdk/src/live)

# The Windows tools' reader and writer of OSC messages, held to the same tests as liblo.
add_executable(plain_osc_tests ../sdk/live/osc_packet_test.cpp ${live}/osc_message_plain.cpp ${live}/osc_packet.cpp
                               ../support/main.cpp)
target_include_directories(plain_osc_tests PRIVATE ${PROJECT_SOURCE_DIR}/sdk/src)
target_compile_definitions(plain_osc_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_compile_options(plain_osc_tests PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
target_link_libraries(plain_osc_tests PRIVATE doctest::doctest)
add_test(NAME plain_osc COMMAND plain_osc_tests)

# Sockets differ between systems, so the ports run these without the rest of the SDK's tests.
file(GLOB sources CONFIGURE_DEPENDS ../sdk/live/*.cpp)
add_executable(live_tests EXCLUDE_FROM_ALL ${sources})
target_compile_options(live_tests PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
target_link_libraries(live_tests PRIVATE saunter_test_support)
saunter_unite_folders(live_tests)
