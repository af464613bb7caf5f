find_package(doctest REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(saunter_test_support STATIC ${sources})
target_include_directories(saunter_test_support PUBLIC .)
target_compile_definitions(saunter_test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                                                PRIVATE SAUNTER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(saunter_test_support PUBLIC saunter_sdk doctest::doctest)
saunter_unite_folders(saunter_test_support)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

foreach(area runtime sdk)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${area}/*.cpp)
    add_executable(${area}_tests ${sources})
    target_link_libraries(${area}_tests PRIVATE saunter_test_support)
    # Test bodies do little work themselves, and compile in half the time unoptimised.
    target_compile_options(${area}_tests PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
    saunter_unite_folders(${area}_tests)
    add_dependencies(${area}_tests saunter_cli)  # it reads their scene files
    add_test(NAME ${area} COMMAND ${area}_tests)
endforeach()

# Tests that are not doctest cases register themselves.
file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder ${folders})
    get_filename_component(folder ${folder} DIRECTORY)
    add_subdirectory(${folder})
endforeach()
