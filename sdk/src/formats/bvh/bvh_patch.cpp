#include "formats/bvh/bvh_patch.hpp"

#include <fmt/core.h>

#include "clips/space.hpp"
#include "formats/bvh/bvh_reader.hpp"
#include "formats/text/source_text.hpp"

namespace saunter::sdk {
namespace {

/// Turns each free one of a joint's angles in turn to bring their product nearest to `target`. It suits any order and
/// number of channels, and starting from the last frame's angles keeps them continuous.
void fit_angles(std::span<const BvhChannel> channels, std::span<const int> own, const std::vector<bool>& is_free,
                const Quat& target, std::span<double> values) {
    constexpr int kMostPasses = 300;
    double moved = 1;
    for (int pass = 0; pass < kMostPasses && moved > 1e-4; ++pass) {
        moved = 0;
        for (const int turned : own) {
            if (!is_free[turned]) continue;
            std::array<Quat, 2> sides{core::kNoRotation, core::kNoRotation};
            for (const int c : own) sides[c < turned ? 0 : 1] *= about_axis(channels[c].axis, values[c] * kDegree);
            const Quat left = glm::conjugate(sides[0]) * target * glm::conjugate(sides[1]);
            const double along = Vec3(left.x, left.y, left.z)[channels[turned].axis];
            const double change = std::remainder(2 * std::atan2(along, static_cast<double>(left.w)) / kDegree, 360.0);
            values[turned] += change;
            moved += std::abs(change);
        }
    }
}

}  // namespace

std::string patch_bvh(const std::filesystem::path& file, const SourceSpace& space, Clip filled, const Gaps& asked) {
    const std::string text = read_text(file);
    const BvhWords source = split_bvh(text, file);
    const std::vector<BvhChannel>& channels = source.channels;
    if (source.words.size() != channels.size() * filled.frame_count())
        throw InputError(file, "changed while it was being filled in; run the command again");
    from_runtime_space(space, filled);
    std::vector<std::vector<int>> angles(filled.skeleton.size());
    for (int c = 0; c < std::ssize(channels); ++c) {
        if (channels[c].kind == BvhChannel::Kind::kRotation) angles[channels[c].joint].push_back(c);
    }

    std::string patched;
    const char* copied_to = text.data();
    std::vector<double> values(channels.size());
    std::vector<bool> is_free(channels.size());
    for (int t = 0; t < filled.frame_count(); ++t) {
        const auto words = std::span(source.words).subspan(t * channels.size(), channels.size());
        for (size_t c = 0; c < channels.size(); ++c) {
            const auto [joint, kind, axis] = channels[c];
            const auto number = parse_number(words[c]);
            const bool is_scale = kind == BvhChannel::Kind::kScale;
            const bool is_angle = kind == BvhChannel::Kind::kRotation;
            is_free[c] = !number || (!is_scale && asked.has(t, joint, is_angle ? Gaps::kRotation : Gaps::kPosition));
            if (!is_free[c]) {
                values[c] = number.value_or(0);
            } else if (!is_angle) {
                values[c] = is_scale ? 1 : filled.pose(t)[joint].translation[axis];
            }
        }
        for (int j = 0; j < filled.skeleton.size(); ++j)
            fit_angles(channels, angles[j], is_free, filled.pose(t)[j].rotation, values);
        for (size_t c = 0; c < channels.size(); ++c) {
            if (!is_free[c]) continue;
            patched.append(copied_to, words[c].data()).append(fmt::format("{:.5f}", values[c]));
            copied_to = words[c].data() + words[c].size();
        }
    }
    return patched.append(copied_to, text.data() + text.size());
}

}  // namespace saunter::sdk
