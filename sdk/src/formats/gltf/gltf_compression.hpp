// glTF's two kinds of compression. A build may lack the library for either.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace saunter::sdk {

bool reads_meshopt();
bool reads_draco();

/// As KHR_meshopt_compression and EXT_meshopt_compression give it.
struct MeshoptLayout {
    int count = 0;
    int stride = 0;
    std::string mode;
    std::string filter;
};

/// Nothing if the data or its layout is faulty.
std::optional<std::string> unpack_meshopt(std::string_view packed, const MeshoptLayout& layout);

struct DracoAttribute {
    int width = 0;               // components a vertex
    std::vector<double> values;  // as stored: integers are not normalised
};

struct DracoMesh {
    std::map<int, DracoAttribute> attributes;  // by their unique ids
    std::vector<std::uint32_t> triangles;
};

/// Nothing if the data is faulty.
std::optional<DracoMesh> unpack_draco(std::string_view packed);

}  // namespace saunter::sdk
