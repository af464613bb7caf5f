// Reads the bytes that the add-on's wire.gd packs.
#pragma once

#include <cstring>
#include <stdexcept>
#include <string>
#include <vector>

#include "variant.hpp"

namespace saunter::godot {

class Reader {
public:
    explicit Reader(Bytes bytes) : rest_(bytes) {}

    template <typename T>
    T read() {
        T value;
        std::memcpy(&value, take(sizeof(T)).data(), sizeof(T));
        return value;
    }

    int32_t count() {
        const auto value = read<int32_t>();
        if (value < 0) throw std::runtime_error("a count is negative");
        return value;
    }

    template <typename T>
    std::vector<T> array() {
        const size_t size = count();
        const Bytes bytes = take(size * sizeof(T));
        std::vector<T> items(size);
        if (size > 0) std::memcpy(items.data(), bytes.data(), bytes.size());
        return items;
    }

    std::string text() {
        const Bytes bytes = take(count());
        return {bytes.begin(), bytes.end()};
    }

private:
    Bytes take(size_t size) {
        if (size > rest_.size()) throw std::runtime_error("the call is cut short");
        const Bytes taken = rest_.first(size);
        rest_ = rest_.subspan(size);
        return taken;
    }

    Bytes rest_;
};

}  // namespace saunter::godot
