// One function per command. main.cpp fills the options, and turns exceptions into messages.
#pragma once

#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <vector>

#include "capture/import.hpp"

namespace saunter::cli {

inline void warn(const std::string& line) { std::fprintf(stderr, "%s\n", line.c_str()); }

struct ConvertOptions {
    std::string input;
    std::string output;
    sdk::ImportOptions import;
};
void convert(const ConvertOptions& options);

struct InfoOptions {
    std::string file;
    bool json = false;
    sdk::ImportOptions import;
};
void info(const InfoOptions& options);

}  // namespace saunter::cli
