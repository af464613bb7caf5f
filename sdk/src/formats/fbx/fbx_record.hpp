// The container of binary FBX 7.4: a tree of named records, each with a list of typed values.
#pragma once

#include <cstdint>
#include <list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace saunter::sdk {

inline constexpr std::int32_t kFbxVersion = 7400;
inline constexpr double kFbxTicksPerSecond = 46186158000;

inline bool is_binary_fbx(std::string_view file) { return file.starts_with("Kaydara FBX Binary"); }

struct FbxBlob {
    std::string_view bytes;
};

/// A value's C++ type decides its type in the file, and readers are strict about those.
class FbxRecord {
public:
    explicit FbxRecord(std::string name = "") : name_(std::move(name)) {}

    /// Returns the new child, which stays in place as others are added.
    template <class... Values>
    FbxRecord& add(std::string name, const Values&... values) {
        FbxRecord& child = children_.emplace_back(std::move(name));
        (child.put(values), ...);
        child.value_count_ = sizeof...(values);
        return child;
    }

    /// An FBX file: the records that identify it, which must follow `header`, and then this record's children.
    std::string to_file(const FbxRecord& header) const;

private:
    void put(bool value);
    void put(std::int32_t value);
    void put(std::int64_t value);
    void put(double value);
    void put(const char* text) { put(std::string_view(text)); }
    void put(std::string_view text);
    void put(FbxBlob blob);
    void put(const std::vector<std::int32_t>& values) {
        put_array('i', values.size(), std::as_bytes(std::span(values)));
    }
    void put(const std::vector<std::int64_t>& values) {
        put_array('l', values.size(), std::as_bytes(std::span(values)));
    }
    void put(const std::vector<float>& values) { put_array('f', values.size(), std::as_bytes(std::span(values))); }
    void put(const std::vector<double>& values) { put_array('d', values.size(), std::as_bytes(std::span(values))); }
    void put_array(char type, size_t count, std::span<const std::byte> bytes);

    void write(std::string& file) const;

    std::string name_;
    std::string values_;  // encoded
    std::uint32_t value_count_ = 0;
    std::list<FbxRecord> children_;
};

}  // namespace saunter::sdk
