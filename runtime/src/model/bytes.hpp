// Little-endian reading and writing. Both classes take the same calls, so one function describes a layout.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <saunter/saunter.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "kernels/matrix.hpp"

namespace saunter::core {

static_assert(std::endian::native == std::endian::little, "model files are read in place as little-endian");

class ByteWriter {
public:
    void field(std::int32_t value) { append(&value, sizeof(value)); }
    void field(std::int16_t value) { append(&value, sizeof(value)); }
    void field(float value) { append(&value, sizeof(value)); }
    void field(std::string_view text) {
        field(static_cast<std::int32_t>(text.size()));
        bytes_ += text;
    }
    /// Without its size or padding.
    void field(const Matrix& matrix) {
        for (int row = 0; row < matrix.rows(); ++row) append(matrix[row].data(), matrix[row].size_bytes());
    }
    template <class Item, class Each>
    void list(const std::vector<Item>& items, int /*limit*/, Each each) {
        field(static_cast<std::int32_t>(items.size()));
        for (const Item& item : items) each(item);
    }

    const std::string& bytes() const { return bytes_; }

private:
    void append(const void* data, size_t size) { bytes_.append(static_cast<const char*>(data), size); }
    std::string bytes_;
};

/// Throws Error with SAUNTER_ERROR_CORRUPT, naming the place.
class ByteReader {
public:
    /// No stored number is near this, and below it sums of products cannot overflow.
    static constexpr float kLargestNumber = 1e6F;

    explicit ByteReader(std::string_view bytes, size_t start = 0) : bytes_(bytes), at_(start) {}

    void field(std::int32_t& value) { std::memcpy(&value, take(sizeof(value)), sizeof(value)); }
    void field(std::int16_t& value) { std::memcpy(&value, take(sizeof(value)), sizeof(value)); }
    void field(float& value) {
        std::memcpy(&value, take(sizeof(value)), sizeof(value));
        require(std::abs(value) <= kLargestNumber, "a number is not finite, or is absurdly large");
    }
    void field(std::string& text) {
        const int size = count(0, INT32_MAX, "a length");
        text.assign(take(size), size);
    }
    /// Fills a matrix that already has its size.
    void field(Matrix& matrix) {
        for (int row = 0; row < matrix.rows(); ++row) {
            for (float& value : matrix[row]) field(value);
        }
    }
    template <class Item, class Each>
    void list(std::vector<Item>& items, int limit, Each each) {
        items.clear();
        for (int left = count(0, limit, "a count"); left > 0; --left) each(items.emplace_back());
    }

    int count(int low, int high, const char* what) {
        std::int32_t value = 0;
        field(value);
        if (value < low || value > high) {
            fail(std::string(what) + " of " + std::to_string(value) + " is outside " + std::to_string(low) + " to " +
                 std::to_string(high));
        }
        return value;
    }

    size_t remaining() const { return bytes_.size() - at_; }
    void require(bool holds, const char* otherwise) const {
        if (!holds) fail(otherwise);
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw Error(SAUNTER_ERROR_CORRUPT, "is damaged before byte " + std::to_string(at_) + ": " + cause +
                                               "; copy it again, or train it again");
    }
    const char* take(size_t size) {
        require(size <= remaining(), "the data ends early");
        at_ += size;
        return bytes_.data() + at_ - size;
    }

    std::string_view bytes_;
    size_t at_;
};

}  // namespace saunter::core
