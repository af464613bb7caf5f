#include "realtime/rehearsed_setup.hpp"

#include "legacy/gait_planner.hpp"
#include "model/generator.hpp"
#include "realtime/rehearsal.hpp"
#include "realtime/variation_chain.hpp"

namespace saunter::sdk {
namespace {

constexpr int kStarts = 8;          // a style; the runtime fills in between them
constexpr int kSettlingCycles = 2;  // before the first, to forget the captured frames that it began from

/// A style with no gait is taken as captured, and the variation units carry whatever moves slowly.
std::vector<TrainingSequence> without_gait(const Corpus& corpus, int style, core::VariationModel& chain) {
    std::vector<TrainingSequence> sequences;
    std::vector<Matrix> tracks, constants;
    std::vector<ChainTrack> chain_tracks;
    for (const Take& take : corpus.styles[style].takes) {
        TrainingSequence& sequence = sequences.emplace_back(as_captured(corpus, style, take.clip));
        sequence.motion.contacts = take.contacts;
        tracks.push_back(raw_channels(sequence.motion, corpus.references));
        const int count = take.clip.frame_count();
        chain_tracks.push_back(
            {tabulate(count, [](int t) { return t * core::VariationModel::kIdleCadence / kModelRate; }),
             Signal(count)});
        constants.emplace_back(count, 1);
        for (int t = 0; t < count; ++t) constants.back()[t][0] = 1;
    }
    VariationFit fit = fit_variation(tracks, constants, 0, channel_importance(corpus));
    chain = fit_variation_chain(fit, chain_tracks);
    for (size_t i = 0; i < sequences.size(); ++i) {
        for (int t = 0; t < tracks[i].rows(); ++t) {
            std::copy_n(fit.units[i][t].begin(), core::kVariationUnits,
                        sequences[i].frame_controls[t].controls.variation.begin());
        }
    }
    return sequences;
}

}  // namespace

TrainingSetup setup_from_rehearsals(const Corpus& corpus, std::span<const std::optional<Repertoire>> repertoires,
                                    int frames_per_style, std::uint64_t seed) {
    const int style_count = static_cast<int>(corpus.styles.size());
    std::optional<Body> body;
    if (!corpus.feet.empty()) body.emplace(corpus);
    std::vector<core::Style> styles(style_count);
    TrainingSetup setup = make_setup(corpus, [&](const Visit& visit) {
        for (int style = 0; style < style_count; ++style) {
            const std::optional<Repertoire>& repertoire = repertoires[style];
            styles[style].name = corpus.styles[style].name;
            if (!repertoire || !repertoire->bank || !body) {
                for (const TrainingSequence& sequence : without_gait(corpus, style, styles[style].variation))
                    visit(style, sequence);
                continue;
            }
            styles[style].gait = repertoire->gait;
            styles[style].moves = repertoire->moves;
            styles[style].variation = repertoire->bank->variation_chain();
            core::Random random(seed, ~static_cast<std::uint64_t>(style));
            for (int left = frames_per_style; left > 0;) {
                const TrainingSequence sequence = rehearse(*body, repertoires, style, random);
                left -= sequence.motion.frame_count();
                visit(style, sequence);
            }
        }
    });
    core::ModelData& model = setup.model;
    model.styles = std::move(styles);
    model.control_count = core::MoveControls::kCount;
    model.control_order = tabulate(model.control_count, [](int i) { return i; });
    model.has_contacts = !corpus.feet.empty();
    return setup;
}

void generate_starts(core::ModelData& model, const Dataset& data, std::uint64_t seed) {
    core::Random random(seed);
    core::Generator generator(*model.network, model.shape());
    const float size = model.feet.empty() ? 1
                                          : core::leg_length(model.skeleton, model.feet[1].leg, model.skeleton.rest) /
                                                core::kStandardLeg;
    for (int s = 0; s < model.style_count(); ++s) {
        core::Style& style = model.styles[s];
        Signal weights(model.styles.size());
        weights[s] = 1;
        generator.set_history(data.middle(s, model.order), weights);

        core::Gait gait = style.gait;
        core::MoveSet moves = style.moves;
        core::to_standard_leg(size, gait, moves);
        const Vec3 velocity = core::turned(core::kForward * gait.natural_speed, moves.natural_direction);
        core::MoveControls controls =
            core::GaitPlanner(gait, moves, velocity, 0)
                .advance(gait, moves, {.velocity = velocity, .wants_to_move = true}, 1 / model.frame_rate);
        const int steps_a_start =
            std::max(1, static_cast<int>(std::lround(model.frame_rate / controls.cadence / kStarts)));
        std::array<float, core::MoveControls::kCount> values{};
        style.start_phase = 0;
        for (int start = -kSettlingCycles * kStarts; start < kStarts; ++start) {
            for (int step = 1 - steps_a_start; step <= 0; ++step) {
                controls.phase =
                    (static_cast<float>(start) + static_cast<float>(step) / static_cast<float>(steps_a_start)) /
                    kStarts;
                controls.write(values);
                generator.step(weights, values, model.sampling, random);
            }
            if (start >= 0)
                style.start_history.insert(style.start_history.end(), generator.history().begin(),
                                           generator.history().end());
        }
    }
}

}  // namespace saunter::sdk
