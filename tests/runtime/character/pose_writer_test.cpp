#include <doctest/doctest.h>

#include <cstring>
#include <glm/ext/matrix_transform.hpp>

#include "kernels/kernels.hpp"
#include "support/rigs.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

namespace {

core::Skeleton own_skeleton(const Model& model) {
    std::vector<saunter_transform> rest(model.info().joint_count);
    model.rest_pose(rest);
    core::Skeleton skeleton;
    for (int j = 0; j < model.info().joint_count; ++j) skeleton.add("", model.joint_parent(j), core::from_c(rest[j]));
    return skeleton;
}

/// The model's own, then more rigs than a batch has queues. The last has too many turning joints for the lanes.
std::vector<core::Skeleton> odd_skeletons() {
    std::mt19937 random(21);
    std::vector<core::Skeleton> all{own_skeleton(ten_walks())};
    for (const Convention& names : conventions()) all.push_back(make_rig(names, random_build(random), random).skeleton);

    Rig loose = make_rig(convention("Rigify"), Build(), random);
    for (const core::Leg& leg : loose.body.legs) {
        loose.skeleton.rest[leg.ankle] = loose.skeleton.world_of(leg.ankle, loose.skeleton.rest);
        loose.skeleton.parents[leg.ankle] = core::kNoJoint;
    }
    all.push_back(loose.skeleton);

    Convention snake = convention("Unity");
    for (int i = 0; i < 150; ++i) snake.trunk.insert(snake.trunk.end() - 2, "Spine" + std::to_string(i));
    all.push_back(make_rig(snake, Build(), random).skeleton);
    return all;
}

/// A pair on each rig, and then enough on one to fill the lanes, with others among them. Every third follows a host,
/// every fifth is exactly on a step, and every seventh is clamped.
struct ManyRigs {
    static constexpr int kStride = 200;

    ManyRigs() {
        std::vector<Retarget> retargets;
        for (const core::Skeleton& skeleton : std::span(skeletons).subspan(1)) {
            std::vector<const char*> names;
            for (const std::string& name : skeleton.names) names.push_back(name.c_str());
            retargets.emplace_back(
                ten_walks(), saunter_retarget_def{
                                 sizeof(saunter_retarget_def), skeleton.size(), names.data(), skeleton.parents.data(),
                                 reinterpret_cast<const saunter_transform*>(skeleton.rest.data()), nullptr});
        }
        std::vector<saunter_transform> rest(skeletons[0].size());
        ten_walks().rest_pose(rest);
        for (size_t i = 0; i < 2 * skeletons.size() + 26; ++i) {
            const size_t rig = i < 2 * skeletons.size() ? i / 2 : i % 4 == 0 ? i % skeletons.size() : 3;
            const saunter_character_def def{sizeof(def), static_cast<int>(i % 10), i,
                                            rig > 0 ? retargets[rig - 1].get() : nullptr};
            Character& character = characters.emplace_back(ten_walks(), def);
            const auto at = static_cast<float>(i);
            character.teleport({at, 1, -2}, at);
            if (i % 3 == 0) character.follow({at + 0.1F, 1, -2}, at + 0.2F);
            if (i % 7 == 0) character.clamp(rest, std::vector<std::uint8_t>(rest.size(), 1));
            character.update(i % 5 == 0 ? 0.1F : 0.1F + 0.003F * at);
            handles.push_back(character.get());
            skeleton_of.push_back(&skeletons[rig]);
        }
    }

    template <class Joint>
    std::vector<Joint> buffer() const {
        std::vector<Joint> joints(handles.size() * kStride);
        std::memset(joints.data(), 0x55, joints.size() * sizeof(Joint));
        return joints;
    }
    std::span<saunter_transform> part(std::vector<saunter_transform>& poses, size_t i) const {
        return std::span(poses).subspan(i * kStride, skeleton_of[i]->size());
    }

    std::vector<core::Skeleton> skeletons = odd_skeletons();
    std::vector<Character> characters;
    std::vector<saunter_character*> handles;
    std::vector<const core::Skeleton*> skeleton_of;
};

template <class Joint>
bool same_bits(const std::vector<Joint>& a, const std::vector<Joint>& b) {
    const auto first = std::as_bytes(std::span(a)), second = std::as_bytes(std::span(b));
    return std::equal(first.begin(), first.end(), second.begin(), second.end());
}

glm::dmat4 matrix_of(const core::Transform& transform) {
    return glm::translate(glm::dmat4(1), glm::dvec3(transform.translation)) *
           glm::mat4_cast(glm::dquat(transform.rotation));
}

double largest_difference(const glm::dmat4& a, const glm::dmat4& b) {
    double largest = 0;
    for (int i = 0; i < 16; ++i) {
        const double difference = std::abs(a[i / 4][i % 4] - b[i / 4][i % 4]);
        if (!(difference <= largest)) largest = std::isnan(difference) ? INFINITY : difference;
    }
    return largest;
}

}  // namespace

TEST_CASE("a batch of many rigs writes the bits that each character gives alone, and nothing between them") {
    ManyRigs crowd;
    auto local = crowd.buffer<saunter_transform>(), world = local;
    auto skinning = crowd.buffer<saunter_matrix>();
    Batch batch(ten_walks());
    for (size_t i = 0; i < crowd.handles.size(); ++i) {
        crowd.characters[i].local_pose(crowd.part(local, i));
        crowd.characters[i].world_pose(crowd.part(world, i));
        batch.update_skinning(std::span(crowd.handles).subspan(i, 1), 0,
                              std::span(skinning).subspan(i * crowd.kStride, crowd.skeleton_of[i]->size()));
    }
    for (const core::Kernels* target : core::simd_targets()) {
        core::force_simd_target(target);
        CAPTURE(std::string(target->name));
        auto poses = crowd.buffer<saunter_transform>();
        batch.update(crowd.handles, 0, poses);
        CHECK(same_bits(poses, local));
        batch.update_world(crowd.handles, 0, poses);
        CHECK(same_bits(poses, world));
        auto matrices = crowd.buffer<saunter_matrix>();
        batch.update_skinning(crowd.handles, 0, matrices);
        CHECK(same_bits(matrices, skinning));
    }
    core::force_simd_target(nullptr);
}

TEST_CASE("world poses and skinning matrices are those that matrices in doubles make of the local poses") {
    ManyRigs crowd;
    Batch batch(ten_walks());
    auto world = crowd.buffer<saunter_transform>(), local = world;
    auto skinning = crowd.buffer<saunter_matrix>();
    for (const bool is_skinning : {false, true}) {
        is_skinning ? batch.update_skinning(crowd.handles, 0.03F, skinning)
                    : batch.update_world(crowd.handles, 0.03F, world);
        for (size_t i = 0; i < crowd.handles.size(); ++i) {
            const core::Skeleton& skeleton = *crowd.skeleton_of[i];
            crowd.characters[i].local_pose(crowd.part(local, i));
            const glm::dmat4 root = matrix_of(core::from_c(crowd.characters[i].state().root));
            std::vector<glm::dmat4> posed, bound;
            double worst = 0;
            for (int j = 0; j < skeleton.size(); ++j) {
                const int parent = skeleton.parents[j];
                const size_t at = i * crowd.kStride + j;
                posed.push_back((parent < 0 ? root : posed[parent]) * matrix_of(core::from_c(local[at])));
                bound.push_back((parent < 0 ? glm::dmat4(1) : bound[parent]) * matrix_of(skeleton.rest[j]));
                glm::dmat4 written(0);
                for (int k = 0; k < 16; ++k) written[k / 4][k % 4] = skinning[at].m[k];
                worst = std::max(worst, is_skinning ? largest_difference(written, posed[j] * glm::inverse(bound[j]))
                                                    : largest_difference(matrix_of(core::from_c(world[at])), posed[j]));
            }
            CAPTURE(is_skinning);
            CAPTURE(i);
            CHECK(worst < 2e-4);
        }
    }
}

TEST_CASE("a batch refuses a buffer that is too narrow for world poses or matrices, and takes none") {
    Character character(ten_walks());
    const std::array handles{character.get()};
    Batch batch(ten_walks());
    std::vector<saunter_transform> poses(ten_walks().info().joint_count - 1);
    std::vector<saunter_matrix> matrices(poses.size());
    CHECK_THROWS_WITH(batch.update_world(handles, 1, poses),
                      "character 0 of the batch has more joints than pose_stride");
    CHECK_THROWS_WITH(batch.update_skinning(handles, 1, matrices),
                      "character 0 of the batch has more joints than matrix_stride");
    CHECK(character.state().root.translation.z == 0);
    CHECK(saunter_batch_update_skinning(batch.get(), handles.data(), 1, 1, nullptr, 0) == SAUNTER_OK);
    CHECK(character.state().root.translation.z > 0.3F);
}
