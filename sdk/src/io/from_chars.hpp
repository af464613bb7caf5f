// std::from_chars for any number. Apple's libc++ has it only for integers, and so has LLVM's before version 20.
#pragma once

#include <charconv>
#include <type_traits>

#ifdef SAUNTER_USE_FAST_FLOAT
#include <fast_float/fast_float.h>
#endif

namespace saunter::sdk {

template <class Number>
std::from_chars_result number_from_chars(const char* first, const char* last, Number& value) {
#ifdef SAUNTER_USE_FAST_FLOAT
    if constexpr (std::is_floating_point_v<Number>) {
        const auto [end, error] = fast_float::from_chars(first, last, value);
        return {end, error};
    } else
#endif
        return std::from_chars(first, last, value);
}

}  // namespace saunter::sdk
