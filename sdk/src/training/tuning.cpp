#include "training/tuning.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text.hpp"

namespace saunter::sdk {
namespace {

template <class Number>
Number number_setting(const std::string& name, const std::string& word, Number low, Number high) {
    constexpr bool kWhole = std::is_integral_v<Number>;
    const auto number = parse_number(word);
    if (!number || *number < low || *number > high || (kWhole && *number != std::floor(*number))) {
        throw std::runtime_error(fmt::format("--set {}: {} is out of range; give a {}number from {} to {}", name,
                                             in_quotes(word), kWhole ? "whole " : "", low, high));
    }
    return static_cast<Number>(*number);
}

int word_setting(const std::string& name, const std::string& word, const std::vector<std::string>& words) {
    const auto found = std::find(words.begin(), words.end(), word);
    if (found == words.end()) {
        throw std::runtime_error(
            fmt::format("--set {}: {} is not a choice; use {}", name, in_quotes(word), fmt::join(words, ", ")));
    }
    return static_cast<int>(found - words.begin());
}

std::string whole_setting(const std::vector<std::string>& parts) { return fmt::format("{}", fmt::join(parts, ",")); }

}  // namespace

Tuning::Tuning(std::string preset_name, double effort_scale, std::span<const std::string> settings)
    : preset(std::move(preset_name)), effort(effort_scale) {
    for (const std::string& setting : settings) {
        const std::string text = lower_case(setting);
        size_t at = text.find('=');
        if (at == std::string::npos)
            throw std::runtime_error(fmt::format("--set: {} has no value; write NAME=VALUE", in_quotes(setting)));
        std::vector<std::string>& parts = given_[std::string(trimmed(std::string_view(text).substr(0, at)))];
        parts.clear();
        while (at != std::string::npos) {
            const size_t start = at + 1;
            at = text.find(',', start);
            parts.emplace_back(trimmed(std::string_view(text).substr(start, at - start)));
        }
    }
}

const std::vector<std::string>* Tuning::find(const std::string& name) {
    known_.push_back(name);
    const auto found = given_.find(name);
    return found == given_.end() ? nullptr : &found->second;
}

void Tuning::read(const std::string& name, int& value, int low, int high) {
    if (const auto* parts = find(name)) value = number_setting(name, whole_setting(*parts), low, high);
}

void Tuning::read(const std::string& name, float& value, float low, float high) {
    if (const auto* parts = find(name)) value = number_setting(name, whole_setting(*parts), low, high);
}

void Tuning::read(const std::string& name, std::vector<int>& values, int low, int high) {
    const auto* parts = find(name);
    if (parts == nullptr) return;
    values.clear();
    for (const std::string& part : *parts) values.push_back(number_setting(name, part, low, high));
}

int Tuning::choose(const std::string& name, int otherwise, const std::vector<std::string>& words) {
    const auto* parts = find(name);
    return parts == nullptr ? otherwise : word_setting(name, whole_setting(*parts), words);
}

void Tuning::read_set(const std::string& name, unsigned& bits, const std::vector<std::string>& words) {
    const auto* parts = find(name);
    if (parts == nullptr) return;
    bits = 0;
    if (whole_setting(*parts) == "none") return;
    for (const std::string& part : *parts) bits |= 1U << word_setting(name, part, words);
}

void Tuning::finish() const {
    for (const auto& [name, parts] : given_) {
        if (std::find(known_.begin(), known_.end(), name) != known_.end()) continue;
        throw std::runtime_error(
            fmt::format("--set: there is no setting {}; choose from {}", in_quotes(name), fmt::join(known_, ", ")));
    }
}

}  // namespace saunter::sdk
