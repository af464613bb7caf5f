// Which program load_scene runs as its reader: the saunter command beside this program, unless these say otherwise.
// They are apart from scene_loader.hpp so that a program's main need not know the scene's types.
#pragma once

#include <filesystem>
#include <vector>

namespace saunter::sdk {

/// Call it in main, before the arguments are parsed. If they ask for a scene to be read, it does so and exits.
/// Otherwise load_scene will run this program as its reader.
void serve_scene_reader(int argc, char** argv);

/// For a library, whose host may be anywhere: where to look first for the saunter command. Not thread-safe.
void look_for_scene_reader_in(const std::vector<std::filesystem::path>& folders);

}  // namespace saunter::sdk
