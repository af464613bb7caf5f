#include <fmt/format.h>

#include "commands.hpp"
#include "followed_capture.hpp"
#include "formats/bvh/bvh_patch.hpp"
#include "formats/export.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "papers/filling/filling.hpp"

namespace saunter::cli {
namespace {

/// A name with + after it stands for that joint and all below it. None stands for every joint.
std::vector<bool> joints_named(const core::Skeleton& skeleton, const FillOptions& options) {
    std::vector<bool> chosen(skeleton.size(), options.joints.empty());
    for (const std::string& given : options.joints) {
        const bool is_limb = given.ends_with('+') && skeleton.find(given) < 0;
        const std::string name = sdk::lower_case(sdk::trimmed(given.substr(0, given.size() - (is_limb ? 1 : 0))));
        const auto found = std::find_if(skeleton.names.begin(), skeleton.names.end(),
                                        [&](const std::string& known) { return sdk::lower_case(known) == name; });
        if (found == skeleton.names.end()) {
            throw sdk::InputError(options.capture, fmt::format("has no joint {}; choose from {}", sdk::in_quotes(given),
                                                               fmt::join(skeleton.names, ", ")));
        }
        const auto top = static_cast<int>(found - skeleton.names.begin());
        for (int j = top; j < skeleton.size(); ++j)
            chosen[j] = chosen[j] || j == top || (is_limb && skeleton.is_under(j, top));
    }
    return chosen;
}

/// Marks what the options name. A position is marked only for the joints that carry the body: the pelvis and above.
void mark_asked(const sdk::Clip& clip, int pelvis, const FillOptions& options, sdk::Gaps& gaps) {
    if (options.joints.empty() && !options.from && !options.to) return;
    const std::vector<bool> chosen = joints_named(clip.skeleton, options);
    const auto frame_at = [&](double seconds) {
        return static_cast<int>(std::min<double>(std::ceil(seconds * clip.fps - 1e-6), clip.frame_count()));
    };
    const int first = frame_at(options.from.value_or(0));
    const int end = frame_at(options.to.value_or(clip.seconds()));
    if (first >= end) {
        throw sdk::InputError(
            options.capture,
            fmt::format("has no frame in that span; give --from and --to within its {:.2f} s", clip.seconds()));
    }
    for (int t = first; t < end; ++t) {
        for (int j = 0; j < clip.skeleton.size(); ++j) {
            if (chosen[j]) gaps.add(t, j, sdk::Gaps::kRotation);
            if (chosen[j] && clip.skeleton.is_under(pelvis, j)) gaps.add(t, j, sdk::Gaps::kPosition);
        }
    }
}

}  // namespace

void fill(const FillOptions& options) {
    sdk::check_export_path(options.output);
    sdk::ImportOptions import = options.import;
    import.allows_gaps = true;
    FollowedCapture input(options.model, options.capture, options.style, import);
    if (!input.model.network->fills_in()) {
        throw sdk::InputError(
            options.model,
            fmt::format("is of the kind {}, which cannot fill in; train one with --kind crbm --preset filling",
                        input.model.network->kind()));
    }
    sdk::Clip& clip = input.capture.takes[0];
    const auto fit =
        sdk::Conformer(input.model.skeleton, options.model).fit(clip, options.capture, [](const std::string&) {});
    sdk::Gaps gaps = input.capture.gaps[0];
    sdk::Gaps asked(clip);
    for (sdk::Gaps* marks : {&gaps, &asked}) mark_asked(clip, fit.joints[0], options, *marks);

    int joints = 0;
    std::vector<bool> frames(clip.frame_count());
    for (int j = 0; j < clip.skeleton.size(); ++j) {
        const auto runs = sdk::runs_where(clip.frame_count(), [&](int t) { return gaps.has(t, j); });
        for (const auto [first, end] : runs) std::fill(frames.begin() + first, frames.begin() + end, true);
        if (runs.empty() || clip.skeleton.names[j].ends_with("_end")) continue;
        ++joints;
        if (std::find(fit.joints.begin(), fit.joints.end(), j) == fit.joints.end())
            warn(fmt::format("{}: the model has no joint {}, so it is interpolated", options.capture,
                             sdk::in_quotes(clip.skeleton.names[j])));
    }
    if (joints == 0)
        warn(fmt::format("{}: nothing is missing; name what is with --joints, --from and --to", options.capture));

    gaps.bridge(clip);
    sdk::fill_clip(input.model, {input.model, options.model, clip, options.capture, warn}, gaps, input.style_weights,
                   clip);
    if (sdk::extension_of(options.capture) == ".bvh" && sdk::extension_of(options.output) == ".bvh") {
        sdk::write_file(options.output, sdk::patch_bvh(options.capture, input.capture.space, clip, asked));
    } else {
        sdk::export_clip(options.output, clip);
    }
    fmt::print("{}: filled in {} joint{} over {} of {} frames\n", options.output, joints, joints == 1 ? "" : "s",
               std::count(frames.begin(), frames.end(), true), clip.frame_count());
}

}  // namespace saunter::cli
