cmake_minimum_required(VERSION 3.22)
project(saunter VERSION 0.1.0 LANGUAGES C CXX)

option(SAUNTER_BUILD_SDK "Build the SDK and the saunter command" ${PROJECT_IS_TOP_LEVEL})
option(SAUNTER_BUILD_VIEWER "Build saunter-viewer (needs the SDK)" ${SAUNTER_BUILD_SDK})
option(SAUNTER_BUILD_TESTS "Build the tests (needs the SDK)" ${SAUNTER_BUILD_SDK})
option(SAUNTER_INSTALL "Add the install rules and the CPack packages" ${PROJECT_IS_TOP_LEVEL})
option(SAUNTER_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(CompilerOptions)
include(GNUInstallDirs)

# The installed package sets the same variable.
set(saunter_MODEL_DIR ${PROJECT_SOURCE_DIR}/assets/models CACHE INTERNAL "The shipped models")

add_subdirectory(runtime)
if(SAUNTER_BUILD_SDK)
    add_subdirectory(sdk)
    if(SAUNTER_BUILD_VIEWER)
        add_subdirectory(viewer)
    endif()
    if(SAUNTER_BUILD_TESTS)
        enable_testing()
        add_subdirectory(tests)
    endif()
endif()
if(SAUNTER_INSTALL)
    include(Install)
endif()
