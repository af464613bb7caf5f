# ./run drives this. It is not a CTest test, because it needs Blender and npm.
add_executable(interop_probe probe.cpp)
target_link_libraries(interop_probe PRIVATE saunter_sdk)
add_dependencies(interop_probe saunter_cli)  # it reads the scene files
target_compile_options(interop_probe PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
