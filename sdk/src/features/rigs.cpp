#include "features/rigs.hpp"

#include <fmt/core.h>

#include <saunter/saunter.hpp>

#include "features/conform.hpp"
#include "features/stance.hpp"
#include "model/model.hpp"
#include "retarget/neutral_pose.hpp"

namespace saunter::sdk {
namespace {

/// The clips that share a skeleton.
struct RigClips {
    Conformer conformer;
    std::vector<LabelledClip> clips;

    explicit RigClips(const LabelledClip& first) {
        conformer.at_own_rate(first, [](const std::string&) {});
    }
    bool fits(const LabelledClip& clip) const {
        try {
            conformer.fit(clip.clip, clip.file, [](const std::string&) {});
            return true;
        } catch (const InputError&) {
            return false;
        }
    }
};

const std::string& first_take_name(const Corpus& corpus) { return corpus.styles[0].takes[0].clip.name; }

core::Retargeter retargeter_between(const Corpus& from, const Corpus& onto) {
    const auto refusal = [&](const std::string& cause) {
        return InputError(
            first_take_name(from),
            fmt::format("is of another rig than {}, and cannot be retargeted to it: {}", first_take_name(onto), cause));
    };
    if (from.feet.empty() || onto.feet.empty()) throw refusal("both need two legs; train each rig apart");
    Skeleton standing = onto.skeleton;
    standing.rest = core::neutral_pose({onto.skeleton, most_upright_stance(onto), onto.feet});
    try {
        return {{from.skeleton, most_upright_stance(from), from.feet}, standing, ""};
    } catch (const Error& cause) {
        throw refusal(cause.what());
    }
}

void merge_style(Corpus& corpus, CorpusStyle style) {
    const auto known = std::find_if(corpus.styles.begin(), corpus.styles.end(),
                                    [&](const CorpusStyle& each) { return each.name == style.name; });
    if (known == corpus.styles.end()) {
        if (corpus.styles.size() == core::kMaxStyles)
            throw InputError(style.takes[0].clip.name,
                             fmt::format("is past the limit of {} styles; split the set", core::kMaxStyles));
        return corpus.styles.push_back(std::move(style));
    }
    if (!known->gait.exists()) known->gait = style.gait;
    std::move(style.takes.begin(), style.takes.end(), std::back_inserter(known->takes));
}

}  // namespace

std::vector<CorpusStyle> retargeted_styles(Corpus from, const Corpus& onto) {
    const core::Retargeter retargeter = retargeter_between(from, onto);
    const Legs legs{onto.feet[0].leg, onto.feet[1].leg};
    std::vector<Transform> pose(onto.skeleton.size()), scratch(retargeter.scratch_size());
    for (CorpusStyle& style : from.styles) {
        style.gait.natural_speed *= retargeter.scale();
        style.gait.stride_speed *= retargeter.scale();
        for (Take& take : style.takes) {
            const RootedMotion motion = rooted_at_pelvis(take.clip, from.references[0]);
            Clip clip{take.clip.name, onto.skeleton, take.clip.fps};
            for (int t = 0; t < motion.frame_count(); ++t) {
                retargeter.apply(motion.pose(t), pose, scratch);
                const Placement& root = motion.roots[t];
                pose[0] = Transform{Vec3(root.position) * retargeter.scale(), core::about_up(root.heading)} * pose[0];
                clip.append(pose);
            }
            take.clip = std::move(clip);
            level_floor(take.clip, legs);
        }
    }
    return std::move(from.styles);
}

Corpus build_corpus_of_any_rigs(const ClipSource& source, const Log& note) {
    // The first rig's clips go straight through, so a set of one rig is never in memory whole.
    std::vector<RigClips> rigs;
    Corpus corpus = build_corpus(
        [&](const auto& take) {
            source([&](LabelledClip clip) {
                auto rig =
                    std::find_if(rigs.begin(), rigs.end(), [&](const RigClips& each) { return each.fits(clip); });
                if (rig == rigs.end()) rig = rigs.emplace(rig, clip);
                rig == rigs.begin() ? take(std::move(clip)) : rig->clips.push_back(std::move(clip));
            });
        },
        note);
    for (RigClips& rig : std::span(rigs).subspan(1)) {
        note(fmt::format("{} and {} more: retargeted to the first clip's rig", rig.clips[0].place(),
                         rig.clips.size() - 1));
        Corpus other = build_corpus(
            [&](const auto& take) {
                for (LabelledClip& clip : rig.clips) take(std::move(clip));
            },
            note);
        add_credits(corpus.credits, other.credits);
        for (CorpusStyle& style : retargeted_styles(std::move(other), corpus)) merge_style(corpus, std::move(style));
    }
    return corpus;
}

void add_credits(std::vector<std::string>& credits, std::span<const std::string> more) {
    for (const std::string& credit : more) {
        if (std::find(credits.begin(), credits.end(), credit) == credits.end()) credits.push_back(credit);
    }
}

}  // namespace saunter::sdk
