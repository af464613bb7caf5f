#pragma once

#include <array>
#include <optional>

namespace saunter::core {

/// A queue that keeps only the latest kCapacity items.
template <class Item, int kCapacity>
struct Recent {
    void push(const Item& item) {
        if (count == kCapacity) pop();
        items[(first + count++) % kCapacity] = item;
    }
    std::optional<Item> pop() {
        if (count == 0) return std::nullopt;
        const Item& oldest = items[first];
        first = (first + 1) % kCapacity;
        --count;
        return oldest;
    }

    /// The saved state has the items apart from these.
    void transfer_range(auto& archive) { archive.within(first, 0, kCapacity - 1), archive.within(count, 0, kCapacity); }

    int first = 0;
    int count = 0;
    std::array<Item, kCapacity> items{};
};

}  // namespace saunter::core
