#include "clips/joint_names.hpp"

#include <map>

namespace saunter::sdk {

void make_names_unique(std::vector<std::string>& names) {
    std::map<std::string, int> uses;  // every name in use, and how many joints so far have wanted it
    for (const std::string& name : names) uses[name] = 0;
    for (size_t j = 0; j < names.size(); ++j) {
        if (!names[j].empty() && ++uses[names[j]] == 1) continue;
        const std::string stem = names[j].empty() ? "joint" : names[j];
        int number = names[j].empty() ? static_cast<int>(j) : uses[stem];
        do {
            names[j] = stem + "_" + std::to_string(number++);
        } while (!uses.emplace(names[j], 1).second);
    }
}

}  // namespace saunter::sdk
