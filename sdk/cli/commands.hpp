// One function per command. main.cpp fills the options, and turns exceptions into messages.
#pragma once

#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <vector>

#include "import/import.hpp"
#include "training/trainer.hpp"

namespace saunter::cli {

inline void warn(const std::string& line) { std::fprintf(stderr, "%s\n", line.c_str()); }

struct TrainOptions {
    std::vector<std::string> inputs;
    std::string output;
    sdk::TrainingPlan plan;
    std::string base;
    std::string add_to;
    bool locomotion = false;
    std::uint64_t seed = 1;
    sdk::ImportOptions import;
};
void train(const TrainOptions& options);

struct GenerateOptions {
    std::string model;
    std::string output;
    std::string style;
    double seconds = 10;
    std::uint64_t seed = 1;
    std::optional<double> fps;
    std::string to;
    std::optional<double> at;
    float over = 1;
    std::optional<float> speed;
    std::optional<float> direction;
    float turn = 0;
    float variation = 1;
    float noise = 0;
    std::vector<std::string> descriptors;
    bool raw = false;
    std::string character;
    std::string mapping;
    sdk::ImportOptions import;
};
void generate(const GenerateOptions& options);

struct PlayOptions {
    std::string model;
    std::optional<std::string> osc;
    std::optional<std::string> vmc;
    std::string style;
    std::string character;
    std::string mapping;
    sdk::ImportOptions import;
};
void play(const PlayOptions& options);

struct EvalOptions {
    std::string model;
    std::vector<std::string> inputs;
    std::vector<std::string> held_out;
    bool locomotion = false;
    bool json = false;
    std::string html;
    std::uint64_t seed = 1;
    sdk::ImportOptions import;
};
void eval(const EvalOptions& options);

struct TrackOptions {
    std::string model;
    std::string input;
    std::string output;
    std::vector<float> camera, look_at;  // x, y, z
    std::vector<float> centre;           // x, y
    float focal = 0;
    double fps = 30;
    float noise = 3;
    std::string prior = "examples";
    int particles = 3000;
    std::optional<float> temperature;
    std::uint64_t seed = 1;
};
void track(const TrackOptions& options);

struct ReproduceOptions {
    std::string name;  // empty lists the experiments
    std::string data;
    std::string output;
    std::uint64_t seed = 1;
    double effort = 1;
};
void reproduce(const ReproduceOptions& options);

struct FillOptions {
    std::string model;
    std::string capture;
    std::string output;
    std::vector<std::string> joints;
    std::optional<double> from;
    std::optional<double> to;
    std::string style;
    sdk::ImportOptions import;
};
void fill(const FillOptions& options);

struct PredictOptions {
    std::string model;
    std::string capture;
    std::string output;
    std::optional<double> at;
    double seconds = 1;
    std::string style;
    sdk::ImportOptions import;
};
void predict(const PredictOptions& options);

struct BenchOptions {
    std::string model;
    int characters = 1;
    bool json = false;
};
void bench(const BenchOptions& options);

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
