#include "formats/gltf/gltf_surface.hpp"

#include <fmt/core.h>

#include <numeric>

#include "clips/limits.hpp"
#include "clips/mesh_edits.hpp"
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
        return for_each_vertex(std::move(values), width, found->second, name);
    }

    /// How many numbers each vertex has in an attribute; 0 if the primitive lacks it.
    int width_of(const std::string& name) const {
        const auto found = primitive_.attributes.find(name);
        if (found == primitive_.attributes.end()) return 0;
        const tinygltf::Accessor& accessor = document_.at(document_.model().accessors, found->second, "accessor");
        return tinygltf::GetNumComponentsInType(accessor.type);
    }

    /// A morph target's change to an attribute of three numbers. Zeros if it has none.
    std::vector<double> shifts(const std::map<std::string, int>& target, const std::string& name) {
        const auto found = target.find(name);
        if (found == target.end()) return std::vector<double>(3 * vertex_count_);
        return for_each_vertex(read_accessor(document_, found->second, 3), 3, found->second, name);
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
    std::vector<double> for_each_vertex(std::vector<double> values, int width, int accessor,
                                        const std::string& name) const {
        if (values.size() != vertex_count_ * width) {
            document_.refuse(fmt::format("accessor {} has not one {} for each vertex", accessor, name));
        }
        return values;
    }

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

Vec3 vector_at(const std::vector<double>& numbers, size_t vertex) {
    return {numbers[3 * vertex], numbers[3 * vertex + 1], numbers[3 * vertex + 2]};
}

void read_colours(PrimitiveData& data, SkinnedMesh& surface) {
    const int width = data.width_of("COLOR_0") == 3 ? 3 : 4;
    const std::vector<double> numbers = data.attribute("COLOR_0", width);
    for (size_t v = 0; v < numbers.size() / width; ++v) {
        glm::vec4 colour(1);
        for (int c = 0; c < width; ++c) colour[c] = static_cast<float>(numbers[v * width + c]);
        surface.vertices[v].colour = usable_colour(colour);
    }
}

void read_morphs(PrimitiveData& data, const tinygltf::Primitive& primitive, SkinnedMesh& surface) {
    for (const std::map<std::string, int>& target : primitive.targets) {
        const std::vector<double> positions = data.shifts(target, "POSITION");
        const std::vector<double> normals = data.shifts(target, "NORMAL");
        MorphTarget& morph = surface.morphs.emplace_back();
        for (std::uint32_t v = 0; v < surface.vertices.size(); ++v) {
            add_shift(morph, {v, vector_at(positions, v), vector_at(normals, v)});
        }
    }
}

/// What glTF asks for where a mesh has no normals.
void shade_flat(SkinnedMesh& surface) {
    pick_vertices(surface, surface.indices);
    std::iota(surface.indices.begin(), surface.indices.end(), 0);
    std::vector<SkinnedVertex>& corners = surface.vertices;
    for (size_t first = 0; first < corners.size(); first += 3) {
        const auto edge = [&](int c) { return glm::dvec3(corners[first + c].position - corners[first].position); };
        // Adding 0 turns -0 into 0, so that the corners of a flat face are equal and can be welded again.
        const Vec3 normal = glm::normalize(glm::cross(edge(1), edge(2))) + 0.0;
        for (int c = 0; c < 3; ++c) corners[first + c].normal = normal;
    }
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
        vertex.position = vector_at(positions, v);
        check_vertex(vertex, document.path());
        if (!normals.empty()) vertex.normal = vector_at(normals, v);
        if (uvs.empty()) continue;
        const glm::dvec2 uv = uv_source.transform * glm::dvec3(uvs[2 * v], uvs[2 * v + 1], 1);
        if (glm::length(uv) < kMaxMagnitude) vertex.uv = uv;
    }
    read_colours(data, surface);
    read_morphs(data, primitive, surface);
    if (bone_count > 0) read_weights(document, data, bone_count, surface);
    surface.indices = data.triangles();
    if (normals.empty()) shade_flat(surface);
    return surface;
}

}  // namespace saunter::sdk
