#include "formats/gltf/gltf_accessor.hpp"

#include <fmt/core.h>

#include <cstring>
#include <limits>

namespace saunter::sdk {
namespace {

/// An accessor with no buffer view is all zeros, so the file's size does not bound it.
constexpr size_t kMostImpliedNumbers = 1 << 22;

/// Calls `use` with a zero of the C++ type. False if there is none.
template <class Use>
bool with_component(int type, const Use& use) {
    switch (type) {
        case TINYGLTF_COMPONENT_TYPE_BYTE:
            return use(std::int8_t{}), true;
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
            return use(std::uint8_t{}), true;
        case TINYGLTF_COMPONENT_TYPE_SHORT:
            return use(std::int16_t{}), true;
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
            return use(std::uint16_t{}), true;
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
            return use(std::uint32_t{}), true;
        case TINYGLTF_COMPONENT_TYPE_FLOAT:
            return use(float{}), true;
        default:
            return false;
    }
}

struct ElementRun {
    int view = 0;
    size_t offset = 0;
    size_t count = 0;
    int component_type = 0;
    size_t width = 1;
};

std::vector<double> read_run(GltfDocument& document, int accessor, const ElementRun& run) {
    const std::string_view bytes = document.view(run.view);
    std::vector<double> values;
    const bool is_known = with_component(run.component_type, [&](auto component) {
        const size_t element_bytes = run.width * sizeof component;
        const size_t stride = std::max(document.model().bufferViews[run.view].byteStride, element_bytes);
        if (run.count == 0) return;
        if (run.offset > bytes.size() || element_bytes > bytes.size() - run.offset ||
            run.count - 1 > (bytes.size() - run.offset - element_bytes) / stride) {
            document.refuse(fmt::format("accessor {} runs past the end of its buffer view", accessor));
        }
        values.reserve(run.count * run.width);
        for (size_t element = 0; element < run.count; ++element) {
            for (size_t c = 0; c < run.width; ++c) {
                std::memcpy(&component, &bytes[run.offset + element * stride + c * sizeof component], sizeof component);
                values.push_back(component);
            }
        }
    });
    if (!is_known) document.refuse(fmt::format("accessor {} has the component type {}", accessor, run.component_type));
    return values;
}

void apply_sparse_values(GltfDocument& document, int index, size_t width, std::vector<double>& values) {
    const tinygltf::Accessor& accessor = document.model().accessors[index];
    const auto& sparse = accessor.sparse;
    const auto count = static_cast<size_t>(sparse.count);
    const std::vector<double> places =
        read_run(document, index,
                 {sparse.indices.bufferView, static_cast<size_t>(sparse.indices.byteOffset), count,
                  sparse.indices.componentType});
    const std::vector<double> changes =
        read_run(document, index,
                 {sparse.values.bufferView, static_cast<size_t>(sparse.values.byteOffset), count,
                  accessor.componentType, width});
    for (size_t k = 0; k < count; ++k) {
        if (!(places[k] >= 0 && places[k] < static_cast<double>(accessor.count))) {
            document.refuse(fmt::format("accessor {} has a sparse index past its end", index));
        }
        std::copy_n(&changes[k * width], width, &values[static_cast<size_t>(places[k]) * width]);
    }
}

}  // namespace

void normalise(const tinygltf::Accessor& accessor, std::span<double> values) {
    if (!accessor.normalized) return;
    with_component(accessor.componentType, [&]<class Component>(Component) {
        if constexpr (std::is_integral_v<Component>) {
            for (double& value : values) value = std::max(value / std::numeric_limits<Component>::max(), -1.0);
        }
    });
}

std::vector<double> read_accessor(GltfDocument& document, int index, int width) {
    const tinygltf::Accessor& accessor = document.at(document.model().accessors, index, "accessor");
    if (const int found = tinygltf::GetNumComponentsInType(accessor.type); found != width) {
        document.refuse(fmt::format("accessor {} has {} numbers an element, where {} belong", index, found, width));
    }
    std::vector<double> values;
    if (accessor.bufferView >= 0) {
        values = read_run(document, index,
                          {accessor.bufferView, accessor.byteOffset, accessor.count, accessor.componentType,
                           static_cast<size_t>(width)});
    } else if (accessor.count <= kMostImpliedNumbers / width) {
        values.resize(accessor.count * width);
    } else {
        document.refuse(fmt::format("accessor {} has no buffer view for its {} elements", index, accessor.count));
    }
    if (accessor.sparse.isSparse) apply_sparse_values(document, index, width, values);
    normalise(accessor, values);
    return values;
}

}  // namespace saunter::sdk
