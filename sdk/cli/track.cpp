#include <fmt/core.h>

#include "clips/limits.hpp"
#include "commands.hpp"
#include "formats/export.hpp"
#include "io/text.hpp"
#include "networks/kinds.hpp"
#include "papers/tracking/particle_filter.hpp"

namespace saunter::cli {
namespace {

sdk::Camera camera_of(const TrackOptions& options) {
    const sdk::Vec3 position(options.camera[0], options.camera[1], options.camera[2]);
    const sdk::Vec3 target(options.look_at[0], options.look_at[1], options.look_at[2]);
    if (glm::distance(position, target) < 1e-3F)
        throw std::runtime_error("--look-at: is where the camera is; give a point in front of it");
    return {position, target, options.focal, {options.centre[0], options.centre[1]}};
}

std::unique_ptr<sdk::MotionPrior> prior_of(const TrackOptions& options, const core::ModelData& model,
                                           const core::Examples& examples) {
    if (options.prior == "constant-velocity")
        return std::make_unique<sdk::ConstantVelocityPrior>(examples, model.layout);
    auto prior = std::make_unique<sdk::ExamplePrior>(examples);
    prior->temperature = options.temperature.value_or(prior->temperature);
    return prior;
}

/// Says how closely the result follows the sightings, and where it does not.
void report_fit(const TrackOptions& options, const sdk::Camera& camera, const sdk::Sightings& seen,
                const sdk::Clip& clip) {
    constexpr float kLostMetres = 0.15F;
    sdk::Signal errors;
    std::vector<int> lost;
    for (int t = 0; t < clip.frame_count(); ++t) {
        if (seen[t].empty()) continue;
        const auto world = clip.skeleton.to_world(clip.pose(t));
        errors.push_back(sdk::reprojection_error(camera, seen[t], world));
        const float scale = camera.pixels_per_metre(world[0].translation);
        const bool is_behind = scale >= options.focal / sdk::Camera::kNearest;
        if (is_behind || errors.back() > 2 * options.noise + kLostMetres * scale) lost.push_back(t);
    }
    fmt::print("{}: {} frames at {:g} fps, on average {:.1f} pixels from the sightings\n", options.output,
               clip.frame_count(), clip.fps, sdk::mean(errors));
    if (lost.empty()) return;
    warn(fmt::format(
        "{}: the track is lost in {} frames, first at {:.2f} s; check the camera and --fps, or try more --particles",
        options.input, lost.size(), lost[0] / clip.fps));
}

}  // namespace

void track(const TrackOptions& options) {
    sdk::check_export_path(options.output);
    const sdk::Camera camera = camera_of(options);
    const core::ModelData model = core::read_model_file(options.model);
    if (std::string_view(model.network->kind()) != core::Examples::kKind) {
        throw sdk::InputError(options.model,
                              fmt::format("is of the kind {}, which cannot track; train one with --kind {}",
                                          model.network->kind(), core::Examples::kKind));
    }
    const auto& examples = static_cast<const core::Examples&>(*model.network);
    const sdk::Sightings seen =
        sdk::parse_sightings(sdk::read_text(options.input, warn), options.input, model.skeleton, warn);
    const double step = model.frame_rate / options.fps;
    sdk::check_frame_count(static_cast<double>(seen.size()) * step, model.skeleton.size(), options.input, 0);

    const sdk::Reprojection likelihood(camera, sdk::retimed(seen, options.fps, model.frame_rate), options.noise);
    const sdk::Clip tracked =
        sdk::track(model, examples, *prior_of(options, model, examples), likelihood, {options.particles, options.seed});
    sdk::Clip clip{"", model.skeleton, options.fps};
    std::vector<sdk::Transform> pose(model.skeleton.size());
    for (size_t t = 0; t < seen.size(); ++t) {
        tracked.sample(static_cast<double>(t) * step, pose);
        clip.append(pose);
    }
    sdk::export_clip(options.output, clip);
    report_fit(options, camera, seen, clip);
}

}  // namespace saunter::cli
