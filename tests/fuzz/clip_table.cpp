#include "clips/clip_table.hpp"

#include "clip_checks.hpp"
#include "clips/style_names.hpp"

using namespace saunter::sdk;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::vector<std::string> names;
    try {
        for (const ClipRow& row : parse_clip_table(decoded(data, size), "input")) {
            require(!row.file.empty() && !row.style.empty(), "a row has a file and a style");
            require(!row.end_s || *row.end_s > row.start_s.value_or(0), "a span is not empty");
            names.push_back(row.file);
        }
    } catch (const InputError&) {
        return 0;
    }
    for (const std::string& style : styles_from_names(names)) {
        require(!style.empty() && style.find_first_of(",:") == std::string::npos, "--style can name each style");
    }
    return 0;
}
