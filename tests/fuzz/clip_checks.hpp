// What must hold for any clip that a reader accepts.
#pragma once

#include "clips/limits.hpp"
#include "clips/space.hpp"
#include "formats/bvh/bvh_reader.hpp"
#include "formats/bvh/bvh_writer.hpp"
#include "harness.hpp"
#include "io/text.hpp"

namespace saunter::sdk {

inline void ignore_warning(const std::string& /*line*/) {}

inline std::string decoded(const std::uint8_t* data, std::size_t size) {
    std::string text = decode_text(std::string(data, data + size));
    require(text.find('\r') == std::string::npos, "decoded text has one kind of line ending");
    return text;
}

/// It converts to the runtime's space, and to a BVH file that reads back.
inline void check_clip(Clip clip, const std::optional<SourceSpace>& declared) {
    if (clip.poses.empty()) clip.append(clip.skeleton.rest);
    to_runtime_space(detect_space({&clip, 1}, declared, {}, "input", ignore_warning), clip);
    for (const Transform& joint : clip.poses) require(core::is_finite(joint * core::kUp), "poses are finite");
    try {
        const Clip copy = parse_bvh(decode_text(to_bvh(clip)), "output", ignore_warning);
        require(copy.frame_count() == clip.frame_count(), "every frame is written");
        require(copy.skeleton.size() >= clip.skeleton.size(), "every joint is written");
    } catch (const InputError& error) {
        // Added tips and the change of unit can take a clip at a limit past it.
        require(std::string_view(error.what()).find("the limit of") != std::string_view::npos, error.what());
    }
}

}  // namespace saunter::sdk
