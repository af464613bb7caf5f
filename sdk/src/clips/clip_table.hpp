// CLIPS.csv, as spreadsheets save it.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/error.hpp"

namespace saunter::sdk {

struct ClipRow {
    long line = 0;
    std::string file;  // as typed
    std::string style;
    std::string take;  // empty for every take
    std::optional<double> start_s;
    std::optional<double> end_s;
    std::map<std::string, float> descriptors;  // the numbers in further columns, by heading
    std::string credit;
};

/// At least one row, from decoded text. `file` is only for messages. Throws InputError.
std::vector<ClipRow> parse_clip_table(std::string_view text, const std::filesystem::path& file);

}  // namespace saunter::sdk
