#include "features/corpus.hpp"

#include <fmt/core.h>

#include "features/conform.hpp"
#include "features/frame_rate.hpp"
#include "features/loops.hpp"
#include "model/model.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {
namespace {

constexpr double kShortestTakeSeconds = 0.5;
constexpr float kLongestPauseSeconds = 2.5F;  // a shorter pause is part of the style, and slows its natural pace
constexpr double kLeastWalkingShare = 0.2;    // with less, a style's few steps are not a gait

core::Gait measure_gait(const CorpusStyle& style, const Quat& pelvis_reference) {
    if (style.walking_seconds() <= kLeastWalkingShare * style.seconds()) return {};
    double distance = 0;
    double cycles = 0;
    double walking = 0;
    double paused = 0;
    double paused_distance = 0;

    for (const Take& take : style.takes) {
        int last_end = 0;
        for (const Stretch& stretch : take.stretches) {
            const RootedMotion motion = rooted_on_path(take.clip, stretch, pelvis_reference);
            for (int t = 1; t < motion.frame_count(); ++t) {
                distance += motion.roots[t - 1].step_to(motion.roots[t]).travel.z;
            }
            cycles += stretch.cycles();
            walking += (stretch.frame_count() - 1) / kModelRate;
            const float pause = (stretch.first_frame - last_end) / kModelRate;
            if (last_end > 0 && pause < kLongestPauseSeconds) {
                paused += pause;
                paused_distance += glm::length(core::on_ground(take.clip.pose(stretch.first_frame)[0].translation -
                                                               take.clip.pose(last_end)[0].translation));
            }
            last_end = stretch.first_frame + stretch.frame_count();
        }
    }
    const auto stride_speed = static_cast<float>(distance / walking);
    if (!(stride_speed > 0.01F)) return {};
    return {std::min(static_cast<float>((distance + paused_distance) / (walking + paused)), stride_speed), stride_speed,
            static_cast<float>(cycles / walking)};
}

void find_footing(Corpus& corpus, const Legs& legs, std::span<const Clip* const> clips, const Log& note) {
    corpus.size = core::leg_length(corpus.skeleton, legs[0], corpus.skeleton.rest);
    for (CorpusStyle& style : corpus.styles) {
        for (Take& take : style.takes) {
            const float speed = restore_travel(take.clip, legs);
            if (speed > 0) note(fmt::format("{}: walks on the spot; its feet imply {:.2f} m/s", take.clip.name, speed));
            level_floor(take.clip, legs);
        }
    }
    corpus.feet = measure_feet(clips, legs, corpus.references[0]);
    for (CorpusStyle& style : corpus.styles) {
        for (Take& take : style.takes) {
            take.contacts = find_contacts(take.clip, corpus.feet);
            take.stretches = find_stretches(take.clip, legs);
            check_cadence(take.clip, take.stretches, corpus.size, take.source_fps, note);
        }
        style.gait = measure_gait(style, corpus.references[0]);
    }
}

}  // namespace

double CorpusStyle::seconds() const {
    double total = 0;
    for (const Take& take : takes) total += take.clip.seconds();
    return total;
}

double CorpusStyle::walking_seconds() const {
    double total = 0;
    for (const Take& take : takes) {
        for (const Stretch& stretch : take.stretches) total += stretch.frame_count() / take.clip.fps;
    }
    return total;
}

std::vector<Transform> Corpus::usual_pose() const {
    return tabulate(skeleton.size(), [&](int j) { return Transform{skeleton.rest[j].translation, references[j]}; });
}

Signal Corpus::reaches() const {
    Signal reach(skeleton.size());
    for (int j = skeleton.size() - 1; j > 0; --j) {
        float& parent = reach[skeleton.parents[j]];
        parent = std::max(parent, reach[j] + glm::length(skeleton.rest[j].translation));
    }
    return reach;
}

Corpus build_corpus(const ClipSource& source, const Log& note) {
    Corpus corpus;
    Conformer conformer;
    std::filesystem::path last_file;
    source([&](const LabelledClip& labelled) {
        last_file = labelled.file;
        Clip clip = conformer.at_own_rate(labelled, note);
        clip.name = labelled.place();
        const bool is_loop = repeat_loop(clip);
        if (is_loop) note(fmt::format("{}: is a loop, and is repeated", clip.name));
        clip = resampled(clip, kModelRate);
        if (clip.seconds() < kShortestTakeSeconds) {
            return note(fmt::format("{}: left out, as it has under {} s of motion", clip.name, kShortestTakeSeconds));
        }
        auto style = std::find_if(corpus.styles.begin(), corpus.styles.end(),
                                  [&](const CorpusStyle& known) { return known.name == labelled.style; });
        if (style == corpus.styles.end()) style = corpus.styles.insert(style, {labelled.style});
        if (corpus.styles.size() > core::kMaxStyles) {
            throw InputError(labelled.place(),
                             fmt::format("is past the limit of {} styles; split the set", core::kMaxStyles));
        }
        style->takes.push_back({.clip = std::move(clip),
                                .descriptors = labelled.descriptors,
                                .source_fps = labelled.clip.fps,
                                .is_loop = is_loop});
        const bool is_credited = std::count(corpus.credits.begin(), corpus.credits.end(), labelled.credit) > 0;
        if (!labelled.credit.empty() && !is_credited) corpus.credits.push_back(labelled.credit);
    });
    if (corpus.styles.empty()) {
        throw InputError(last_file, fmt::format("no clip has {} s of motion; give longer ones", kShortestTakeSeconds));
    }

    std::vector<const Clip*> clips;
    for (const CorpusStyle& style : corpus.styles) {
        for (const Take& take : style.takes) clips.push_back(&take.clip);
    }
    corpus.skeleton = clips[0]->skeleton;
    const core::Humanoid humanoid =
        core::find_humanoid(corpus.skeleton, corpus.skeleton.to_world(clips[0]->pose(clips[0]->frame_count() / 2)));
    const Legs& legs = humanoid.legs;
    const bool has_legs = humanoid.has_legs() && legs[0].hip > 0 && legs[1].hip > 0;
    corpus.twins = core::find_mirror_pairs(corpus.skeleton, humanoid);
    corpus.legs_from_names = humanoid.legs_from_names;
    corpus.references = mean_rotations(clips, {has_legs ? legs[0].hip : core::kNoJoint, legs[1].hip});
    corpus.size = std::max(corpus.reaches()[0], 0.01F);
    if (has_legs) find_footing(corpus, legs, clips, note);
    return corpus;
}

std::string describe(const Corpus& corpus) {
    const auto& names = corpus.skeleton.names;
    int pairs = 0;
    for (int j = 0; j < corpus.skeleton.size(); ++j) pairs += corpus.twins[j] > j ? 1 : 0;
    std::string text =
        fmt::format("Skeleton: {} joints from '{}' down, {} mirror pairs\n", names.size(), names[0], pairs);
    if (corpus.feet.empty()) text += "No legs found: going on without gait phase, contacts or steering\n";
    for (size_t side = 0; side < corpus.feet.size(); ++side) {
        const core::Leg& leg = corpus.feet[side].leg;
        text += fmt::format("{} leg, by {}: {}, {}, {}{}\n", side == 0 ? "Left" : "Right",
                            corpus.legs_from_names ? "names" : "topology", names[leg.hip], names[leg.knee],
                            names[leg.ankle], leg.toe >= 0 ? ", " + names[leg.toe] : "");
    }
    text += fmt::format("{:<16} {:>5} {:>8} {:>10} {:>6} {:>8}\n", "style", "clips", "seconds", "walking s", "m/s",
                        "steps/s");
    for (const CorpusStyle& style : corpus.styles) {
        text += fmt::format("{:<16} {:>5} {:>8.1f} ", style.name, style.takes.size(), style.seconds());
        text += style.gait.exists() ? fmt::format("{:>10.1f} {:>6.2f} {:>8.2f}\n", style.walking_seconds(),
                                                  style.gait.natural_speed, 2 * style.gait.cadence)
                                    : "  no gait: going on without phase or steering\n";
    }
    return text;
}

}  // namespace saunter::sdk
