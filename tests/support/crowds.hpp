// A crowd in which every character has other settings and commands, through the public API alone.
#pragma once

#include <cmath>
#include <saunter/saunter.hpp>
#include <vector>

namespace saunter::test {

/// Stairs that rise along +Z.
inline int32_t stairs(void* /*user*/, saunter_vec3 point, float* height, saunter_vec3* /*normal*/) {
    *height = 0.1F * std::floor(point.z / 0.4F);
    return 1;
}

/// The model's own skeleton, a fifth larger.
inline Retarget larger_rig(const Model& model) {
    const int32_t count = model.info().joint_count;
    std::vector<saunter_transform> rest(count);
    model.rest_pose(rest);
    std::vector<const char*> names;
    std::vector<int32_t> parents;
    for (int32_t j = 0; j < count; ++j) {
        names.push_back(model.joint_name(j));
        parents.push_back(model.joint_parent(j));
        for (float* axis : {&rest[j].translation.x, &rest[j].translation.y, &rest[j].translation.z}) *axis *= 1.2F;
    }
    return {model, {sizeof(saunter_retarget_def), count, names.data(), parents.data(), rest.data(), nullptr}};
}

inline std::vector<char> saved(const Character& character) {
    std::vector<char> bytes(character.saved_size());
    character.save(bytes.data(), bytes.size());
    return bytes;
}

class MixedCrowd {
public:
    MixedCrowd(const Model& model, int count, std::uint64_t first_seed = 0)
        : info(model.info()), poses(static_cast<size_t>(count) * info.joint_count), weights_(info.style_count) {
        const Retarget retarget = larger_rig(model);
        for (int i = 0; i < count; ++i) {
            const saunter_character_def def{sizeof(def), i % info.style_count, first_seed + i,
                                            i % 5 == 4 ? retarget.get() : nullptr};
            Character& character = characters.emplace_back(model, def);
            if (i % 3 == 2) character.set_ground(stairs, nullptr);
            handles.push_back(character.get());
        }
    }

    /// Gives the commands for a frame, and returns its length: a whole step at first, then uneven.
    float command(int frame) {
        for (int i = 0; i < static_cast<int>(characters.size()); ++i) {
            Character& character = characters[i];
            const int turn = frame / 40 + i;
            const auto at = static_cast<float>(frame + i);
            if (frame % 40 == 0) {
                character.set_settings({sizeof(saunter_settings), 0.25F * static_cast<float>(i % 7), turn % 6 != 5, 1,
                                        i % 8 == 7, i % 4 == 3 ? 3 : 1, i % 9 == 8 ? 0.2F : 0,
                                        turn % 3 == 2 ? 2 + i % 3 : 1});
                for (int s = 0; s < info.style_count; ++s) weights_[s] = static_cast<float>((turn + s * s) % 3) + 0.01F;
                character.set_style_weights(weights_, 0.3F * static_cast<float>(i % 3));
            }
            if (frame % 40 == 0 && i % 4 == 1) character.look_at({at, 2, 3}, 0.5F * static_cast<float>(turn % 3));
            if (turn % 4 == 0) character.steer({0.01F * at - 1, 0, 0.7F});
            if (turn % 4 == 1) character.drive(static_cast<float>(i % 3), 0.8F);
            if (turn % 4 == 2) character.walk_to({0.5F, 0, 1});
            if (turn % 4 == 3) character.follow({0.004F * at, 0, 0.01F * at}, 1);
            if (info.has_moves == 0 || i % 2 == 0) continue;
            if (turn % 4 == 0) character.move({0.03F * at - 2, 0, -1}, 0.1F * static_cast<float>(i));
            if (turn % 4 == 3)
                character.follow_body(
                    {sizeof(saunter_body), {0.004F * at, 0.2F, 0.01F * at}, {0.2F, 1, 0.6F}, 2, frame % 40 > 20});
        }
        return frame < 30 ? 1 / info.frame_rate : 0.004F * static_cast<float>(frame * 7 % 13);
    }

    saunter_transform* pose(size_t index) { return &poses[index * info.joint_count]; }

    void update_one_by_one(float dt) {
        for (size_t i = 0; i < characters.size(); ++i) {
            characters[i].update(dt);
            saunter_character_local_pose(handles[i], pose(i), info.joint_count);
        }
    }
    saunter_status update_part(Batch& batch, int first, int count, float dt) {
        return saunter_batch_update(batch.get(), &handles[first], count, dt, pose(first), info.joint_count);
    }

    /// The last poses, and all that the characters are.
    std::vector<char> bits() const {
        const char* start = reinterpret_cast<const char*>(poses.data());
        std::vector<char> all(start, start + poses.size() * sizeof(saunter_transform));
        for (const Character& character : characters) {
            const std::vector<char> state = saved(character);
            all.insert(all.end(), state.begin(), state.end());
        }
        return all;
    }

    saunter_model_info info;
    std::vector<Character> characters;
    std::vector<saunter_character*> handles;
    std::vector<saunter_transform> poses;

private:
    std::vector<float> weights_;
};

}  // namespace saunter::test
