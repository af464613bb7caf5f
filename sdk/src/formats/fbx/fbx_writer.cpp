#include "formats/fbx/fbx_writer.hpp"

#include <glm/gtc/color_space.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "clips/mesh_edits.hpp"
#include "formats/fbx/fbx_document.hpp"
#include "formats/scene/scene_graph.hpp"
#include "formats/scene/texture.hpp"

namespace saunter::sdk {
namespace {

constexpr double kCentimetresPerMetre = 100;
constexpr const char* kTranslation = "Lcl Translation";
constexpr const char* kRotation = "Lcl Rotation";
constexpr const char* kUvSet = "UVMap";

glm::dvec3 centimetres(const Vec3& metres) { return glm::dvec3(metres) * kCentimetresPerMetre; }

/// Degrees about X, then Y, then Z. Of all that give this rotation, the nearest to `near`, so that curves are smooth.
glm::dvec3 euler_degrees(const Quat& rotation, const glm::dvec3& near = glm::dvec3(0)) {
    const glm::dmat3 m = glm::mat3_cast(glm::normalize(glm::dquat(rotation)));
    const double level = std::hypot(m[0][0], m[0][1]);
    // In gimbal lock any Z will do. X is worked out from the Z chosen, and so makes up for it.
    const double z = level > 1e-6 ? std::atan2(m[0][1], m[0][0]) : glm::radians(near.z);
    const double x =
        std::atan2(std::sin(z) * m[2][0] - std::cos(z) * m[2][1], std::cos(z) * m[1][1] - std::sin(z) * m[1][0]);
    const glm::dvec3 angles = glm::degrees(glm::dvec3(x, std::atan2(-m[0][2], level), z));

    const auto unwound = [&](const glm::dvec3& turn) { return turn + 360.0 * glm::round((near - turn) / 360.0); };
    const glm::dvec3 direct = unwound(angles);
    const glm::dvec3 flipped = unwound({angles.x + 180, 180 - angles.y, angles.z + 180});
    return glm::distance(direct, near) <= glm::distance(flipped, near) ? direct : flipped;
}

std::vector<double> numbers(const Matrix& matrix) { return {glm::value_ptr(matrix), glm::value_ptr(matrix) + 16}; }

template <class Vector>
void append(std::vector<double>& list, const Vector& vector) {
    for (int i = 0; i < Vector::length(); ++i) list.push_back(vector[i]);
}

class FbxBuilder {
public:
    explicit FbxBuilder(const Clip& clip)
        : clip_(clip), document_(clip.fps, clip.frame_count(), clip.name.empty() ? "Take 001" : clip.name) {
        const Skeleton& skeleton = clip.skeleton;
        const std::vector<Transform> world = skeleton.to_world(skeleton.rest);
        for (int j = 0; j < skeleton.size(); ++j) {
            const FbxId parent = skeleton.parents[j] < 0 ? kFbxScene : joints_[skeleton.parents[j]];
            joints_.push_back(add_model(skeleton.names[j], "LimbNode", parent, skeleton.rest[j]));
            const FbxObject attribute = document_.add("NodeAttribute", skeleton.names[j], "NodeAttribute", "LimbNode");
            attribute.record.add("TypeFlags", "Skeleton");
            document_.connect(attribute.id, joints_[j]);
            binds_.push_back(compose(centimetres(world[j].translation), glm::normalize(glm::dquat(world[j].rotation)),
                                     glm::dvec3(1)));
        }
    }

    void add_mesh(const SkinnedMesh& mesh) {
        const FbxId model = add_model(mesh.name, "Mesh", kFbxScene, {});
        const FbxId geometry = add_geometry(mesh);
        document_.connect(geometry, model);
        document_.connect(add_skin(mesh), geometry);
        if (!mesh.morphs.empty()) document_.connect(add_blend_shapes(mesh), geometry);
        document_.connect(add_material(mesh), model);
        meshes_.push_back(model);
    }

    void add_bind_pose() {
        FbxRecord& pose = document_.add("Pose", "BindPose", "Pose", "BindPose").record;
        pose.add("Type", "BindPose");
        pose.add("Version", 100);
        pose.add("NbPoseNodes", static_cast<std::int32_t>(meshes_.size() + joints_.size()));
        const auto add_node = [&](FbxId model, const Matrix& world) {
            FbxRecord& node = pose.add("PoseNode");
            node.add("Node", model);
            node.add("Matrix", numbers(world));
        };
        for (const FbxId mesh : meshes_) add_node(mesh, Matrix(1));
        for (size_t j = 0; j < joints_.size(); ++j) add_node(joints_[j], binds_[j]);
    }

    void add_animation() {
        std::vector<std::int64_t> times(clip_.frame_count());
        for (int frame = 0; frame < clip_.frame_count(); ++frame) times[frame] = document_.time_of(frame);
        std::vector<glm::dvec3> translations(times.size());
        std::vector<glm::dvec3> angles(times.size());
        for (int j = 0; j < clip_.skeleton.size(); ++j) {
            glm::dvec3 last = euler_degrees(clip_.skeleton.rest[j].rotation);
            for (int frame = 0; frame < clip_.frame_count(); ++frame) {
                translations[frame] = centimetres(clip_.pose(frame)[j].translation);
                angles[frame] = last = euler_degrees(clip_.pose(frame)[j].rotation, last);
            }
            add_curves(joints_[j], "T", kTranslation, times, translations);
            add_curves(joints_[j], "R", kRotation, times, angles);
        }
    }

    std::string finish() { return document_.finish(); }

private:
    FbxId add_model(const std::string& name, const char* subtype, FbxId parent, const Transform& local) {
        const FbxObject model = document_.add("Model", name, "Model", subtype);
        model.record.add("Version", 232);
        FbxRecord& properties = model.record.add("Properties70");
        add_vector_property(properties, kTranslation, kTranslation, centimetres(local.translation));
        add_vector_property(properties, kRotation, kRotation, euler_degrees(local.rotation));
        properties.add("P", "DefaultAttributeIndex", "int", "Integer", "", 0);
        properties.add("P", "InheritType", "enum", "", "", 1);
        model.record.add("Shading", true);
        model.record.add("Culling", "CullingOff");
        document_.connect(model.id, parent);
        return model.id;
    }

    FbxId add_geometry(const SkinnedMesh& mesh) {
        std::vector<double> positions;
        std::vector<double> uvs;
        for (const SkinnedVertex& vertex : mesh.vertices) {
            append(positions, centimetres(vertex.position));
            append(uvs, glm::vec2(vertex.uv.x, 1 - vertex.uv.y));
        }
        std::vector<double> normals;
        for (const std::uint32_t index : mesh.indices) append(normals, mesh.vertices[index].normal);
        const std::vector<std::int32_t> corners(mesh.indices.begin(), mesh.indices.end());
        std::vector<std::int32_t> polygons = corners;
        for (size_t last = 2; last < polygons.size(); last += 3) polygons[last] = ~polygons[last];

        const FbxObject geometry = document_.add("Geometry", mesh.name, "Geometry", "Mesh");
        geometry.record.add("GeometryVersion", 124);
        geometry.record.add("Vertices", positions);
        geometry.record.add("PolygonVertexIndex", polygons);
        std::vector<const char*> element_types;
        const auto add_element = [&](const char* type, const char* name, const char* mapping,
                                     const char* reference) -> FbxRecord& {
            element_types.push_back(type);
            FbxRecord& element = geometry.record.add(type, 0);
            element.add("Version", 101);
            element.add("Name", name);
            element.add("MappingInformationType", mapping);
            element.add("ReferenceInformationType", reference);
            return element;
        };
        add_element("LayerElementNormal", "", "ByPolygonVertex", "Direct").add("Normals", normals);
        FbxRecord& uv_element = add_element("LayerElementUV", kUvSet, "ByPolygonVertex", "IndexToDirect");
        uv_element.add("UV", uvs);
        uv_element.add("UVIndex", corners);
        if (has_vertex_colours(mesh)) {
            std::vector<double> colours;
            for (const SkinnedVertex& vertex : mesh.vertices) append(colours, glm::convertLinearToSRGB(vertex.colour));
            FbxRecord& element = add_element("LayerElementColor", "Color", "ByPolygonVertex", "IndexToDirect");
            element.add("Colors", colours);
            element.add("ColorIndex", corners);
        }
        add_element("LayerElementMaterial", "", "AllSame", "IndexToDirect").add("Materials", std::vector{0});

        FbxRecord& layer = geometry.record.add("Layer", 0);
        layer.add("Version", 100);
        for (const char* type : element_types) {
            FbxRecord& entry = layer.add("LayerElement");
            entry.add("Type", type);
            entry.add("TypedIndex", 0);
        }
        return geometry.id;
    }

    FbxId add_shape(const MorphTarget& morph) {
        std::vector<std::int32_t> vertices;
        std::vector<double> positions;
        std::vector<double> normals;
        // Readers refuse empty lists.
        for (const MorphTarget::Shift& shift :
             morph.shifts.empty() ? std::vector<MorphTarget::Shift>(1) : morph.shifts) {
            vertices.push_back(static_cast<std::int32_t>(shift.vertex));
            append(positions, centimetres(shift.position));
            append(normals, shift.normal);
        }
        const FbxObject shape = document_.add("Geometry", morph.name, "Geometry", "Shape");
        shape.record.add("Version", 100);
        shape.record.add("Indexes", vertices);
        shape.record.add("Vertices", positions);
        shape.record.add("Normals", normals);
        return shape.id;
    }

    FbxId add_blend_shapes(const SkinnedMesh& mesh) {
        constexpr double kFullPercent = 100;
        const FbxObject shapes = document_.add("Deformer", mesh.name, "Deformer", "BlendShape");
        shapes.record.add("Version", 100);
        for (const MorphTarget& morph : mesh.morphs) {
            const FbxObject channel = document_.add("Deformer", morph.name, "SubDeformer", "BlendShapeChannel");
            channel.record.add("Version", 100);
            channel.record.add("Properties70")
                .add("P", "DeformPercent", "Number", "", "A", kFullPercent * morph.weight);
            channel.record.add("DeformPercent", kFullPercent * morph.weight);
            channel.record.add("FullWeights", std::vector{kFullPercent});
            document_.connect(channel.id, shapes.id);
            document_.connect(add_shape(morph), channel.id);
        }
        return shapes.id;
    }

    FbxId add_skin(const SkinnedMesh& mesh) {
        std::vector<std::vector<std::int32_t>> vertices(joints_.size());
        std::vector<std::vector<double>> weights(joints_.size());
        for (size_t v = 0; v < mesh.vertices.size(); ++v) {
            for (int slot = 0; slot < 4; ++slot) {
                const SkinnedVertex& vertex = mesh.vertices[v];
                if (vertex.weights[slot] == 0) continue;
                vertices[vertex.joints[slot]].push_back(static_cast<std::int32_t>(v));
                weights[vertex.joints[slot]].push_back(vertex.weights[slot]);
            }
        }
        const FbxObject skin = document_.add("Deformer", mesh.name, "Deformer", "Skin");
        skin.record.add("Version", 101);
        skin.record.add("Link_DeformAcuracy", 50.0);  // the format's own spelling
        for (size_t j = 0; j < joints_.size(); ++j) {
            const FbxObject cluster = document_.add("Deformer", clip_.skeleton.names[j], "SubDeformer", "Cluster");
            cluster.record.add("Version", 100);
            cluster.record.add("UserData", "", "");
            if (!vertices[j].empty()) {
                cluster.record.add("Indexes", vertices[j]);
                cluster.record.add("Weights", weights[j]);
            }
            cluster.record.add("Transform", numbers(glm::inverse(binds_[j])));
            cluster.record.add("TransformLink", numbers(binds_[j]));
            document_.connect(cluster.id, skin.id);
            document_.connect(joints_[j], cluster.id);
        }
        return skin.id;
    }

    FbxId add_material(const SkinnedMesh& mesh) {
        const FbxObject material = document_.add("Material", mesh.name, "Material");
        material.record.add("Version", 102);
        material.record.add("ShadingModel", "lambert");
        material.record.add("MultiLayer", 0);
        FbxRecord& properties = material.record.add("Properties70");
        add_vector_property(properties, "DiffuseColor", "Color", glm::dvec3(mesh.colour));
        properties.add("P", "DiffuseFactor", "Number", "", "A", 1.0);
        if (mesh.alpha_mode == AlphaMode::kBlend) {
            properties.add("P", "Opacity", "double", "Number", "", double{mesh.colour.a});
            properties.add("P", "TransparencyFactor", "Number", "", "A", 1.0 - mesh.colour.a);
        }
        if (mesh.texture.empty()) return material.id;
        document_.connect(texture_of(mesh.texture), material.id, "DiffuseColor");
        if (mesh.alpha_mode != AlphaMode::kOpaque) {
            document_.connect(texture_of(mesh.texture), material.id, "TransparentColor");
        }
        return material.id;
    }

    FbxId texture_of(std::string_view image) {
        if (const auto known = textures_.find(image); known != textures_.end()) return known->second;
        const std::string name = "texture_" + std::to_string(textures_.size() + 1);
        const std::string file = name + (is_png(image) ? ".png" : ".jpg");

        const FbxObject video = document_.add("Video", name, "Video", "Clip");
        video.record.add("Type", "Clip");
        video.record.add("Properties70").add("P", "Path", "KString", "XRefUrl", "", file);
        for (const char* key : {"Filename", "RelativeFilename"}) video.record.add(key, file);
        video.record.add("Content", FbxBlob{image});

        const FbxObject texture = document_.add("Texture", name, "Texture");
        texture.record.add("Type", "TextureVideoClip");
        texture.record.add("Version", 202);
        texture.record.add("Properties70").add("P", "UVSet", "KString", "", "", kUvSet);
        for (const char* key : {"FileName", "RelativeFilename"}) texture.record.add(key, file);
        document_.connect(video.id, texture.id);
        return textures_[image] = texture.id;
    }

    void add_curves(FbxId model, const char* name, const char* property, const std::vector<std::int64_t>& times,
                    const std::vector<glm::dvec3>& values) {
        constexpr std::int32_t kLinear = 4;
        constexpr std::array kChannels{"d|X", "d|Y", "d|Z"};
        const FbxObject node = document_.add("AnimationCurveNode", name, "AnimCurveNode");
        document_.connect(node.id, document_.animation_layer());
        document_.connect(node.id, model, property);
        FbxRecord& defaults = node.record.add("Properties70");
        for (int axis = 0; axis < 3; ++axis) {
            defaults.add("P", kChannels[axis], "Number", "", "A", values[0][axis]);
            std::vector<float> keys(values.size());
            for (size_t k = 0; k < keys.size(); ++k) keys[k] = static_cast<float>(values[k][axis]);
            const bool steady = keys.size() > 2 && std::equal(keys.begin() + 1, keys.end(), keys.begin());
            if (steady) keys.resize(2);

            const FbxObject curve = document_.add("AnimationCurve", "", "AnimCurve");
            curve.record.add("Default", values[0][axis]);
            curve.record.add("KeyVer", 4008);
            curve.record.add("KeyTime", steady ? std::vector{times.front(), times.back()} : times);
            curve.record.add("KeyValueFloat", keys);
            curve.record.add("KeyAttrFlags", std::vector{kLinear});
            curve.record.add("KeyAttrDataFloat", std::vector<float>(4));
            curve.record.add("KeyAttrRefCount", std::vector{static_cast<std::int32_t>(keys.size())});
            document_.connect(curve.id, node.id, kChannels[axis]);
        }
    }

    const Clip& clip_;
    FbxDocument document_;
    std::vector<FbxId> joints_;
    std::vector<Matrix> binds_;  // each joint's rest pose in the world
    std::vector<FbxId> meshes_;
    std::map<std::string_view, FbxId> textures_;
};

}  // namespace

std::string to_fbx(const Clip& clip, std::span<const SkinnedMesh> meshes) {
    FbxBuilder builder(clip);
    for (const SkinnedMesh& mesh : meshes) builder.add_mesh(mesh);
    builder.add_bind_pose();
    builder.add_animation();
    return builder.finish();
}

}  // namespace saunter::sdk
