#include "support/walking.hpp"

#include <doctest/doctest.h>

#include <utility>

#include "support/files.hpp"

namespace saunter::test {

const Model& ten_walks() {
    static const Model model(project_file("assets/models/ten-walks.saunter").string());
    return model;
}

const Model& walk_run() {
    static const Model model(project_file("assets/models/walk-run.saunter").string());
    return model;
}

const Model& locomotion() {
    static const Model model(project_file("assets/models/locomotion.saunter").string());
    return model;
}

const Model& human() {
    static const Model model(project_file("assets/models/human.saunter").string());
    return model;
}

const Model& each_with_moves() {
    const Model* model = &locomotion();
    SUBCASE("locomotion.saunter") {}
    SUBCASE("human.saunter") { model = &human(); }
    return *model;
}

Subject::Subject(const Model& model, int style, std::uint64_t seed)
    : character(model, {sizeof(saunter_character_def), style, seed, nullptr}), model_(model) {}

int Subject::index_of(std::string_view name) const {
    for (int j = 0; j < model_.info().joint_count; ++j) {
        if (name == model_.joint_name(j)) return j;
    }
    throw std::invalid_argument("no joint " + std::string(name));
}

std::vector<Vec3> Subject::joints() const {
    std::vector<saunter_transform> pose(model_.info().joint_count);
    character.world_pose(pose);
    std::vector<Vec3> positions(pose.size());
    std::transform(pose.begin(), pose.end(), positions.begin(),
                   [](const auto& joint) { return core::from_c(joint.translation); });
    return positions;
}

Vec3 Subject::joint(const char* name) const { return joints()[index_of(name)]; }

float Subject::chest_heading() const {
    return core::heading_of(glm::cross(joint("lhumerus") - joint("rhumerus"), core::kUp));
}

float Subject::shin_gap() const {
    constexpr int kPoints = 8;
    const std::vector<Vec3> all = joints();
    const std::array ends{all[index_of("ltibia")], all[index_of("lfoot")], all[index_of("rtibia")],
                          all[index_of("rfoot")]};
    float least = HUGE_VALF;
    for (int left = 0; left <= kPoints; ++left) {
        for (int right = 0; right <= kPoints; ++right) {
            least = std::min(least, glm::distance(glm::mix(ends[0], ends[1], static_cast<float>(left) / kPoints),
                                                  glm::mix(ends[2], ends[3], static_cast<float>(right) / kPoints)));
        }
    }
    return least;
}

Watched Subject::watch(float seconds, const std::function<void()>& each_frame) {
    const std::array feet{index_of("ltoes"), index_of("rtoes"), index_of("lfoot"), index_of("rfoot")};
    const std::array others{0, index_of("head"), index_of("ltibia"), index_of("rtibia")};
    const int frames = static_cast<int>(std::lround(seconds / kFrame));
    const std::vector<Vec3> first = joints();
    std::vector<Vec3> last = first;
    std::vector<Vec3> before_last;
    Watched seen;
    for (int frame = 0; frame < frames; ++frame) {
        if (each_frame) each_frame();
        character.update(kFrame);
        const saunter_state state = character.state();
        const std::vector<Vec3> now = joints();
        float stillest = HUGE_VALF;
        for (const int j : feet) stillest = std::min(stillest, glm::length(core::on_ground(now[j] - last[j])));
        for (const auto& group : {feet, others}) {
            for (const int j : group) {
                if (frame > 0)
                    seen.peak_acceleration =
                        std::max(seen.peak_acceleration,
                                 glm::distance(now[j] - last[j], last[j] - before_last[j]) / (kFrame * kFrame));
            }
        }
        for (size_t j = 0; j < now.size(); ++j) {
            seen.finite = seen.finite && core::is_finite(now[j]);
            seen.limb_speed +=
                glm::distance(now[j] - now[0], last[j] - last[0]) / seconds / static_cast<float>(now.size());
            seen.reach = std::max(seen.reach, glm::distance(now[j], core::from_c(state.root.translation)));
        }
        for (const int j : {feet[0], feet[1]})
            seen.foot_travel = std::max(seen.foot_travel, glm::distance(now[j], first[j]));
        const core::Transform moved = core::from_c(state.root_motion);
        seen.skate += stillest / seconds;
        seen.distance += glm::length(core::on_ground(moved.translation));
        seen.turned += core::twist_about_up(moved.rotation);
        const bool balls_up = std::min(state.foot_position[0].y, state.foot_position[1].y) > 0.02F;
        if (balls_up && std::min(now[feet[2]].y, now[feet[3]].y) > 0.12F)
            seen.flight += 1.0F / static_cast<float>(frames);
        before_last = std::exchange(last, now);
    }
    return seen;
}

}  // namespace saunter::test
