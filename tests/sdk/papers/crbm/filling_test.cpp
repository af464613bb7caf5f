#include "papers/filling/filling.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "formats/bvh/bvh_patch.hpp"
#include "formats/bvh/bvh_reader.hpp"
#include "kinds.hpp"
#include "model/model_file.hpp"
#include "support/files.hpp"
#include "support/takes.hpp"

namespace saunter::test {
namespace {

const core::ModelData& filling_model() {
    static const core::ModelData model =
        sdk::train_model(corpus_of({{"walk", known_take("normal", 12).clip}}),
                         {"crbm", "filling", 1, {"hidden=32", "batches=200", "masked=250"}}, {})
            .value_or(core::ModelData());
    return model;
}

/// The mean distance of these joints from where they should be.
float metres_off(const sdk::Clip& clip, const sdk::Clip& truth, int joint, sdk::Gaps::Run run) {
    return sdk::mean(sdk::tabulate(run.end - run.first, [&](int i) {
        const auto place = [&](const sdk::Clip& of) {
            return of.skeleton.world_of(joint, of.pose(run.first + i)).translation;
        };
        return glm::distance(place(clip), place(truth));
    }));
}

}  // namespace

TEST_CASE("filling in a generated walk beats interpolation wherever the gap is, and changes nothing that is known") {
    const core::ModelData& model = filling_model();
    const core::Leg& leg = model.feet[0].leg;
    // Another stretch of the walk, at another rate, heading and floor.
    sdk::Clip truth = known_take("normal", 17, 100).clip;
    truth.poses.erase(truth.poses.begin(), truth.poses.end() - 400 * truth.skeleton.size());
    for (int t = 0; t < 400; ++t)
        truth.pose(t)[0] = core::Transform{{1, 0.3F, 2}, core::about_up(2.0F)} * truth.pose(t)[0];

    for (const int top : {leg.hip, 0}) {
        for (const sdk::Gaps::Run run : {sdk::Gaps::Run{0, 70}, {150, 230}, {330, 400}}) {
            CAPTURE(top);
            CAPTURE(run.first);
            if (top == 0 && run.first == 0) continue;  // with nothing known, the phase cannot be
            sdk::Clip clip = truth;
            for (int t = run.first; t < run.end; ++t) {
                for (int j = 0; j < clip.skeleton.size(); ++j) {
                    if (clip.skeleton.is_under(j, top)) clip.pose(t)[j].rotation.w = NAN;
                }
                if (top == 0) clip.pose(t)[0].translation.x = NAN;
            }
            const sdk::Gaps gaps(clip);
            gaps.bridge(clip);
            const float bridged = metres_off(clip, truth, leg.ankle, run);
            sdk::fill_clip(model, {model, "model", clip, "clip", [](const std::string&) {}}, gaps, {}, clip);
            CHECK(metres_off(clip, truth, leg.ankle, run) < bridged / 2);

            int changed = 0;
            float fastest = 0;
            for (int t = 0; t < 400; ++t) {
                for (int j = 0; j < clip.skeleton.size(); ++j) {
                    changed +=
                        !gaps.has(t, j, sdk::Gaps::kRotation) && clip.pose(t)[j].rotation != truth.pose(t)[j].rotation;
                    changed += !gaps.has(t, j, sdk::Gaps::kPosition) &&
                               clip.pose(t)[j].translation != truth.pose(t)[j].translation;
                }
                const auto ankle = [&](int at) { return clip.skeleton.world_of(leg.ankle, clip.pose(at)).translation; };
                if (t > 0) fastest = std::max(fastest, 100 * glm::distance(ankle(t), ankle(t - 1)));
            }
            CHECK(changed == 0);
            CHECK(fastest < 6);  // m/s; a swinging foot does about 4, and a seam that jumped would do far more
        }
    }
}

TEST_CASE("a BVH file is patched only where it had gaps, in its own axes, unit and order") {
    const auto text = [](const std::string& middle) {
        return "HIERARCHY\nROOT a\n{\nOFFSET 0 0 0\nCHANNELS 6 Xposition Yposition Zposition Yrotation Xrotation "
               "Zrotation\n"
               "JOINT b\n{\nOFFSET 0 0 9\nCHANNELS 3 Zrotation Yrotation Xrotation\nEnd Site\n{\nOFFSET 0 0 "
               "9\n}\n}\n}\n"
               "MOTION\nFrames: 3\nFrame Time: 0.1\n1.50 2  3e0 190 20 30 10 -20 370\n" +
               middle + "\n4 5 6 200 20 30 10 -20 370\n";
    };
    const ScratchFolder folder;
    const sdk::Log quiet = [](const std::string&) {};
    sdk::ImportOptions options{.up = "z", .facing = "x", .unit = "in"};
    const auto whole =
        sdk::import_capture(folder.write("whole.bvh", text("2 3 4 195 25 35 15 -30 375")), options, quiet);
    const auto file = folder.write("gaps.bvh", text("2 NaN 4 -nan 25 nan nan(ind) 1.#QNAN -1.#IND"));
    CHECK_THROWS_WITH(sdk::import_capture(file, options, quiet), doctest::Contains("saunter fill"));
    options.allows_gaps = true;
    const auto broken = sdk::import_capture(file, options, quiet);
    CHECK(broken.gaps[0].runs(0, sdk::Gaps::kPosition).size() == 1);
    CHECK_FALSE(broken.gaps[0].has(1, 1, sdk::Gaps::kPosition));

    const std::string patched = sdk::patch_bvh(file, broken.space, whole.takes[0], sdk::Gaps(whole.takes[0]));
    const auto words = sdk::split_bvh(patched, file).words;
    const std::array wanted{2, 3, 4, 195, 25, 35, 15, -30, 375};
    for (int c = 0; c < 9; ++c) CHECK(std::abs(std::stod(std::string(words[9 + c])) - wanted[c]) < 2e-3);
    CHECK(patched == text(fmt::format("2 {} 4 {} 25 {} {} {} {}", words[10], words[12], words[14], words[15], words[16],
                                      words[17])));
}

TEST_CASE("a character takes its clamped joints exactly, and its other leg falls into step with them") {
    const std::string bytes = core::write_model(filling_model());
    const Model model(bytes.data(), bytes.size());
    const core::Skeleton& skeleton = filling_model().skeleton;
    const int free_hip = filling_model().feet[0].leg.hip;
    const auto mask = sdk::tabulate(
        skeleton.size(), [&](int j) { return static_cast<std::uint8_t>(j > 0 && !skeleton.is_under(j, free_hip)); });
    const sdk::Clip truth = known_take("normal", 5).clip;
    Character character(model);
    std::vector<saunter_transform> pose(mask.size());
    sdk::Signal angles;
    for (int t = 0; t < truth.frame_count(); ++t) {
        character.clamp(sdk::tabulate(skeleton.size(), [&](int j) { return core::to_c(truth.pose(t)[j]); }), mask);
        character.update(1 / 60.0F);
        character.local_pose(pose);
        const auto angle_off = [&](int j) {
            return glm::length(
                core::to_exp_map(core::from_c(pose[j]).rotation * glm::conjugate(truth.pose(t)[j].rotation)));
        };
        CHECK(angle_off(filling_model().feet[1].leg.knee) < 1e-5F);
        if (t > 120) angles.push_back(angle_off(free_hip));
    }
    CHECK(sdk::mean(angles) < glm::radians(6.0F));
}

}  // namespace saunter::test
