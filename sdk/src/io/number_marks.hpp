#pragma once

#include <optional>
#include <string_view>

namespace saunter::sdk {

/// Reads the numbers of a table that may group thousands, as in 1,234.5 or 1.234,5 or 1 234 or 1'234. Whether "1,234"
/// is about one or about a thousand depends on the rest of the table, which must be shown first.
class NumberMarks {
public:
    /// Nothing over `largest` in size is plausible in this cell, so a mark that would make it so is a decimal one.
    void learn_from(std::string_view cell, double largest);
    void set_decimal(char mark) { (mark == '.' ? point_is_decimal_ : comma_is_decimal_) = true; }

    /// Whether any cell has shown which mark is the decimal one. If none has, both are taken to group thousands.
    bool is_settled() const { return point_is_decimal_ || comma_is_decimal_; }

    std::optional<double> parse(std::string_view cell) const;

private:
    bool point_is_decimal_ = false;
    bool comma_is_decimal_ = false;
};

}  // namespace saunter::sdk
