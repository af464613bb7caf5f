#include "formats/gltf/gltf_surface.hpp"

#include <fmt/core.h>

#include <numeric>

#include "clips/limits.hpp"
#include "formats/gltf/gltf_accessor.hpp"
#include "formats/gltf/gltf_compression.hpp"

namespace saunter::sdk {
namespace {

using Corners = std::vector<std::uint32_t>;

/// A primitive's numbers, whether they are in accessors or packed by Draco.
class PrimitiveData {
public:
    PrimitiveData(GltfDocument& document, const tinygltf::Primitive& primitive)
        : document_(document), primitive_(primitive), packing_(member(primitive.extensions, kGltfDraco)) {
        if (!packing_.IsObject() || !reads_draco()) return;
        const int view = index_of(member(packing_, "bufferView"));
        draco_ = unpack_draco(document.view(view));
        if (!draco_) document.refuse(fmt::format("buffer view {} has Draco data that cannot be decoded", view));
    }

    /// Empty if the primitive lacks it. POSITION must be asked for first, as it gives the number of vertices.
    std::vector<double> attribute(const std::string& name, int width) {
        const auto found = primitive_.attributes.find(name);
        if (found == primitive_.attributes.end()) return {};
        const int packed_id = draco_ ? index_of(member(member(packing_, "attributes"), name)) : -1;
        std::vector<double> values;
        if (packed_id < 0) {
            values = read_accessor(document_, found->second, width);
        } else if (const DracoAttribute& packed = draco_->attributes[packed_id]; packed.width == width) {
            values = packed.values;
            normalise(document_.at(document_.model().accessors, found->second, "accessor"), values);
        } else {
            document_.refuse("a mesh's Draco data lacks its " + name);
        }
        if (name == "POSITION") vertex_count_ = values.size() / width;
        if (values.size() != vertex_count_ * width) {
            document_.refuse(fmt::format("accessor {} has not one {} for each vertex", found->second, name));
        }
        return values;
    }

    Corners triangles() {
        const Corners corners = listed_corners();
        if (draco_ || primitive_.mode == TINYGLTF_MODE_TRIANGLES) {
            return {corners.begin(), corners.end() - std::ssize(corners) % 3};
        }
        Corners result;
        for (size_t i = 0; i + 2 < corners.size(); ++i) {
            if (primitive_.mode == TINYGLTF_MODE_TRIANGLE_STRIP) {
                result.insert(result.end(), {corners[i], corners[i + 1 + i % 2], corners[i + 2 - i % 2]});
            } else if (primitive_.mode == TINYGLTF_MODE_TRIANGLE_FAN) {
                result.insert(result.end(), {corners[i + 1], corners[i + 2], corners[0]});
            }
        }
        return result;
    }

private:
    Corners listed_corners() {
        Corners corners;
        const auto add = [&](double index) {
            if (!(index >= 0 && index < static_cast<double>(vertex_count_))) {
                document_.refuse(fmt::format("a mesh of {} vertices has the index {}", vertex_count_, index));
            }
            corners.push_back(static_cast<std::uint32_t>(index));
        };
        if (draco_) {
            for (const std::uint32_t index : draco_->triangles) add(index);
        } else if (primitive_.indices >= 0) {
            for (const double index : read_accessor(document_, primitive_.indices, 1)) add(index);
        } else {
            corners.resize(vertex_count_);
            std::iota(corners.begin(), corners.end(), 0);
        }
        return corners;
    }

    GltfDocument& document_;
    const tinygltf::Primitive& primitive_;
    const tinygltf::Value& packing_;
    std::optional<DracoMesh> draco_;
    size_t vertex_count_ = 0;
};

void read_weights(const GltfDocument& document, PrimitiveData& data, size_t bone_count, SkinnedMesh& surface) {
    for (int set = 0;; ++set) {
        const std::vector<double> joints = data.attribute(fmt::format("JOINTS_{}", set), 4);
        const std::vector<double> weights = data.attribute(fmt::format("WEIGHTS_{}", set), 4);
        if (joints.empty() || weights.empty()) return;
        for (size_t i = 0; i < joints.size(); ++i) {
            // Writers leave any number in an unused slot.
            if (!(weights[i] > 0 && weights[i] < kMaxMagnitude)) continue;
            if (!(joints[i] >= 0 && joints[i] < static_cast<double>(bone_count))) {
                document.refuse(fmt::format("a vertex follows joint {} of a skin of {}", joints[i], bone_count));
            }
            keep_if_strong(surface.vertices[i / 4], static_cast<unsigned>(joints[i]), static_cast<float>(weights[i]));
        }
    }
}

/// What glTF asks for where a mesh has no normals.
void shade_flat(SkinnedMesh& surface) {
    std::vector<SkinnedVertex> corners;
    for (std::uint32_t& index : surface.indices) {
        corners.push_back(surface.vertices[index]);
        index = static_cast<std::uint32_t>(corners.size() - 1);
    }
    for (size_t first = 0; first < corners.size(); first += 3) {
        const auto edge = [&](int c) { return glm::dvec3(corners[first + c].position - corners[first].position); };
        // Adding 0 turns -0 into 0, so that the corners of a flat face are equal and can be welded again.
        const Vec3 normal = glm::normalize(glm::cross(edge(1), edge(2))) + 0.0;
        for (int c = 0; c < 3; ++c) corners[first + c].normal = normal;
    }
    surface.vertices = std::move(corners);
}

}  // namespace

SkinnedMesh read_primitive(GltfDocument& document, GltfMaterials& materials, const tinygltf::Primitive& primitive,
                           size_t bone_count) {
    SkinnedMesh surface;
    PrimitiveData data(document, primitive);
    const std::vector<double> positions = data.attribute("POSITION", 3);
    if (positions.empty()) return surface;
    const UvSource uv_source = materials.apply(primitive.material, surface);
    const std::vector<double> normals = data.attribute("NORMAL", 3);
    std::vector<double> uvs = data.attribute(fmt::format("TEXCOORD_{}", uv_source.set), 2);
    if (uvs.empty()) uvs = data.attribute("TEXCOORD_0", 2);

    surface.vertices.resize(positions.size() / 3);
    for (size_t v = 0; v < surface.vertices.size(); ++v) {
        SkinnedVertex& vertex = surface.vertices[v];
        vertex.position = Vec3(positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]);
        check_vertex(vertex, document.path());
        if (!normals.empty()) vertex.normal = Vec3(normals[3 * v], normals[3 * v + 1], normals[3 * v + 2]);
        if (uvs.empty()) continue;
        const glm::dvec2 uv = uv_source.transform * glm::dvec3(uvs[2 * v], uvs[2 * v + 1], 1);
        if (glm::length(uv) < kMaxMagnitude) vertex.uv = uv;
    }
    if (bone_count > 0) read_weights(document, data, bone_count, surface);
    surface.indices = data.triangles();
    if (normals.empty()) shade_flat(surface);
    return surface;
}

}  // namespace saunter::sdk
