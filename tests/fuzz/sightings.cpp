// An input is a table of sightings.
#include "papers/tracking/sightings.hpp"

#include "clip_checks.hpp"

using namespace saunter::sdk;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    Skeleton skeleton;
    skeleton.add("hand", skeleton.add("hips", saunter::core::kNoJoint, {}), {});
    Sightings frames;
    try {
        frames = parse_sightings(decoded(data, size), "input", skeleton, ignore_warning);
    } catch (const InputError&) {
        return 0;
    }
    require(!frames.empty() && !frames[0].empty(), "the first frame shows a joint");
    constexpr size_t kMostRetimed = 1000;  // frames; more would only slow the search
    for (const auto& frame : frames.size() < kMostRetimed ? retimed(frames, 25, 60) : frames) {
        for (const Sighting& seen : frame) {
            require(seen.joint >= 0 && seen.joint < skeleton.size(), "sightings name joints");
            require(std::isfinite(glm::length(seen.pixel)), "pixels are finite");
            require(seen.confidence > 0 && seen.confidence <= 1, "confidences are in range");
        }
    }
    return 0;
}
