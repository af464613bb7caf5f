// The host's allocator and log.
#pragma once

#include <saunter/saunter.h>

#include <cstddef>
#include <memory>
#include <vector>

namespace saunter::core {

/// A cache line, and the widest SIMD vector.
inline constexpr size_t kAlignment = 64;

void set_allocator(saunter_allocate_fn allocate, saunter_release_fn release, void* user);
/// `alignment` is a power of two. Throws std::bad_alloc.
void* allocate(size_t size, size_t alignment = kAlignment);
/// Gives the memory back to the allocator that it came from, even if that has since been replaced.
void release(void* memory) noexcept;

void set_log(saunter_log_fn function, void* user);
void log_message(saunter_log_level level, const char* message) noexcept;

template <class T>
struct AlignedAllocator {
    using value_type = T;
    AlignedAllocator() = default;
    template <class Other>
    explicit AlignedAllocator(const AlignedAllocator<Other>& /*other*/) {}
    T* allocate(size_t count) { return static_cast<T*>(core::allocate(count * sizeof(T))); }
    void deallocate(T* values, size_t /*count*/) { release(values); }
    bool operator==(const AlignedAllocator&) const = default;
};
template <class T>
using AlignedVector = std::vector<T, AlignedAllocator<T>>;

}  // namespace saunter::core
