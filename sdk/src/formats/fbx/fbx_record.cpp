#include "formats/fbx/fbx_record.hpp"

#include <zlib.h>

#include <bit>
#include <cstring>
#include <limits>
#include <stdexcept>

namespace saunter::sdk {
namespace {

using namespace std::string_view_literals;

static_assert(std::endian::native == std::endian::little);

constexpr auto kSignature = "Kaydara FBX Binary  \0\x1a\0"sv;
constexpr auto kLastBytes = "\xf8\x5a\x8c\x6a\xde\xf5\xd9\x7e\xec\xe9\x0c\xe3\x75\x8f\x29\x0b"sv;
// Autodesk's reader checks these three against each other by an unpublished rule. This set is known to pass.
constexpr auto kCreationTime = "1970-01-01 10:00:00:000"sv;
constexpr auto kFileId = "\x28\xb3\x2a\xeb\xb6\x24\xcc\xc2\xbf\xc8\xb0\x2a\xa9\x2b\xfc\xf1"sv;
constexpr auto kFooterId = "\xfa\xbc\xab\x09\xd0\xc8\xd4\x66\xb1\x76\xfb\x83\x1c\xf7\x26\x7e"sv;

constexpr size_t kEmptyRecordBytes = 13;
constexpr size_t kSmallestCompressedArray = 128;

template <class Number>
void append(std::string& bytes, Number number) {
    bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

std::uint32_t to_word(size_t size) {
    if (size > std::numeric_limits<std::uint32_t>::max()) throw std::length_error("FBX 7.4 holds at most 4 GiB");
    return static_cast<std::uint32_t>(size);
}

std::string deflated(std::string_view bytes) {
    uLongf size = compressBound(bytes.size());
    std::string packed(size, '\0');
    if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                  bytes.size(), Z_BEST_SPEED) != Z_OK) {
        throw std::bad_alloc();
    }
    packed.resize(size);
    return packed;
}

}  // namespace

void FbxRecord::put(bool value) { append(values_ += 'C', value); }
void FbxRecord::put(std::int32_t value) { append(values_ += 'I', value); }
void FbxRecord::put(std::int64_t value) { append(values_ += 'L', value); }
void FbxRecord::put(double value) { append(values_ += 'D', value); }

void FbxRecord::put(std::string_view text) {
    append(values_ += 'S', to_word(text.size()));
    values_ += text;
}

void FbxRecord::put(FbxBlob blob) {
    append(values_ += 'R', to_word(blob.bytes.size()));
    values_ += blob.bytes;
}

void FbxRecord::put_array(char type, size_t count, std::span<const std::byte> bytes) {
    const std::string_view raw(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    const bool compressed = raw.size() >= kSmallestCompressedArray;
    const std::string stored = compressed ? deflated(raw) : std::string(raw);
    append(values_ += type, to_word(count));
    append(values_, std::uint32_t{compressed});
    append(values_, to_word(stored.size()));
    values_ += stored;
}

void FbxRecord::write(std::string& file) const {
    const size_t start = file.size();
    append(file, std::uint32_t{0});
    append(file, value_count_);
    append(file, to_word(values_.size()));
    append(file, static_cast<std::uint8_t>(name_.size()));
    file += name_;
    file += values_;
    for (const FbxRecord& child : children_) child.write(file);
    if (!children_.empty() || value_count_ == 0) file.append(kEmptyRecordBytes, '\0');
    const std::uint32_t end = to_word(file.size());
    std::memcpy(&file[start], &end, sizeof end);
}

std::string FbxRecord::to_file(const FbxRecord& header) const {
    std::string file(kSignature);
    append(file, kFbxVersion);
    header.write(file);
    FbxRecord identity;
    identity.add("FileId", FbxBlob{kFileId});
    identity.add("CreationTime", kCreationTime);
    for (const FbxRecord& record : identity.children_) record.write(file);
    for (const FbxRecord& record : children_) record.write(file);
    file.append(kEmptyRecordBytes, '\0');

    file += kFooterId;
    file.append(4, '\0');
    file.append(16 - file.size() % 16, '\0');
    append(file, kFbxVersion);
    file.append(120, '\0');
    return file += kLastBytes;
}

}  // namespace saunter::sdk
