// Where one camera saw the joints: docs/research/models.md has the file's format.
#pragma once

#include "io/error.hpp"
#include "papers/tracking/camera.hpp"

namespace saunter::sdk {

struct Sighting {
    int joint = 0;
    Pixel pixel{0};
    float confidence = 1;  // above 0, and at most 1
};

/// For each frame, the joints that were seen in it.
using Sightings = std::vector<std::vector<Sighting>>;

/// `text` is decoded CSV. Throws InputError, which names `file`.
Sightings parse_sightings(std::string_view text, const std::filesystem::path& file, const Skeleton& skeleton,
                          const Log& warn);

/// At another rate, through at least the same time. A joint that two neighbouring frames show is interpolated.
Sightings retimed(const Sightings& frames, double from_fps, double to_fps);

/// The mean distance in pixels from a frame's sightings to the same joints of a world pose; 0 if there is none.
float reprojection_error(const Camera& camera, std::span<const Sighting> seen, std::span<const Transform> world);

}  // namespace saunter::sdk
