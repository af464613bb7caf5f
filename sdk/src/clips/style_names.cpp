#include "clips/style_names.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "io/text.hpp"

namespace saunter::sdk {
namespace {

using Words = std::vector<std::string>;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_number(const std::string& word) { return std::all_of(word.begin(), word.end(), is_digit); }

/// In lower case, split at punctuation.
Words words_of(std::string_view name) {
    Words words;
    bool was_in_word = false;
    for (const char c : lower_case(name)) {
        const bool in_word = is_digit(c) || (c >= 'a' && c <= 'z') || (c & 0x80) != 0;
        if (in_word && !was_in_word) words.emplace_back();
        if (in_word) words.back() += c;
        was_in_word = in_word;
    }
    return words;
}

/// Splits the number off walk02. One that starts a word, as in 2h, is part of its meaning.
Words words_and_numbers_of(std::string_view name) {
    Words words;
    for (const std::string& word : words_of(name)) {
        const size_t number = word.find_last_not_of("0123456789") + 1;
        if (number > 0) words.push_back(word.substr(0, number));
        if (number < word.size()) words.push_back(word.substr(number));
    }
    return words;
}

std::string joined(const Words& words) {
    std::string text;
    for (const std::string& word : words) text += (text.empty() ? "" : "-") + word;
    return text;
}

/// Without numbers, and without the words that only introduce one.
Words meaningful_words(const Words& words) {
    constexpr std::array<std::string_view, 11> kCounters{"take",  "trial",   "clip",    "anim", "animation", "motion",
                                                         "style", "subject", "session", "part", "v"};
    Words kept;
    for (size_t i = 0; i < words.size(); ++i) {
        const bool counts = i + 1 < words.size() && is_number(words[i + 1]) &&
                            std::find(kCounters.begin(), kCounters.end(), words[i]) != kCounters.end();
        if (!is_number(words[i]) && !counts) kept.push_back(words[i]);
    }
    return kept;
}

/// Whether names that differ only in their numbers measure something, as turn_45 and turn_90 do. Take numbers are
/// padded, small or not round; dates and times are long.
bool numbers_are_measures(const std::set<Words>& names) {
    std::set<int> values;
    for (const Words& words : names) {
        if (std::count_if(words.begin(), words.end(), is_number) != 1) return false;
        const std::string& number = *std::find_if(words.begin(), words.end(), is_number);
        if (number[0] == '0' || number.size() > 3) return false;
        values.insert(std::stoi(number));
    }
    return values.size() > 1 &&
           std::all_of(values.begin(), values.end(), [](int value) { return value >= 10 && value % 5 == 0; });
}

void drop_shared_ends(std::vector<Words*> names) {
    const auto all = [&](auto&& holds) {
        return std::all_of(names.begin(), names.end(), [&](const Words* words) { return holds(*words); });
    };
    if (all([&](const Words& words) { return words == *names[0]; })) return;
    const auto can_lose = [](const Words& words) { return meaningful_words(words).size() > 1; };
    while (all([&](const Words& words) { return can_lose(words) && words.back() == names[0]->back(); })) {
        for (Words* words : names) words->pop_back();
    }
    while (all([&](const Words& words) { return can_lose(words) && words.front() == names[0]->front(); })) {
        for (Words* words : names) words->erase(words->begin());
    }
}

}  // namespace

std::string plain_style(std::string_view name) {
    const std::string style = joined(words_of(name));
    return style.empty() ? "unnamed" : style;
}

bool says_a_style(std::string_view name) { return !meaningful_words(words_and_numbers_of(name)).empty(); }

std::vector<std::string> styles_from_names(const std::vector<std::string>& names) {
    std::vector<Words> words;
    std::map<Words, std::set<Words>> families;
    for (const std::string& name : names) {
        words.push_back(words_and_numbers_of(name));
        families[meaningful_words(words.back())].insert(words.back());
    }
    std::erase_if(families, [](const auto& family) { return !numbers_are_measures(family.second); });

    std::vector<Words*> worded;
    for (Words& name : words) {
        Words meaningful = meaningful_words(name);
        if (meaningful.empty() || !families.contains(meaningful)) name = std::move(meaningful);
        if (!name.empty()) worded.push_back(&name);
    }
    drop_shared_ends(worded);

    std::vector<std::string> styles;
    for (size_t i = 0; i < names.size(); ++i)
        styles.push_back(words[i].empty() ? plain_style(names[i]) : joined(words[i]));
    return styles;
}

}  // namespace saunter::sdk
