#pragma once

#include <cstring>
#include <limits>
#include <utility>

#include "host/inlining.hpp"
#include "pose/math.hpp"

namespace saunter::core {

/// Breaks the parts of a character down to numbers, to save or restore them. States come from save games and the
/// network, so every number has a range, within which no arithmetic on it can overflow.
class StateArchive {
public:
    enum class Pass { kSave, kCheck, kRestore };

    /// Saving to null only counts the bytes.
    StateArchive(Pass pass, char* bytes, std::uint32_t state_version)
        : version(state_version), pass_(pass), bytes_(bytes) {}

    /// Whether this pass changes the character. An earlier one has then found every number in range.
    bool restores() const { return pass_ == Pass::kRestore; }
    bool is_sound() const { return is_sound_; }
    size_t size() const { return size_; }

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

    /// Bytes of an older version that mean nothing now.
    void skip(size_t count) { size_ += count; }

    /// Returns the number that is in the saved state, or `low` if that is out of range. Saving keeps to the same range,
    /// so that whatever a character has reached, even with an absurd model, its state restores.
    template <class Number>
    SAUNTER_OUT_OF_LINE Number within(Number& value, Number low, Number high) {
        Number kept = std::min(value >= low ? value : low, high);
        const Number saved = number(pass_ == Pass::kSave ? kept : value);
        const bool fits = saved >= low && saved <= high;
        is_sound_ = is_sound_ && fits;
        return fits ? saved : low;
    }

    SAUNTER_OUT_OF_LINE void rotation(Quat& value, bool may_be_zero = false) {
        const auto is_rotation = [&](const Quat& parts) {
            const float square = glm::dot(parts, parts);
            return abs(square - 1) < kUnitTolerance || (may_be_zero && square == 0);
        };
        Quat none = kNoRotation;
        Quat& kept = pass_ == Pass::kSave && !is_rotation(value) ? none : value;
        Quat saved = kNoRotation;
        for (int part = 0; part < 4; ++part) saved[part] = within(kept[part], -2.0F, 2.0F);
        is_sound_ = is_sound_ && is_rotation(saved);
    }

    /// A field that version `first` added, with its range if it has its own. An older state restores it as zero.
    template <class T>
    void since(std::uint32_t first, T& value, auto... range) {
        if (version < first) {
            if (restores()) value = {};
        } else if constexpr (sizeof...(range) > 0) {
            within(value, range...);
        } else {
            field(value);
        }
    }

    const std::uint32_t version;

private:
    static constexpr float kNearLimit = 1e4F;
    static constexpr float kFarLimit = 1e10F;  // a host's 10,000 km, at a thousandth of the model's size
    static constexpr float kUnitTolerance = 0.01F;

    template <class T>
    T number(T& value) {
        T saved = value;
        if (pass_ != Pass::kSave) std::memcpy(&saved, bytes_ + size_, sizeof(T));
        if (pass_ == Pass::kSave && bytes_ != nullptr) std::memcpy(bytes_ + size_, &saved, sizeof(T));
        if (restores()) value = saved;
        size_ += sizeof(T);
        return saved;
    }

    template <class T>
    SAUNTER_OUT_OF_LINE void field(T& value) {
        if constexpr (std::is_same_v<T, bool>) {
            std::uint8_t flag = value ? 1 : 0;
            within<std::uint8_t>(flag, 0, 1);
            if (restores()) value = flag != 0;
        } else if constexpr (std::is_same_v<T, float>) {
            within(value, -limit_, limit_);
        } else if constexpr (std::is_same_v<T, double>) {
            within<double>(value, -kFarLimit, kFarLimit);
        } else if constexpr (std::is_same_v<T, std::uint64_t>) {
            number(value);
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

    Pass pass_;
    char* bytes_;
    size_t size_ = 0;
    bool is_sound_ = true;
    float limit_ = kNearLimit;
};

}  // namespace saunter::core
