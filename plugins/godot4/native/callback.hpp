// A script's Callable, whose object may since have been freed.
#pragma once

#include "variant.hpp"

namespace saunter::godot {

class Callback {
public:
    explicit Callback(Variant callable, const char* method = "call")
        : callable_(std::move(callable)), method_(method) {}

    bool is_valid() const {
        const Variant answer = callable_.call(is_valid_);
        return engine.variant_is_true(&answer);
    }

    /// Null if it is not valid. A release build of Godot does not check, and would crash.
    template <typename... Arguments>
    Variant operator()(const Arguments&... arguments) const {
        return is_valid() ? callable_.call(method_, arguments...) : Variant();
    }

private:
    Variant callable_;
    Name method_;
    Name is_valid_{"is_valid"};
};

}  // namespace saunter::godot
