#include "character/saved_state.hpp"

#include "model/model_file.hpp"

namespace saunter::core {
namespace {

struct StateHeader {
    std::array<char, 8> magic{'S', 'A', 'U', 'N', 'T', 'E', 'R', 'S'};
    std::uint32_t version = kStateVersion;
    std::uint32_t model_checksum = 0;
    float scale = 1;
    std::uint32_t body_checksum = 0;
};

/// Breaks the parts of a character down to numbers, and gives each to Pass::number().
template <class Pass>
class StateArchive {
public:
    void operator()(auto&... fields) { (field(fields), ...); }

    /// Returns the number that is in the saved state, or `low` if that is out of range.
    template <class Number>
    Number within(Number& value, Number low, Number high) {
        const Number saved = pass.number(value);
        const bool fits = saved >= low && saved <= high;
        is_sound = is_sound && fits;
        return fits ? saved : low;
    }

    /// A field that version `first` added. An older state lacks it, and restores it as `otherwise`.
    template <class T>
    void since(std::uint32_t first, T& value, const T& otherwise = {}) {
        if (version >= first) return field(value);
        if constexpr (Pass::kWrites) value = otherwise;
    }

    std::uint32_t version = kStateVersion;
    Pass pass;
    bool is_sound = true;

private:
    template <class T>
    void field(T& value) {
        if constexpr (std::is_same_v<T, bool>) {
            std::uint8_t number = value ? 1 : 0;
            within<std::uint8_t>(number, 0, 1);
            if constexpr (Pass::kWrites) value = number != 0;
        } else if constexpr (std::is_arithmetic_v<T>) {
            within(value, std::numeric_limits<T>::lowest(), std::numeric_limits<T>::max());
        } else if constexpr (requires { value.begin(); }) {
            for (auto& item : value) field(item);
        } else if constexpr (std::is_same_v<T, Transform>) {
            (*this)(value.translation, value.rotation.x, value.rotation.y, value.rotation.z, value.rotation.w);
        } else if constexpr (requires { value.z; }) {
            (*this)(value.x, value.y, value.z);
        } else {
            value.transfer(*this);
        }
    }
};

/// Only counts, when it has nowhere to write.
struct Saving {
    static constexpr bool kWrites = false;
    char* out = nullptr;
    size_t size = 0;

    template <class T>
    T number(const T& value) {
        if (out != nullptr) std::memcpy(out + size, &value, sizeof(T));
        size += sizeof(T);
        return value;
    }
};

template <bool kApply>
struct Loading {
    static constexpr bool kWrites = kApply;
    const char* in = nullptr;

    template <class T>
    T number(T& value) {
        T saved{};
        std::memcpy(&saved, in, sizeof(T));
        in += sizeof(T);
        if constexpr (kApply) value = saved;
        return saved;
    }
};

size_t write_body(const Animator& character, char* out, std::uint32_t version = kStateVersion) {
    StateArchive<Saving> archive{version};
    archive.pass.out = out;
    const_cast<Animator&>(character).transfer(archive);  // Saving changes nothing
    return archive.pass.size;
}

template <bool kApply>
bool read_body(Animator& character, std::span<const char> body, std::uint32_t version) {
    StateArchive<Loading<kApply>> archive{version};
    archive.pass.in = body.data();
    character.transfer(archive);
    return archive.is_sound;
}

}  // namespace

size_t saved_size(const Animator& character) { return sizeof(StateHeader) + write_body(character, nullptr); }

void save_state(const Animator& character, std::span<char> bytes) {
    char* const body = bytes.data() + sizeof(StateHeader);
    const StateHeader header{.model_checksum = character.model().checksum,
                             .scale = character.scale(),
                             .body_checksum = crc32({body, write_body(character, body)})};
    std::memcpy(bytes.data(), &header, sizeof(header));
}

std::optional<RestoreError> restore_state(Animator& character, std::span<const char> bytes) {
    const StateHeader ours;
    StateHeader header{.magic = {}};
    if (bytes.size() >= sizeof(header)) std::memcpy(&header, bytes.data(), sizeof(header));
    if (header.magic != ours.magic || header.version == 0)
        return RestoreError{SAUNTER_ERROR_CORRUPT, "the bytes are not a saved character"};
    if (header.version > ours.version)
        return RestoreError{SAUNTER_ERROR_VERSION, "the character was saved by a newer runtime; use a newer Saunter"};
    if (header.model_checksum != character.model().checksum)
        return RestoreError{SAUNTER_ERROR_ARGUMENT, "the character was saved with another model; load that one"};
    if (!(abs(header.scale / character.scale() - 1) < 1e-4F))
        return RestoreError{SAUNTER_ERROR_ARGUMENT,
                            "the character was saved with legs of another length; use its retarget"};

    const size_t size = sizeof(header) + write_body(character, nullptr, header.version);
    if (bytes.size() < size) return RestoreError{SAUNTER_ERROR_CORRUPT, "the saved character is truncated"};
    const auto body = bytes.first(size).subspan(sizeof(header));
    if (crc32({body.data(), body.size()}) != header.body_checksum || !read_body<false>(character, body, header.version))
        return RestoreError{SAUNTER_ERROR_CORRUPT, "the saved character is damaged"};
    read_body<true>(character, body, header.version);
    return std::nullopt;
}

}  // namespace saunter::core
