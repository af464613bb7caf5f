#include "formats/gltf/meshopt_attributes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

namespace saunter::sdk {
namespace {

constexpr size_t kGroupElements = 16;
constexpr size_t kMostBlockElements = 256;
constexpr size_t kMostBlockBytes = 8192;
constexpr size_t kLeastTailBytes = 24;
constexpr size_t kChannelBytes = 4;

/// How one byte of every element in a block is stored.
enum Control { kNarrowGroups, kWideGroups, kAllZero, kLiteral };
enum ChannelMode { kByteDeltas, kShortDeltas, kRotatedXor };

struct FaultyStream {};

std::string_view take_from(std::string_view& stream, size_t count) {
    if (count > stream.size()) throw FaultyStream();
    const std::string_view taken = stream.substr(0, count);
    stream.remove_prefix(count);
    return taken;
}

/// Field `index`, of `bits` bits, counted from the lowest bit of the first byte.
unsigned field_at(std::string_view bytes, size_t index, unsigned bits) {
    return static_cast<std::uint8_t>(bytes[index * bits / 8]) >> (index * bits % 8) & ((1U << bits) - 1);
}

/// A field of all ones stands for a whole byte, which follows the fields.
std::array<char, kGroupElements> take_group(std::string_view& stream, unsigned bits) {
    std::array<char, kGroupElements> deltas{};
    if (bits == 0) return deltas;
    const std::string_view fields = take_from(stream, kGroupElements * bits / 8);
    const size_t reversal = bits == 1 ? 0 : 8 / bits - 1;  // wider fields start at a byte's highest bit
    for (size_t i = 0; i < kGroupElements; ++i) {
        const unsigned field = field_at(fields, i ^ reversal, bits);
        const bool is_escape = bits < 8 && field == (1U << bits) - 1;
        deltas[i] = is_escape ? take_from(stream, 1)[0] : static_cast<char>(field);
    }
    return deltas;
}

/// Sets byte `place` of each element of the block to its delta.
void take_deltas(std::string_view& stream, unsigned control, size_t place, size_t stride, std::span<char> block) {
    constexpr std::array<unsigned, 5> kBits{0, 1, 2, 4, 8};  // narrow groups choose from the first four
    const size_t count = block.size() / stride;
    if (control == kAllZero || control == kLiteral) {
        for (size_t i = 0; i < count; ++i)
            block[i * stride + place] = control == kLiteral ? take_from(stream, 1)[0] : '\0';
        return;
    }
    const size_t groups = (count + kGroupElements - 1) / kGroupElements;
    const std::string_view widths = take_from(stream, (groups + 3) / 4);
    for (size_t first = 0; first < count; first += kGroupElements) {
        const auto deltas = take_group(stream, kBits[control + field_at(widths, first / kGroupElements, 2)]);
        for (size_t i = first; i < std::min(count, first + kGroupElements); ++i) {
            block[i * stride + place] = deltas[i - first];
        }
    }
}

/// Adds zigzag deltas, `bits` wide, to the numbers that `before` holds side by side.
std::uint32_t add_deltas(std::uint32_t before, std::uint32_t deltas, unsigned bits) {
    const std::uint32_t mask = (1U << bits) - 1;
    std::uint32_t sums = 0;
    for (unsigned shift = 0; shift < 32; shift += bits) {
        const std::uint32_t zigzag = deltas >> shift & mask;
        const std::uint32_t delta = zigzag % 2 == 0 ? zigzag / 2 : ~(zigzag / 2);
        sums |= (((before >> shift) + delta) & mask) << shift;
    }
    return sums;
}

std::uint32_t next_value(std::uint32_t before, std::uint32_t deltas, std::uint8_t mode) {
    if (mode == kByteDeltas) return add_deltas(before, deltas, 8);
    if (mode == kShortDeltas) return add_deltas(before, deltas, 16);
    if (mode % 16 != kRotatedXor) throw FaultyStream();
    return before ^ std::rotr(deltas, mode / 16);
}

/// The tail has the element that the first one differs from, and then each channel's mode.
void sum_deltas(std::string_view tail, size_t stride, std::span<char> elements) {
    for (size_t place = 0; place < stride; place += kChannelBytes) {
        const auto mode = static_cast<std::uint8_t>(tail[stride + place / kChannelBytes]);
        std::uint32_t value = 0;
        std::memcpy(&value, &tail[place], kChannelBytes);
        for (size_t at = place; at < elements.size(); at += stride) {
            std::uint32_t deltas = 0;
            std::memcpy(&deltas, &elements[at], kChannelBytes);
            value = next_value(value, deltas, mode);
            std::memcpy(&elements[at], &value, kChannelBytes);
        }
    }
}

template <class Component>
void undo_colour_filter(std::span<char> elements) {
    std::array<Component, 4> colour{};
    for (size_t at = 0; at < elements.size(); at += sizeof colour) {
        std::memcpy(colour.data(), &elements[at], sizeof colour);
        // Alpha's highest set bit is no part of it, and shows how many bits the others have.
        const int white = std::max((1 << std::bit_width(colour[3])) - 1, 1);
        const int alpha = colour[3] & white / 2;
        const auto chroma = [&](int c) { return int{static_cast<std::make_signed_t<Component>>(colour[c])}; };
        const int luma = colour[0];
        const std::array rgba{luma + chroma(1) - chroma(2), luma + chroma(2), luma - chroma(1) - chroma(2),
                              2 * alpha + alpha % 2};
        const double scale = static_cast<double>(std::numeric_limits<Component>::max()) / white;
        for (size_t c = 0; c < colour.size(); ++c) {
            colour[c] = static_cast<Component>(std::lround(std::clamp(rgba[c], 0, white) * scale));
        }
        std::memcpy(&elements[at], colour.data(), sizeof colour);
    }
}

}  // namespace

bool is_meshopt_version_1(std::string_view packed) { return packed.starts_with('\xA1'); }

bool unpack_meshopt_version_1(std::string_view packed, size_t stride, std::span<char> out) {
    const size_t tail_bytes = stride + stride / kChannelBytes;
    const size_t block_bytes =
        stride * std::min(kMostBlockBytes / stride / kGroupElements * kGroupElements, kMostBlockElements);
    try {
        take_from(packed, 1);
        for (size_t first = 0; first < out.size(); first += block_bytes) {
            const std::span<char> block = out.subspan(first, std::min(block_bytes, out.size() - first));
            const std::string_view controls = take_from(packed, stride / kChannelBytes);
            for (size_t place = 0; place < stride; ++place) {
                take_deltas(packed, field_at(controls, place, 2), place, stride, block);
            }
        }
        if (packed.size() != std::max(tail_bytes, kLeastTailBytes)) return false;
        sum_deltas(packed.substr(packed.size() - tail_bytes), stride, out);
        return true;
    } catch (const FaultyStream&) {
        return false;
    }
}

void undo_meshopt_colour_filter(std::span<char> elements, size_t stride) {
    stride == 4 ? undo_colour_filter<std::uint8_t>(elements) : undo_colour_filter<std::uint16_t>(elements);
}

}  // namespace saunter::sdk
