#include <fmt/core.h>

#include "clips/limits.hpp"
#include "commands.hpp"
#include "formats/export.hpp"
#include "import/character_import.hpp"
#include "io/text.hpp"
#include "playback/recording.hpp"
#include "playback/script.hpp"
#include "playback/style_blend.hpp"

namespace saunter::cli {
namespace {

std::vector<float> descriptor_values(const Model& model, const GenerateOptions& options) {
    std::vector<float> values(model.info().descriptor_count, NAN);
    if (values.empty() && !options.descriptors.empty())
        throw sdk::InputError(options.model,
                              "has no real-valued styles to --set; train one from a list with numeric columns");
    sdk::Tuning tuning("", 1, options.descriptors);
    for (size_t d = 0; d < values.size(); ++d)
        tuning.read(sdk::lower_case(model.descriptor(static_cast<int>(d))), values[d], -1e9F, 1e9F);
    tuning.finish();
    return values;
}

void refuse_unsupported(const Model& model, const sdk::Script& script, const GenerateOptions& options) {
    const auto refusal = [&](const char* what) {
        return sdk::InputError(options.model, fmt::format("is of the kind {}, which cannot {}", model.kind(), what));
    };
    const auto styles = std::count_if(script.style_weights.begin(), script.style_weights.end(),
                                      [](float weight) { return weight > 0; });
    if (model.info().has_style_blending == 0 && (styles > 1 || !options.to.empty()))
        throw refusal("blend styles or fade between them; give one --style to start in, or use an fcrbm");
    if (std::string_view(model.kind()) != "fcrbm" && (options.speed || options.turn != 0))
        throw refusal("be steered; leave out --speed and --turn, or use a realtime fcrbm");
    if (options.direction && model.info().has_moves == 0) {
        throw sdk::InputError(options.model,
                              "has no moves, so it only goes the way it faces; leave out --direction, or use "
                              "human.saunter or a newly trained model");
    }
}

}  // namespace

void generate(const GenerateOptions& options) {
    sdk::check_export_path(options.output);
    const Model model(options.model);
    sdk::Script script{sdk::parse_style_blend(model, options.model, options.style)};
    script.seconds = options.seconds;
    script.fps = options.fps.value_or(model.info().frame_rate);
    script.seed = options.seed;
    script.speed = options.speed.value_or(SAUNTER_NATURAL_SPEED);
    if (options.direction) script.direction = glm::radians(*options.direction);
    script.turn_rate = glm::radians(options.turn);
    script.variation = options.variation;
    script.foot_lock = !options.raw;
    if (!options.to.empty()) script.later_weights = sdk::parse_style_blend(model, options.model, options.to);
    script.fade_at = options.at.value_or(std::max(0.0, (options.seconds - options.over) / 2));
    script.fade_seconds = options.over;
    script.hidden_noise = options.noise;
    script.descriptors = descriptor_values(model, options);
    refuse_unsupported(model, script, options);

    sdk::SkinnedCharacter body{sdk::skeleton_of(model)};
    std::optional<Retarget> retarget;
    if (!options.character.empty()) {
        body = sdk::import_character(options.character, options.import, warn);
        retarget = sdk::retarget_to_character(model, body.skeleton, options.character, options.mapping, warn);
    }
    sdk::check_frame_count(script.seconds * script.fps, body.skeleton.size(), options.output, 0);
    const sdk::Clip clip = sdk::perform(model, script, body.skeleton, retarget ? &*retarget : nullptr, warn);
    sdk::export_clip(options.output, clip, body.meshes);
    fmt::print("{}: {} frames at {:g} fps\n", options.output, clip.frame_count(), clip.fps);
}

}  // namespace saunter::cli
