// Small rigs, takes and skins for the tests of scene files.
#pragma once

#include <filesystem>
#include <string>

#include "clips/skinned_character.hpp"

namespace saunter::test {

/// Options that turn detection off, for figures that are no humanoids.
inline const sdk::ImportOptions kAsWritten{.up = "y", .facing = "z"};

/// A tree of joints with random bone axes, each joint spinning through every orientation.
sdk::Clip tumbling_clip(int joints, int frames, double fps, unsigned seed);

/// A textured triangle on each joint, weighted to it and to its parent.
sdk::SkinnedMesh scattered_skin(const sdk::Skeleton& skeleton);

sdk::Vec3 joint_position(const sdk::Clip& clip, int frame, const std::string& joint);

/// The furthest that any joint of `expected`, or a point 10 cm from it, is from its namesake. In metres.
float worst_distance(const sdk::Clip& expected, const sdk::Clip& found);

/// The message of the InputError that reading the file's takes gives, or nothing.
std::string scene_error(const std::filesystem::path& path);

void ignore(const std::string& warning);

}  // namespace saunter::test
