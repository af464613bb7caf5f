#include "api/handles.hpp"
#include "kernels/kernels.hpp"

namespace {

thread_local std::array<char, 1024> last_error{};

}  // namespace

saunter_status saunter::core::fail(saunter_status status, std::span<const std::string_view> parts) noexcept {
    size_t length = 0;
    for (const std::string_view part : parts) length += part.copy(&last_error[length], last_error.size() - 1 - length);
    last_error[length] = '\0';
    log_message(SAUNTER_LOG_ERROR, last_error.data());
    return status;
}

const char* saunter_last_error() { return last_error.data(); }
const char* saunter_version() { return SAUNTER_VERSION; }
const char* saunter_simd_name() { return saunter::core::simd_name(); }

saunter_status saunter_set_allocator(saunter_allocate_fn allocate, saunter_release_fn release, void* user) {
    if ((allocate == nullptr) != (release == nullptr))
        return saunter::core::bad_argument("give both of the allocator's functions, or neither");
    saunter::core::set_allocator(allocate, release, user);
    return SAUNTER_OK;
}

void saunter_set_log(saunter_log_fn log, void* user) { saunter::core::set_log(log, user); }
