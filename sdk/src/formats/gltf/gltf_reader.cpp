#include "formats/gltf/gltf_reader.hpp"

#include <fmt/core.h>

#include <glm/gtc/type_ptr.hpp>
#include <numeric>

#include "clips/limits.hpp"
#include "formats/gltf/gltf_accessor.hpp"
#include "formats/gltf/gltf_surface.hpp"
#include "formats/scene/texture.hpp"
#include "formats/scene/unique_names.hpp"

namespace saunter::sdk {
namespace {

constexpr size_t kMostSkinJoints = UINT16_MAX;  // what a vertex can name

template <class Value>
constexpr int kWidthOf = Value::length();

/// Rotations stay as they are stored, because a cubic curve's slopes are not of unit length.
template <class Value>
Value value_from(const double* numbers) {
    if constexpr (std::is_same_v<Value, glm::dquat>) {
        return {numbers[3], numbers[0], numbers[1], numbers[2]};
    } else {
        return glm::make_vec3(numbers);
    }
}

template <class Value>
Value value_or(const std::vector<double>& numbers, const Value& otherwise) {
    return std::ssize(numbers) == kWidthOf<Value> ? value_from<Value>(numbers.data()) : otherwise;
}

/// A track that holds the node as the file leaves it.
NodeTrack still_track(const tinygltf::Node& source, int node) {
    glm::dvec3 translation = value_or(source.translation, glm::dvec3(0));
    glm::dquat rotation = glm::normalize(value_or(source.rotation, glm::dquat(1, 0, 0, 0)));
    glm::dvec3 scale = value_or(source.scale, glm::dvec3(1));
    if (source.matrix.size() == 16) {
        const Matrix matrix = glm::make_mat4(source.matrix.data());
        translation = matrix[3];
        rotation = rotation_of(matrix);
        for (int axis = 0; axis < 3; ++axis) scale[axis] = glm::length(matrix[axis]);
        if (glm::determinant(matrix) < 0) scale.x = -scale.x;
    }
    return constant_track(node, translation, rotation, scale);
}

Matrix local_matrix_of(const tinygltf::Node& source) {
    if (source.matrix.size() == 16) return glm::make_mat4(source.matrix.data());
    const NodeTrack still = still_track(source, 0);
    return compose(still.translations.keys[0].value, still.rotations.keys[0].value, still.scales.keys[0].value);
}

/// A node's weights stand in for its mesh's. The names are where exporters have agreed to put them.
void label_morphs(const tinygltf::Node& node, const tinygltf::Mesh& mesh, std::vector<MorphTarget>& morphs) {
    const std::vector<double>& weights = node.weights.empty() ? mesh.weights : node.weights;
    const tinygltf::Value& names = member(mesh.extras, kGltfMorphNames);
    for (size_t m = 0; m < morphs.size(); ++m) {
        if (m < names.ArrayLen()) morphs[m].name = text_of(names.Get(static_cast<int>(m)));
        if (morphs[m].name.empty()) morphs[m].name = fmt::format("morph_{}", m);
        if (m < weights.size() && std::abs(weights[m]) < kMaxMagnitude)
            morphs[m].weight = static_cast<float>(weights[m]);
    }
}

/// The node that a VRM or VRMA file gives for each bone of VRM's humanoid.
std::map<int, std::string> vrm_bones(const tinygltf::Model& model) {
    std::map<int, std::string> bones;
    for (const char* extension : {"VRM", "VRMC_vrm", "VRMC_vrm_animation"}) {
        // Version 0 has a list, and version 1 an object.
        const tinygltf::Value& map = member(member(member(model.extensions, extension), "humanoid"), "humanBones");
        for (int i = 0; i < static_cast<int>(map.ArrayLen()); ++i) {
            bones[index_of(member(map.Get(i), "node"))] = text_of(member(map.Get(i), "bone"));
        }
        for (const std::string& bone : map.Keys()) bones[index_of(member(map.Get(bone), "node"))] = bone;
    }
    std::erase_if(bones, [](const auto& bone) { return bone.first < 0 || bone.second.empty(); });
    return bones;
}

class GltfConverter {
public:
    GltfConverter(GltfDocument& document, SceneContent content)
        : document_(document),
          model_(document.model()),
          content_(content),
          materials_(document, [this](const std::string& warning) { scene_.warnings.push_back(warning); }),
          vrm_bones_(vrm_bones(model_)),
          places_(model_.nodes.size()) {}

    SceneGraph convert() {
        add_nodes();
        for (const tinygltf::Skin& skin : model_.skins) {
            for (const int joint : skin.joints) {
                if (const int node = place_of(joint); node > 0) scene_.nodes[node].is_bone = true;
            }
        }
        for (const auto& [source, bone] : vrm_bones_) {
            scene_.nodes[place_of(source)].is_bone = true;
            scene_.nodes[place_of(source)].humanoid_bone = bone;
        }
        for (int node = 1; node < scene_.size(); ++node) {
            if (sources_[node]->mesh >= 0) add_meshes(node);
        }
        for (const tinygltf::Animation& animation : model_.animations) add_animation(animation);
        const bool faces_back = model_.extensions.contains("VRM") && !model_.extensions.contains("VRMC_vrm");
        scene_.declared = SourceSpace{.facing = faces_back ? -core::kForward : core::kForward};
        scene_.credit = model_.asset.copyright;
        return std::move(scene_);
    }

private:
    /// In the scene graph; 0 for a node that is not in the scene.
    int place_of(int source) const { return document_.at(places_, source, "node"); }

    std::vector<int> find_parents() const {
        std::vector<int> parents(model_.nodes.size(), -1);
        for (int node = 0; node < std::ssize(parents); ++node) {
            for (const int child : model_.nodes[node].children) {
                if (document_.at(parents, child, "node") >= 0) {
                    document_.refuse(fmt::format("node {} has two parents", child));
                }
                parents[child] = node;
            }
        }
        return parents;
    }

    int top_of(int node, const std::vector<int>& parents) const {
        for (size_t steps = 0; parents[node] >= 0; node = parents[node]) {
            if (++steps > parents.size()) document_.refuse(fmt::format("node {} is under itself", node));
        }
        return node;
    }

    void add_nodes() {
        std::vector<std::string> names;
        UniqueNames unique;
        for (const tinygltf::Node& source : model_.nodes) {
            names.push_back(unique.claim(source.name.empty() ? fmt::format("node_{}", names.size()) : source.name));
        }
        scene_.nodes.push_back({"Scene"});
        sources_.push_back(nullptr);
        const std::vector<int> parents = find_parents();
        const auto add_tree_of = [&](int member_node) {
            if (place_of(member_node) > 0) return;
            std::vector<int> waiting{top_of(member_node, parents)};
            while (!waiting.empty()) {
                const int index = waiting.back();
                waiting.pop_back();
                const tinygltf::Node& source = model_.nodes[index];
                places_[index] = scene_.size();
                scene_.nodes.push_back({.name = names[index],
                                        .parent = parents[index] < 0 ? 0 : places_[parents[index]],
                                        .local = local_matrix_of(source),
                                        .is_prop = source.mesh >= 0 || source.camera >= 0 ||
                                                   source.extensions.contains("KHR_lights_punctual")});
                sources_.push_back(&source);
                waiting.insert(waiting.end(), source.children.rbegin(), source.children.rend());
            }
        };
        if (model_.scenes.empty()) {
            for (int node = 0; node < std::ssize(parents); ++node) add_tree_of(node);
        } else {
            const tinygltf::Scene& shown = document_.at(model_.scenes, std::max(model_.defaultScene, 0), "scene");
            for (const int node : shown.nodes) add_tree_of(node);
        }
        // Some writers list only the meshes in the scene, and not the bones that move them.
        for (const auto& [node, bone] : vrm_bones_) add_tree_of(node);
        for (int node = 1; node < scene_.size(); ++node) {
            if (sources_[node]->skin < 0) continue;
            for (const int joint : document_.at(model_.skins, sources_[node]->skin, "skin").joints) add_tree_of(joint);
        }
    }

    std::vector<SceneBone> bones_of(const tinygltf::Skin& skin) {
        if (skin.joints.size() > kMostSkinJoints) document_.refuse("a skin has more joints than a vertex can name");
        std::vector<SceneBone> bones;
        for (const int joint : skin.joints) bones.push_back({place_of(joint)});
        if (skin.inverseBindMatrices < 0) return bones;
        const std::vector<double> numbers = read_accessor(document_, skin.inverseBindMatrices, 16);
        if (numbers.size() < 16 * bones.size()) document_.refuse("a skin has fewer inverse bind matrices than joints");
        for (size_t b = 0; b < bones.size(); ++b) bones[b].mesh_to_bone = glm::make_mat4(&numbers[16 * b]);
        return bones;
    }

    void add_meshes(int node) {
        const tinygltf::Node& source = *sources_[node];
        const auto bones = source.skin >= 0 ? bones_of(model_.skins[source.skin]) : std::vector<SceneBone>();
        const tinygltf::Mesh& parts = document_.at(model_.meshes, source.mesh, "mesh");
        for (const tinygltf::Primitive& primitive : parts.primitives) {
            SceneMesh mesh{node};
            if (primitive.attributes.contains("JOINTS_0")) mesh.bones = bones;
            if (content_ == SceneContent::kMotionAndSurfaces) {
                mesh.surface = read_primitive(document_, materials_, primitive, mesh.bones.size());
                mesh.surface.name = scene_.nodes[node].name;
                label_morphs(source, parts, mesh.surface.morphs);
            }
            scene_.meshes.push_back(std::move(mesh));
        }
    }

    template <class Value>
    void read_curve(const tinygltf::AnimationSampler& sampler, Curve<Value>& curve) {
        constexpr size_t kWidth = kWidthOf<Value>;
        const std::vector<double> times = read_accessor(document_, sampler.input, 1);
        const std::vector<double> numbers = read_accessor(document_, sampler.output, kWidth);
        if (times.empty()) return;
        const bool is_cubic = sampler.interpolation == "CUBICSPLINE";
        const size_t per_key = is_cubic ? 3 : 1;  // the slope before, the value, the slope after
        if (numbers.size() < times.size() * per_key * kWidth) {
            document_.refuse(
                fmt::format("accessor {} has too few values for its {} keys", sampler.output, times.size()));
        }
        if (!std::all_of(times.begin(), times.end(), [](double time) { return std::isfinite(time); })) {
            document_.refuse(fmt::format("accessor {} has a key whose time is not a number", sampler.input));
        }
        std::vector<size_t> order(times.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return times[a] < times[b]; });

        curve = {.interpolation = is_cubic                          ? Interpolation::kCubic
                                  : sampler.interpolation == "STEP" ? Interpolation::kStep
                                                                    : Interpolation::kLinear};
        for (const size_t k : order) {
            const auto stored = [&](size_t part) { return value_from<Value>(&numbers[(k * per_key + part) * kWidth]); };
            Value value = stored(is_cubic ? 1 : 0);
            if constexpr (std::is_same_v<Value, glm::dquat>) value = glm::normalize(value);
            curve.keys.push_back({times[k], value});
            if (is_cubic) curve.slopes.push_back({stored(0), stored(2)});
        }
    }

    void add_animation(const tinygltf::Animation& source) {
        SceneAnimation animation{source.name, number_or(member(source.extras, kGltfFrameRate), 0)};
        std::map<int, NodeTrack> tracks;
        for (const tinygltf::AnimationChannel& channel : source.channels) {
            const std::string& property = channel.target_path;
            if (property != "translation" && property != "rotation" && property != "scale") continue;
            const int node = channel.target_node < 0 ? 0 : place_of(channel.target_node);
            if (node == 0) continue;
            NodeTrack& track = tracks.try_emplace(node, still_track(*sources_[node], node)).first->second;
            const tinygltf::AnimationSampler& sampler = document_.at(source.samplers, channel.sampler, "sampler");
            if (property == "rotation") {
                read_curve(sampler, track.rotations);
            } else {
                read_curve(sampler, property == "scale" ? track.scales : track.translations);
            }
        }
        for (auto& [node, track] : tracks) animation.tracks.push_back(std::move(track));
        scene_.animations.push_back(std::move(animation));
    }

    GltfDocument& document_;
    const tinygltf::Model& model_;
    SceneContent content_;
    SceneGraph scene_;
    GltfMaterials materials_;
    std::map<int, std::string> vrm_bones_;
    std::vector<int> places_;                     // of each of the file's nodes
    std::vector<const tinygltf::Node*> sources_;  // of each of the scene's
};

}  // namespace

SceneGraph read_gltf(const std::filesystem::path& path, std::string bytes, SceneContent content, FindFile find_file) {
    if (!find_file) find_file = [&](const std::string& uri) { return find_texture(path, uri); };
    GltfDocument document(path, std::move(bytes), std::move(find_file));
    return GltfConverter(document, content).convert();
}

}  // namespace saunter::sdk
