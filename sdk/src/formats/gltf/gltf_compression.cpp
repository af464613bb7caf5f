#include "formats/gltf/gltf_compression.hpp"

#ifdef SAUNTER_HAS_DRACO
#include <draco/compression/decode.h>
#endif
#ifdef SAUNTER_HAS_MESHOPT
#include <meshoptimizer.h>
#endif

#include "formats/gltf/meshopt_attributes.hpp"
#include "io/files.hpp"

namespace saunter::sdk {

#ifdef SAUNTER_HAS_MESHOPT

namespace {

/// The library asserts on a stride that a filter cannot take.
bool undo_filter(const std::string& filter, char* data, size_t count, size_t stride) {
    if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
        meshopt_decodeFilterOct(data, count, stride);
    } else if (filter == "QUATERNION" && stride == 8) {
        meshopt_decodeFilterQuat(data, count, stride);
    } else if (filter == "EXPONENTIAL") {
        meshopt_decodeFilterExp(data, count, stride);
    } else if (filter == "COLOR" && (stride == 4 || stride == 8)) {
        undo_meshopt_colour_filter({data, count * stride}, stride);
    } else {
        return filter.empty() || filter == "NONE";
    }
    return true;
}

}  // namespace

bool reads_meshopt() { return true; }

std::optional<std::string> unpack_meshopt(std::string_view packed, const MeshoptLayout& layout) {
    constexpr size_t kBestRatio = 1024;  // the format spends at least 2 bits on 256 bytes
    constexpr int kWidestStride = 256;
    if (layout.count < 1 || layout.stride < 1 || layout.stride > kWidestStride) return std::nullopt;
    const size_t count = layout.count;
    const size_t stride = layout.stride;
    if (count * stride > std::min<size_t>(kBestRatio * packed.size(), kMaxFileBytes)) return std::nullopt;

    std::string bytes(count * stride, '\0');
    const auto decodes = [&](auto decode) {
        const auto* source = reinterpret_cast<const unsigned char*>(packed.data());
        return decode(bytes.data(), count, stride, source, packed.size()) == 0;
    };
    bool is_sound = false;
    if (layout.mode == "ATTRIBUTES" && stride % 4 == 0) {
        const bool is_unpacked = is_meshopt_version_1(packed) ? unpack_meshopt_version_1(packed, stride, bytes)
                                                              : decodes(meshopt_decodeVertexBuffer);
        is_sound = is_unpacked && undo_filter(layout.filter, bytes.data(), count, stride);
    } else if (layout.mode == "TRIANGLES" && count % 3 == 0 && (stride == 2 || stride == 4)) {
        is_sound = decodes([](auto... values) { return meshopt_decodeIndexBuffer(values...); });
    } else if (layout.mode == "INDICES" && (stride == 2 || stride == 4)) {
        is_sound = decodes([](auto... values) { return meshopt_decodeIndexSequence(values...); });
    }
    return is_sound ? std::optional(std::move(bytes)) : std::nullopt;
}

#else

bool reads_meshopt() { return false; }
std::optional<std::string> unpack_meshopt(std::string_view /*packed*/, const MeshoptLayout& /*layout*/) { return {}; }

#endif

#ifdef SAUNTER_HAS_DRACO

bool reads_draco() { return true; }

std::optional<DracoMesh> unpack_draco(std::string_view packed) {
    draco::DecoderBuffer buffer;
    buffer.Init(packed.data(), packed.size());
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) return std::nullopt;
    draco::Mesh& source = *decoded.value();

    DracoMesh mesh;
    for (draco::FaceIndex face(0); face < source.num_faces(); ++face) {
        for (const draco::PointIndex& corner : source.face(face)) mesh.triangles.push_back(corner.value());
    }
    for (int a = 0; a < source.num_attributes(); ++a) {
        draco::PointAttribute& stored = *source.attribute(a);
        DracoAttribute& attribute = mesh.attributes[static_cast<int>(stored.unique_id())] = {stored.num_components()};
        // Draco would normalise by its own flag, which writers often leave unset. The accessor's is the one that
        // counts.
        stored.set_normalized(false);
        attribute.values.resize(size_t{source.num_points()} * attribute.width);
        for (draco::PointIndex point(0); point < source.num_points(); ++point) {
            double* values = attribute.values.data() + size_t{point.value()} * attribute.width;
            if (!stored.ConvertValue(stored.mapped_index(point), values)) return std::nullopt;
        }
    }
    return mesh;
}

#else

bool reads_draco() { return false; }
std::optional<DracoMesh> unpack_draco(std::string_view /*packed*/) { return {}; }

#endif

}  // namespace saunter::sdk
