#include "formats/gltf/gltf_writer.hpp"

#include <tiny_gltf.h>

#include <glm/gtc/type_ptr.hpp>
#include <limits>
#include <sstream>

#include "clips/mesh_edits.hpp"
#include "formats/gltf/gltf_document.hpp"
#include "formats/scene/texture.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

template <class Item>
int push(std::vector<Item>& list, Item item) {
    list.push_back(std::move(item));
    return static_cast<int>(list.size()) - 1;
}

glm::vec4 xyzw(const Quat& q) { return glm::normalize(glm::vec4(q.x, q.y, q.z, q.w)); }

template <class Vector>
std::vector<double> numbers(const Vector& vector) {
    return {glm::value_ptr(vector), glm::value_ptr(vector) + Vector::length()};
}

template <class Item, class Value>
std::vector<Value> column(const std::vector<Item>& items, Value Item::*member) {
    std::vector<Value> values;
    values.reserve(items.size());
    for (const Item& item : items) values.push_back(item.*member);
    return values;
}

/// Joint j is node j.
class GlbBuilder {
public:
    GlbBuilder() {
        model_.asset.version = "2.0";
        model_.asset.generator = "Saunter";
        model_.buffers.resize(1);
        model_.defaultScene = push(model_.scenes, {});
    }

    void add_skeleton(const Skeleton& skeleton) {
        tinygltf::Skin skin;
        skin.name = "Armature";
        std::vector<glm::mat4> inverse_binds;
        std::vector<int> roots;
        const std::vector<Transform> world = skeleton.to_world(skeleton.rest);
        for (int j = 0; j < skeleton.size(); ++j) {
            tinygltf::Node node;
            node.name = decode_text(skeleton.names[j]);
            node.translation = numbers(skeleton.rest[j].translation);
            node.rotation = numbers(xyzw(skeleton.rest[j].rotation));
            skin.joints.push_back(push(model_.nodes, node));
            (skeleton.parents[j] < 0 ? roots : model_.nodes[skeleton.parents[j]].children).push_back(j);

            const Transform back = core::inverse({world[j].translation, glm::normalize(world[j].rotation)});
            inverse_binds.push_back(glm::mat4_cast(back.rotation));
            inverse_binds.back()[3] = glm::vec4(back.translation, 1);
        }
        // A skin's joints must have a common root, and engines give the character's name to the node above them.
        tinygltf::Node armature;
        armature.name = skin.name;
        armature.children = roots;
        model_.scenes[0].nodes.push_back(push(model_.nodes, armature));
        // The skin is written even with no mesh, because it is what makes the nodes bones.
        skin.inverseBindMatrices = add_accessor(inverse_binds, TINYGLTF_TYPE_MAT4);
        model_.skins.push_back(skin);
    }

    void add_mesh(const SkinnedMesh& source) {
        const auto attribute = [&]<class Value>(Value SkinnedVertex::*member, int type, int component) {
            return add_accessor(column(source.vertices, member), type, component, TINYGLTF_TARGET_ARRAY_BUFFER);
        };
        tinygltf::Primitive primitive;
        primitive.mode = TINYGLTF_MODE_TRIANGLES;
        primitive.attributes = {
            {"POSITION", attribute(&SkinnedVertex::position, TINYGLTF_TYPE_VEC3, kFloat)},
            {"NORMAL", attribute(&SkinnedVertex::normal, TINYGLTF_TYPE_VEC3, kFloat)},
            {"TEXCOORD_0", attribute(&SkinnedVertex::uv, TINYGLTF_TYPE_VEC2, kFloat)},
            {"JOINTS_0", attribute(&SkinnedVertex::joints, TINYGLTF_TYPE_VEC4, TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT)},
            {"WEIGHTS_0", attribute(&SkinnedVertex::weights, TINYGLTF_TYPE_VEC4, kFloat)}};
        if (has_vertex_colours(source)) {
            primitive.attributes["COLOR_0"] = attribute(&SkinnedVertex::colour, TINYGLTF_TYPE_VEC4, kFloat);
        }
        bound_positions(primitive.attributes["POSITION"], column(source.vertices, &SkinnedVertex::position));
        primitive.indices = add_accessor(source.indices, TINYGLTF_TYPE_SCALAR, TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT,
                                         TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER);
        primitive.material = add_material(source);

        tinygltf::Mesh mesh;
        mesh.name = source.name;
        mesh.primitives = {primitive};
        add_morphs(source, mesh);
        tinygltf::Node node;
        node.name = source.name;
        node.mesh = push(model_.meshes, mesh);
        node.skin = 0;
        model_.scenes[0].nodes.push_back(push(model_.nodes, node));
    }

    void add_animation(const Clip& clip) {
        std::vector<float> times(clip.frame_count());
        for (size_t frame = 0; frame < times.size(); ++frame) times[frame] = static_cast<float>(frame / clip.fps);
        const int input = add_accessor(times, TINYGLTF_TYPE_SCALAR);
        set_bounds(input, {times.front()}, {times.back()});

        tinygltf::Animation animation;
        animation.name = decode_text(clip.name);
        animation.extras = tinygltf::Value(tinygltf::Value::Object{{kGltfFrameRate, tinygltf::Value(clip.fps)}});
        const auto add_channel = [&](int joint, const char* property, int output) {
            tinygltf::AnimationSampler sampler;
            sampler.input = input;
            sampler.output = output;
            tinygltf::AnimationChannel channel;
            channel.sampler = push(animation.samplers, sampler);
            channel.target_node = joint;
            channel.target_path = property;
            animation.channels.push_back(channel);
        };
        std::vector<Vec3> translations(times.size());
        std::vector<glm::vec4> rotations(times.size());
        for (int j = 0; j < clip.skeleton.size(); ++j) {
            bool slides = false;
            for (int frame = 0; frame < clip.frame_count(); ++frame) {
                translations[frame] = clip.pose(frame)[j].translation;
                slides = slides || glm::distance(translations[frame], clip.skeleton.rest[j].translation) > 1e-6F;
                // Some players blend the four numbers as they are, so neighbours must not differ in sign.
                const glm::vec4 rotation = xyzw(clip.pose(frame)[j].rotation);
                rotations[frame] = frame > 0 && glm::dot(rotation, rotations[frame - 1]) < 0 ? -rotation : rotation;
            }
            if (slides) add_channel(j, "translation", add_accessor(translations, TINYGLTF_TYPE_VEC3));
            add_channel(j, "rotation", add_accessor(rotations, TINYGLTF_TYPE_VEC4));
        }
        model_.animations.push_back(std::move(animation));
    }

    std::string bytes() {
        std::ostringstream out;
        tinygltf::TinyGLTF writer;
        writer.SetImageWriter(nullptr, nullptr);  // images are in the buffer already
        writer.WriteGltfSceneToStream(&model_, out, false, true);
        return std::move(out).str();
    }

private:
    static constexpr int kFloat = TINYGLTF_COMPONENT_TYPE_FLOAT;

    int add_view(const void* data, size_t size, int target) {
        std::vector<unsigned char>& buffer = model_.buffers[0].data;
        tinygltf::BufferView view;
        view.buffer = 0;
        view.byteOffset = buffer.size();
        view.byteLength = size;
        view.target = target;
        const auto* first = static_cast<const unsigned char*>(data);
        buffer.insert(buffer.end(), first, first + size);
        buffer.resize((buffer.size() + 3) / 4 * 4);
        return push(model_.bufferViews, view);
    }

    template <class Value>
    int add_accessor(const std::vector<Value>& values, int type, int component = kFloat, int target = 0) {
        tinygltf::Accessor accessor;
        accessor.bufferView = add_view(values.data(), values.size() * sizeof(Value), target);
        accessor.count = values.size();
        accessor.type = type;
        accessor.componentType = component;
        return push(model_.accessors, accessor);
    }

    void set_bounds(int accessor, std::vector<double> low, std::vector<double> high) {
        model_.accessors[accessor].minValues = std::move(low);
        model_.accessors[accessor].maxValues = std::move(high);
    }

    void bound_positions(int accessor, const std::vector<Vec3>& positions) {
        Vec3 low(std::numeric_limits<float>::max());
        Vec3 high = -low;
        for (const Vec3& position : positions) {
            low = glm::min(low, position);
            high = glm::max(high, position);
        }
        set_bounds(accessor, numbers(low), numbers(high));
    }

    void add_morphs(const SkinnedMesh& source, tinygltf::Mesh& mesh) {
        if (source.morphs.empty()) return;
        tinygltf::Value::Array names;
        for (const MorphTarget& morph : source.morphs) {
            const int positions = add_shifts(morph, &MorphTarget::Shift::position, source.vertices.size());
            const int normals = add_shifts(morph, &MorphTarget::Shift::normal, source.vertices.size());
            mesh.primitives[0].targets.push_back({{"POSITION", positions}, {"NORMAL", normals}});
            mesh.weights.push_back(morph.weight);
            names.emplace_back(decode_text(morph.name));
        }
        mesh.extras = tinygltf::Value(tinygltf::Value::Object{{kGltfMorphNames, tinygltf::Value(names)}});
    }

    int add_shifts(const MorphTarget& morph, Vec3 MorphTarget::Shift::*part, size_t vertex_count) {
        // A face has dozens of targets that each leave most of the body alone. Not every tool reads a sparse accessor,
        // so one is written only where it saves this many vertices.
        constexpr size_t kWorthLeavingOut = 2000;
        std::vector<Vec3> all(vertex_count, Vec3(0));
        for (const MorphTarget::Shift& shift : morph.shifts) all[shift.vertex] = shift.*part;
        const int accessor = vertex_count - morph.shifts.size() < kWorthLeavingOut
                                 ? add_accessor(all, TINYGLTF_TYPE_VEC3, kFloat, TINYGLTF_TARGET_ARRAY_BUFFER)
                                 : add_sparse_accessor(column(morph.shifts, &MorphTarget::Shift::vertex),
                                                       column(morph.shifts, part), vertex_count);
        bound_positions(accessor, all);
        return accessor;
    }

    int add_sparse_accessor(std::vector<std::uint32_t> places, std::vector<Vec3> values, size_t count) {
        if (places.empty()) {  // glTF asks for at least one
            places.push_back(0);
            values.emplace_back(0);
        }
        tinygltf::Accessor accessor;
        accessor.count = count;
        accessor.type = TINYGLTF_TYPE_VEC3;
        accessor.componentType = kFloat;
        accessor.sparse = {};
        accessor.sparse.isSparse = true;
        accessor.sparse.count = static_cast<int>(places.size());
        accessor.sparse.indices.bufferView = add_view(places.data(), places.size() * sizeof places[0], 0);
        accessor.sparse.indices.componentType = TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
        accessor.sparse.values.bufferView = add_view(values.data(), values.size() * sizeof values[0], 0);
        return push(model_.accessors, accessor);
    }

    int add_material(const SkinnedMesh& source) {
        tinygltf::Material material;
        material.name = source.name;
        material.doubleSided = source.double_sided;
        if (source.alpha_mode == AlphaMode::kBlend) material.alphaMode = "BLEND";
        if (source.alpha_mode == AlphaMode::kMask) {
            material.alphaMode = "MASK";
            material.alphaCutoff = source.alpha_cutoff;
        }
        material.pbrMetallicRoughness.baseColorFactor = numbers(source.colour);
        material.pbrMetallicRoughness.metallicFactor = 0;
        if (!source.texture.empty()) material.pbrMetallicRoughness.baseColorTexture.index = add_texture(source.texture);
        return push(model_.materials, material);
    }

    int add_texture(std::string_view bytes) {
        const auto known = std::find(images_.begin(), images_.end(), bytes);
        if (known != images_.end()) return static_cast<int>(known - images_.begin());
        images_.push_back(bytes);
        tinygltf::Image image;
        image.mimeType = is_png(bytes) ? "image/png" : "image/jpeg";
        image.bufferView = add_view(bytes.data(), bytes.size(), 0);
        tinygltf::Texture texture;
        texture.source = push(model_.images, image);
        return push(model_.textures, texture);
    }

    tinygltf::Model model_;
    std::vector<std::string_view> images_;  // of each texture
};

}  // namespace

std::string to_glb(const Clip& clip, std::span<const SkinnedMesh> meshes) {
    GlbBuilder builder;
    builder.add_skeleton(clip.skeleton);
    for (const SkinnedMesh& mesh : meshes) builder.add_mesh(mesh);
    builder.add_animation(clip);
    return builder.bytes();
}

}  // namespace saunter::sdk
