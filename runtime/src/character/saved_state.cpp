#include "character/saved_state.hpp"

#include <utility>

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

/// Breaks the parts of a character down to numbers, and gives each to Pass::number(). States come from save games and
/// the network, so every number has a range, within which no arithmetic on it can overflow.
template <class Pass>
class StateArchive {
public:
    /// Whether this pass changes the character. An earlier one has then found every number in range.
    static constexpr bool kRestores = Pass::kWrites;

    /// Lengths, angles and rates near the body.
    void operator()(auto&... fields) { (field(fields), ...); }
    /// Those that the size of the host's world decides.
    void far(auto& value) {
        const float outer = std::exchange(limit_, kFarLimit);
        field(value);
        limit_ = outer;
    }
    /// Any finite number, for one that is limited wherever it is used.
    void any(float& value) { within(value, std::numeric_limits<float>::lowest(), std::numeric_limits<float>::max()); }
    /// One that is written, and is worked out afresh when it is restored.
    void derived(float value) { any(value); }

    /// Returns the number that is in the saved state, or `low` if that is out of range.
    template <class Number>
    Number within(Number& value, Number low, Number high) {
        const Number saved = pass.number(value);
        const bool fits = saved >= low && saved <= high;
        is_sound = is_sound && fits;
        return fits ? saved : low;
    }

    void rotation(Quat& value, bool may_be_zero = false) {
        float square = 0;
        for (float* part : {&value.x, &value.y, &value.z, &value.w}) {
            const float saved = within(*part, -2.0F, 2.0F);
            square += saved * saved;
        }
        is_sound = is_sound && (abs(square - 1) < kUnitTolerance || (may_be_zero && square == 0));
    }

    /// A field that version `first` added, with its range if it has its own. An older state restores it as zero.
    template <class T>
    void since(std::uint32_t first, T& value, auto... range) {
        if (version < first) {
            if constexpr (kRestores) value = {};
        } else if constexpr (sizeof...(range) > 0) {
            within(value, range...);
        } else {
            field(value);
        }
    }

    std::uint32_t version = kStateVersion;
    Pass pass;
    bool is_sound = true;

private:
    static constexpr float kNearLimit = 1e4F;
    static constexpr float kFarLimit = 1e10F;  // a host's 10,000 km, at a thousandth of the model's size
    static constexpr float kUnitTolerance = 0.01F;

    template <class T>
    void field(T& value) {
        if constexpr (std::is_same_v<T, bool>) {
            std::uint8_t number = value ? 1 : 0;
            within<std::uint8_t>(number, 0, 1);
            if constexpr (kRestores) value = number != 0;
        } else if constexpr (std::is_same_v<T, float>) {
            within(value, -limit_, limit_);
        } else if constexpr (std::is_same_v<T, double>) {
            within<double>(value, -kFarLimit, kFarLimit);
        } else if constexpr (std::is_same_v<T, std::uint64_t>) {
            pass.number(value);
        } else if constexpr (requires { value.begin(); }) {
            for (auto& item : value) field(item);
        } else if constexpr (std::is_same_v<T, Transform>) {
            field(value.translation), rotation(value.rotation);
        } else if constexpr (requires { value.z; }) {
            (*this)(value.x, value.y, value.z);
        } else {
            value.transfer(*this);
        }
    }

    float limit_ = kNearLimit;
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
    StateArchive<Saving> archive;
    archive.version = version;
    archive.pass.out = out;
    const_cast<Animator&>(character).transfer(archive);  // Saving changes nothing
    return archive.pass.size;
}

template <bool kApply>
bool read_body(Animator& character, std::span<const char> body, std::uint32_t version) {
    StateArchive<Loading<kApply>> archive;
    archive.version = version;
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
    if (header.magic != ours.magic || header.version == 0 ||
        (header.version < 2 && header.model_checksum == character.model().checksum &&
         character.model().has_named_controls()))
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
