find_package(CLI11 REQUIRED)
find_package(glfw3 3.3 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(cgif REQUIRED IMPORTED_TARGET cgif)
include(Glad)
include(ImGui)

# Everything that needs no window, so that doctest can reach it.
file(GLOB sources CONFIGURE_DEPENDS src/figure/*.cpp src/media/*.cpp src/session/*.cpp)
add_library(saunter_viewer_core STATIC ${sources})
target_include_directories(saunter_viewer_core PUBLIC src)
target_link_libraries(saunter_viewer_core PUBLIC saunter_sdk PRIVATE PkgConfig::cgif)
saunter_unite_folders(saunter_viewer_core)

file(GLOB sources CONFIGURE_DEPENDS src/app/*.cpp src/render/*.cpp src/ui/*.cpp)
add_executable(saunter_viewer ${sources})
set_target_properties(saunter_viewer PROPERTIES OUTPUT_NAME saunter-viewer)
target_link_libraries(saunter_viewer PRIVATE saunter_viewer_core saunter_glad saunter_imgui CLI11::CLI11)
saunter_unite_folders(saunter_viewer)
