#include "playback/recording.hpp"

#include "io/error.hpp"

namespace saunter::sdk {

Skeleton skeleton_of(const Model& model) {
    std::vector<saunter_transform> rest(model.info().joint_count);
    model.rest_pose(rest);
    Skeleton skeleton;
    for (const saunter_transform& joint : rest) {
        skeleton.add(model.joint_name(skeleton.size()), model.joint_parent(skeleton.size()), core::from_c(joint));
    }
    return skeleton;
}

Retarget retarget_to(const Model& model, const Skeleton& target, const std::string& mapping) {
    std::vector<const char*> names(target.size());
    std::vector<saunter_transform> rest(target.size());
    for (int j = 0; j < target.size(); ++j) {
        names[j] = target.names[j].c_str();
        rest[j] = core::to_c(target.rest[j]);
    }
    return {model,
            {sizeof(saunter_retarget_def), target.size(), names.data(), target.parents.data(), rest.data(),
             mapping.c_str()}};
}

Retarget retarget_to_character(const Model& model, const Skeleton& target, const std::filesystem::path& character,
                               const std::filesystem::path& mapping, const Log& warn) {
    const std::string text = mapping.empty() ? "" : read_text(mapping, warn);
    try {
        Retarget retarget = retarget_to(model, target, text);
        Lines warnings(retarget.warnings());
        for (auto line = warnings.next(); !line.empty(); line = warnings.next())
            warn(character.string() + ": " + std::string(line));
        return retarget;
    } catch (const Error& error) {
        // The runtime has only the mapping's text, and so starts such a message with "line N: ".
        constexpr std::string_view kLine = "line ";
        const std::string message = error.what();
        if (!message.starts_with(kLine)) throw InputError(character, message);
        throw InputError(mapping, std::stol(message.substr(kLine.size())), message.substr(message.find(": ") + 2));
    }
}

void record_frame(const Character& character, Clip& clip) {
    std::vector<saunter_transform> pose(clip.skeleton.size());
    character.local_pose(pose);
    const Transform root = core::from_c(character.state().root);
    for (int j = 0; j < clip.skeleton.size(); ++j) {
        const Transform local = core::from_c(pose[j]);
        clip.poses.push_back(clip.skeleton.parents[j] < 0 ? root * local : local);
    }
}

}  // namespace saunter::sdk
