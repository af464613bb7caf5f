#include "capture/source_text.hpp"

#include "capture/limits.hpp"

namespace saunter::sdk {

bool SourceText::next_line() {
    do {
        rest_ = lines_.next();
    } while (rest_.starts_with('#') || rest_.starts_with("//"));
    return !rest_.empty();
}

double SourceText::number() {
    const std::string_view text = word();
    if (text.empty()) throw error("a number is missing at the end of the line; add it");
    const std::optional<double> value = parse_number(text);
    if (!value) throw error(in_quotes(text) + " is not a number; correct it, or export the file again");
    if (std::abs(*value) > kMaxMagnitude) throw error(in_quotes(text) + " is beyond the limit of 1e9; correct it");
    return *value;
}

Vec3 SourceText::vector() {
    Vec3 result;
    for (int axis = 0; axis < 3; ++axis) result[axis] = static_cast<float>(number());
    return result;
}

int SourceText::words_left() const {
    int count = 0;
    for (std::string_view text = rest_; !take_word(text).empty();) ++count;
    return count;
}

}  // namespace saunter::sdk
