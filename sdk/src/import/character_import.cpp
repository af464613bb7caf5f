#include "import/character_import.hpp"

#include "clips/standing_pose.hpp"
#include "formats/scene/scene_character.hpp"
#include "import/scene_loader.hpp"

namespace saunter::sdk {

SkinnedCharacter import_character(const std::filesystem::path& path, const ImportOptions& options, const Log& warn) {
    if (is_scene_file(path)) {
        return character_in(load_scene(path, SceneContent::kMotionAndSurfaces, warn), path, options, warn);
    }
    const Capture capture = import_capture(path, options, warn);
    SkinnedCharacter character{capture.takes.front().skeleton, {}, capture.space};
    stand_up(character, capture.takes, path, warn);
    return character;
}

}  // namespace saunter::sdk
