#pragma once

#include "kernels/matrix.hpp"

namespace saunter::core {

/// Working memory, handed out in order from an aligned block. One with no block only measures what is asked of it,
/// so the same code both sizes a block and divides it up. A copy hands the same memory out again.
class Scratch {
public:
    Scratch() = default;
    explicit Scratch(std::byte* block) : block_(block) {}

    /// Aligned, and not initialised.
    template <class T>
    std::span<T> take(size_t count) {
        const size_t at = used_;
        used_ += (count * sizeof(T) + kAlignment - 1) / kAlignment * kAlignment;
        return block_ == nullptr ? std::span<T>() : std::span<T>(reinterpret_cast<T*>(block_ + at), count);
    }
    /// Not initialised, and nor is the padding.
    Rows take_rows(int rows, int columns) {
        return {take<float>(static_cast<size_t>(rows) * padded(columns)).data(), rows, columns};
    }
    Rows zero_rows(int rows, int columns) {
        const Rows result = take_rows(rows, columns);
        if (block_ != nullptr) clear_rows(result);
        return result;
    }

    size_t used() const { return used_; }

private:
    std::byte* block_ = nullptr;
    size_t used_ = 0;
};

}  // namespace saunter::core
