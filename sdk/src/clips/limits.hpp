// What a capture may hold. Each check throws InputError; line 0 is for files without lines.
#pragma once

#include <filesystem>

#include "clips/clip.hpp"

namespace saunter::sdk {

inline constexpr int kMaxNesting = 512;
inline constexpr size_t kMaxNameBytes = 1024;
inline constexpr int kMaxFrames = 2'000'000;
inline constexpr int kMaxJointFrames = 40'000'000;  // 1.1 GB of poses
inline constexpr std::uintmax_t kMaxListBytes = 16 << 20;
inline constexpr double kMinFps = 0.01;
inline constexpr double kMaxFps = 100'000;
inline constexpr double kMaxMagnitude = 1e9;  // of any number, so that sums and squares stay finite

void check_joint_count(long joints, const std::filesystem::path& file, long line);

/// Call before adding a joint under `parent`.
void check_room_for_joint(const Skeleton& skeleton, int parent, const std::filesystem::path& file, long line);

void check_name_length(std::string_view name, const std::filesystem::path& file, long line);

/// Call before making room for the poses.
void check_frame_count(double frames, int joints, const std::filesystem::path& file, long line);

/// Every limit, for a clip that came from elsewhere.
void check_limits(const Clip& clip, const std::filesystem::path& file);

}  // namespace saunter::sdk
