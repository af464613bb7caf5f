#include "formats/fbx/fbx_document.hpp"

#include <cmath>

namespace saunter::sdk {
namespace {

constexpr const char* kCreator = "Saunter";

std::int32_t time_mode_of(double fps) {
    constexpr std::int32_t kCustom = 14;
    const std::map<double, std::int32_t> modes{{120, 1}, {100, 2}, {60, 3},  {50, 4},
                                               {48, 5},  {30, 6},  {25, 10}, {24, 11}};
    const auto found = modes.find(fps);
    return found == modes.end() ? kCustom : found->second;
}

/// The date is fixed, so that the same clip always gives the same bytes.
FbxRecord header() {
    FbxRecord record("FBXHeaderExtension");
    record.add("FBXHeaderVersion", 1003);
    record.add("FBXVersion", kFbxVersion);
    record.add("EncryptionType", 0);
    FbxRecord& stamp = record.add("CreationTimeStamp");
    stamp.add("Version", 1000);
    stamp.add("Year", 1970);
    for (const char* part : {"Month", "Day"}) stamp.add(part, 1);
    stamp.add("Hour", 10);
    for (const char* part : {"Minute", "Second", "Millisecond"}) stamp.add(part, 0);
    record.add("Creator", kCreator);
    return record;
}

void add_time_property(FbxRecord& properties, const char* name, std::int64_t time) {
    properties.add("P", name, "KTime", "Time", "", time);
}

}  // namespace

FbxDocument::FbxDocument(double fps, int frame_count, std::string take)
    : fps_(fps), end_time_(time_of(frame_count - 1)), take_(std::move(take)) {
    file_.add("Creator", kCreator);
    add_settings();
    FbxRecord& documents = file_.add("Documents");
    documents.add("Count", 1);
    FbxRecord& document = documents.add("Document", ++last_id_, "Scene", "Scene");
    document.add("Properties70").add("P", "ActiveAnimStackName", "KString", "", "", take_);
    document.add("RootNode", kFbxScene);
    file_.add("References");
    definitions_ = &file_.add("Definitions");
    objects_ = &file_.add("Objects");
    connections_ = &file_.add("Connections");

    const FbxObject stack = add("AnimationStack", take_, "AnimStack");
    FbxRecord& span = stack.record.add("Properties70");
    for (const char* name : {"LocalStart", "ReferenceStart"}) add_time_property(span, name, 0);
    for (const char* name : {"LocalStop", "ReferenceStop"}) add_time_property(span, name, end_time_);
    const FbxObject layer = add("AnimationLayer", "BaseLayer", "AnimLayer");
    layer.record.add("Properties70");
    connect(layer_ = layer.id, stack.id);
}

void FbxDocument::add_settings() {
    FbxRecord& settings = file_.add("GlobalSettings");
    settings.add("Version", 1000);
    FbxRecord& properties = settings.add("Properties70");
    const auto add_axis = [&](const std::string& name, std::int32_t axis) {
        properties.add("P", name, "int", "Integer", "", axis);
        properties.add("P", name + "Sign", "int", "Integer", "", 1);
    };
    add_axis("UpAxis", 1);
    add_axis("FrontAxis", 2);
    add_axis("CoordAxis", 0);
    add_axis("OriginalUpAxis", 1);
    for (const char* name : {"UnitScaleFactor", "OriginalUnitScaleFactor"}) {
        properties.add("P", name, "double", "Number", "", 1.0);
    }
    properties.add("P", "TimeMode", "enum", "", "", time_mode_of(fps_));
    properties.add("P", "CustomFrameRate", "double", "Number", "", fps_);
    add_time_property(properties, "TimeSpanStart", 0);
    add_time_property(properties, "TimeSpanStop", end_time_);
}

FbxObject FbxDocument::add(const char* type, const std::string& name, const char* family, const char* subtype) {
    ++counts_[type];
    ++last_id_;
    return {last_id_, objects_->add(type, last_id_, name + '\0' + '\1' + family, subtype)};
}

void FbxDocument::connect(FbxId child, FbxId parent) { connections_->add("C", "OO", child, parent); }

void FbxDocument::connect(FbxId child, FbxId parent, const char* property) {
    connections_->add("C", "OP", child, parent, property);
}

std::int64_t FbxDocument::time_of(int frame) const { return std::llround(frame * kFbxTicksPerSecond / fps_); }

std::string FbxDocument::finish() {
    std::int32_t total = 0;
    for (const auto& [type, count] : counts_) total += count;
    definitions_->add("Version", 100);
    definitions_->add("Count", total);
    for (const auto& [type, count] : counts_) definitions_->add("ObjectType", type).add("Count", count);

    FbxRecord& takes = file_.add("Takes");
    takes.add("Current", take_);
    FbxRecord& take = takes.add("Take", take_);
    take.add("FileName", take_ + ".tak");
    for (const char* span : {"LocalTime", "ReferenceTime"}) take.add(span, std::int64_t{0}, end_time_);
    return file_.to_file(header());
}

void add_vector_property(FbxRecord& properties, const char* name, const char* type, const glm::dvec3& value) {
    properties.add("P", name, type, "", "A", value.x, value.y, value.z);
}

}  // namespace saunter::sdk
