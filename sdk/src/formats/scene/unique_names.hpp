#pragma once

#include <string>
#include <unordered_map>

namespace saunter::sdk {

/// Hands out each name once: a second "Arm" becomes "Arm_2".
class UniqueNames {
public:
    std::string claim(const std::string& wanted) {
        std::string name = wanted;
        while (!uses_.emplace(name, 1).second) name = wanted + "_" + std::to_string(++uses_[wanted]);
        return name;
    }

private:
    std::unordered_map<std::string, int> uses_;
};

}  // namespace saunter::sdk
