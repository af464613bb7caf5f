#include "formats/text/source_text.hpp"

#include "clips/limits.hpp"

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

double SourceText::sample(bool allows_gaps) {
    // As C libraries print it: nan, -nan, -nan(ind), 1.#QNAN or -1.#IND.
    std::string_view ahead = rest_;
    const std::string_view next = take_word(ahead);
    if (next.find_first_of("nN") == std::string_view::npos) return number();
    const std::string text = lower_case(next.substr(next[0] == '-' || next[0] == '+' ? 1 : 0));
    if (text != "nan" && !text.starts_with("nan(") && !text.starts_with("1.#qnan") && !text.starts_with("1.#ind"))
        return number();
    if (!allows_gaps)
        throw error(in_quotes(next) + " is not a number; correct it, or repair the file with `saunter fill`");
    rest_ = ahead;
    return NAN;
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
