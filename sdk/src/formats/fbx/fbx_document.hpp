// The object model of FBX: numbered objects, and the connections between them.
#pragma once

#include <glm/vec3.hpp>
#include <map>

#include "formats/fbx/fbx_record.hpp"

namespace saunter::sdk {

using FbxId = std::int64_t;
inline constexpr FbxId kFbxScene = 0;

struct FbxObject {
    FbxId id;
    FbxRecord& record;
};

/// Y up, facing +Z, centimetres, with one take.
class FbxDocument {
public:
    FbxDocument(double fps, int frame_count, std::string take);
    FbxDocument(const FbxDocument&) = delete;
    FbxDocument& operator=(const FbxDocument&) = delete;

    /// `type` names the record. `family` and `subtype` are the two further levels of FBX's classes.
    FbxObject add(const char* type, const std::string& name, const char* family, const char* subtype = "");
    void connect(FbxId child, FbxId parent);
    void connect(FbxId child, FbxId parent, const char* property);

    /// The layer that the take's curves connect to.
    FbxId animation_layer() const { return layer_; }
    std::int64_t time_of(int frame) const;

    /// Call once, last.
    std::string finish();

private:
    void add_settings();

    double fps_;
    std::int64_t end_time_;
    std::string take_;
    FbxRecord file_;
    FbxRecord* definitions_ = nullptr;
    FbxRecord* objects_ = nullptr;
    FbxRecord* connections_ = nullptr;
    std::map<std::string, std::int32_t> counts_{{"GlobalSettings", 1}};
    FbxId last_id_ = 1000;
    FbxId layer_ = 0;
};

/// Adds an animatable property of three numbers to a Properties70 record.
void add_vector_property(FbxRecord& properties, const char* name, const char* type, const glm::dvec3& value);

}  // namespace saunter::sdk
