find_package(glm REQUIRED)
find_package(hwy REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(saunter_objects OBJECT ${sources})
target_include_directories(saunter_objects PUBLIC include src)
target_compile_definitions(saunter_objects PUBLIC SAUNTER_STATIC
                                           PRIVATE SAUNTER_EXPORTS SAUNTER_VERSION="${PROJECT_VERSION}")
target_link_libraries(saunter_objects PUBLIC glm::glm hwy::hwy)

# The same code with its internal headers, for the SDK and the tests.
add_library(saunter_core STATIC)
target_link_libraries(saunter_core PUBLIC saunter_objects)

# What a game links: only the C ABI is visible.
add_library(saunter SHARED)
add_library(saunter::runtime ALIAS saunter)
target_link_libraries(saunter PRIVATE saunter_objects)
target_include_directories(saunter PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(saunter PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(saunter PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
endif()
