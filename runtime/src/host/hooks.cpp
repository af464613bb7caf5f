#include "host/hooks.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

namespace saunter::core {
namespace {

struct Allocator {
    saunter_allocate_fn allocate = [](void* /*user*/, size_t size) { return std::malloc(size); };
    saunter_release_fn release = [](void* /*user*/, void* memory, size_t /*size*/) { std::free(memory); };
    void* user = nullptr;
};

/// Kept just before the memory that is handed out.
struct Origin {
    saunter_release_fn release;
    void* user;
    void* block;
    size_t size;
};

constinit Allocator allocator;
saunter_log_fn log_function = nullptr;
void* log_user = nullptr;

}  // namespace

void set_allocator(saunter_allocate_fn allocate, saunter_release_fn release, void* user) {
    allocator = allocate != nullptr ? Allocator{allocate, release, user} : Allocator{};
}

void* allocate(size_t size, size_t alignment) {
    const size_t total = size + sizeof(Origin) + alignment;
    void* block = total > size ? allocator.allocate(allocator.user, total) : nullptr;
    if (block == nullptr) throw std::bad_alloc();
    void* memory = static_cast<std::byte*>(block) + sizeof(Origin);
    size_t space = total - sizeof(Origin);
    std::align(alignment, size, memory, space);
    const Origin origin{allocator.release, allocator.user, block, total};
    std::memcpy(static_cast<std::byte*>(memory) - sizeof(Origin), &origin, sizeof(Origin));
    return memory;
}

void release(void* memory) noexcept {
    if (memory == nullptr) return;
    Origin origin{};
    std::memcpy(&origin, static_cast<std::byte*>(memory) - sizeof(Origin), sizeof(Origin));
    origin.release(origin.user, origin.block, origin.size);
}

void set_log(saunter_log_fn function, void* user) { log_function = function, log_user = user; }

void log_message(saunter_log_level level, const char* message) noexcept {
    try {
        if (log_function != nullptr) log_function(log_user, level, message);
    } catch (...) {
        // A log that throws has lost its message, and there is nowhere else to say so.
    }
}

}  // namespace saunter::core
