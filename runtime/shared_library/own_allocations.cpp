// Sends the standard containers' memory to the host's allocator too. Only the shared library has this file, and it
// exports none of it, so the host's own operator new is left alone.
#include <new>

#include "host/hooks.hpp"

using saunter::core::allocate;
using saunter::core::release;

void* operator new(size_t size) { return allocate(size, __STDCPP_DEFAULT_NEW_ALIGNMENT__); }
void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept {
    try {
        return operator new(size);
    } catch (...) {
        return nullptr;
    }
}
void operator delete(void* memory) noexcept { release(memory); }
void operator delete(void* memory, size_t /*size*/) noexcept { release(memory); }
void operator delete(void* memory, const std::nothrow_t& /*tag*/) noexcept { release(memory); }
