#include "api/handles.hpp"
#include "kernels/kernels.hpp"

namespace {

thread_local std::array<char, 1024> last_error{};

}  // namespace

saunter_status saunter::core::fail(saunter_status status, std::string_view message) noexcept {
    const size_t length = std::min(message.size(), last_error.size() - 1);
    *std::copy_n(message.begin(), length, last_error.begin()) = '\0';
    return status;
}

const char* saunter_last_error() { return last_error.data(); }
const char* saunter_version() { return SAUNTER_VERSION; }
const char* saunter_simd_name() { return saunter::core::simd_name(); }
