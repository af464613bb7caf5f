# saunter_imgui: the system's Dear ImGui with its GLFW and OpenGL backends, which Debian ships only as sources.

pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)

set(imgui_backend_dirs /usr/share/doc/libimgui-dev/examples/backends ${PROJECT_BINARY_DIR}/imgui-backends)
find_path(SAUNTER_IMGUI_BACKENDS imgui_impl_glfw.cpp PATHS ${imgui_backend_dirs} NO_DEFAULT_PATH
          NO_CMAKE_FIND_ROOT_PATH DOC "The folder of Dear ImGui's backend sources")
set(imgui_backends ${SAUNTER_IMGUI_BACKENDS}/imgui_impl_glfw.cpp ${SAUNTER_IMGUI_BACKENDS}/imgui_impl_opengl3.cpp)
foreach(source ${imgui_backends})
    if(NOT EXISTS ${source})
        list(JOIN imgui_backend_dirs " or " searched)
        message(FATAL_ERROR
            "The viewer needs imgui_impl_glfw.cpp and imgui_impl_opengl3.cpp from Dear ImGui ${imgui_VERSION}, in "
            "SAUNTER_IMGUI_BACKENDS (now ${SAUNTER_IMGUI_BACKENDS}) or, if that is unset, in ${searched}. Slim images "
            "leave out /usr/share/doc. Run ./dev build, which unpacks them, or set SAUNTER_IMGUI_BACKENDS to their "
            "folder, or set SAUNTER_BUILD_VIEWER=OFF.")
    endif()
endforeach()

find_path(SAUNTER_IMGUI_BACKEND_HEADERS imgui_impl_glfw.h HINTS ${imgui_INCLUDE_DIRS} ${SAUNTER_IMGUI_BACKENDS}
          PATH_SUFFIXES backends REQUIRED)
mark_as_advanced(SAUNTER_IMGUI_BACKEND_HEADERS)

add_library(saunter_imgui STATIC ${imgui_backends})
target_include_directories(saunter_imgui SYSTEM PUBLIC ${SAUNTER_IMGUI_BACKEND_HEADERS})
target_compile_definitions(saunter_imgui PUBLIC GLFW_INCLUDE_NONE)
target_link_libraries(saunter_imgui PUBLIC PkgConfig::imgui glfw ${CMAKE_DL_LIBS})
set_target_properties(saunter_imgui PROPERTIES COMPILE_OPTIONS "")
