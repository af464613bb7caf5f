// Section 3.5.7: filling in a leg and an upper body, against nearest neighbours.
#include <fmt/core.h>

#include "papers/experiments/crbm_trials.hpp"
#include "papers/filling/filling.hpp"
#include "training/dataset.hpp"

namespace saunter::sdk {
namespace {

constexpr int kMostNeighbours = 20;
constexpr float kPaperFrames = 62;

/// A held-out clip, with some features erased from halfway.
struct Erasure {
    Erasure(const Matrix& frames, const std::vector<int>& missing) : truth(frames), erased(frames), features(missing) {
        for (int t = first(); t < truth.rows(); ++t) {
            for (const int i : features) erased[t][i] = NAN;
        }
    }
    int first() const { return truth.rows() / 2; }

    /// The paper's measure: the squared error a feature, summed over 62 frames.
    float error_of(const Matrix& filled) const {
        float sum = 0;
        for (int t = first(); t < truth.rows(); ++t) {
            for (const int i : features) sum += std::pow(filled[t][i] - truth[t][i], 2.0F);
        }
        return sum * kPaperFrames / static_cast<float>((truth.rows() - first()) * features.size());
    }

    Matrix truth, erased;
    std::vector<int> features;
};

/// Element k - 1 is filled with the mean of the k training frames that are nearest in the known features.
std::vector<Matrix> filled_by_neighbours(const Erasure& erasure, const Matrix& training) {
    std::vector<Matrix> filled(std::min(kMostNeighbours, training.rows()), erasure.erased);
    for (int t = erasure.first(); t < erasure.truth.rows(); ++t) {
        const auto frame = erasure.erased[t];
        auto nearest = tabulate(training.rows(), [&](int row) {
            float sum = 0;
            for (size_t i = 0; i < frame.size(); ++i)
                sum += std::isnan(frame[i]) ? 0 : std::pow(frame[i] - training[row][i], 2.0F);
            return std::pair(sum, row);
        });
        std::partial_sort(nearest.begin(), nearest.begin() + std::ssize(filled), nearest.end());
        for (const int i : erasure.features) {
            float sum = 0;
            for (size_t k = 0; k < filled.size(); ++k)
                filled[k][t][i] = (sum += training[nearest[k].second][i]) / static_cast<float>(k + 1);
        }
    }
    return filled;
}

Matrix filled_by(const core::ModelData& model, const Erasure& erasure, const core::Sampling& sampling,
                 std::uint64_t seed) {
    Matrix frames = erasure.erased;
    fill_frames(model, {Signal(model.styles.size()), model.styles[0].start_history}, sampling, seed, frames);
    return frames;
}

std::vector<int> features_of_part(const core::ModelData& model, bool is_leg) {
    const core::Skeleton& skeleton = model.skeleton;
    std::vector<int> features;
    for (int i = 0; i < model.layout.size(); ++i) {
        const int joint = core::joint_of_channel(model.layout.features[i].channel);
        const bool is_upper = std::none_of(model.feet.begin(), model.feet.end(), [&](const core::Foot& foot) {
            return skeleton.is_under(joint, foot.leg.hip) || skeleton.is_under(foot.leg.hip, joint);
        });
        if (is_leg ? skeleton.is_under(joint, model.feet[0].leg.hip) : is_upper) features.push_back(i);
    }
    return features;
}

/// Moves the last `count` clips of a style out of the list.
std::vector<LabelledClip> hold_out(std::vector<LabelledClip>& clips, const std::string& style, size_t count) {
    std::vector<LabelledClip> held;
    for (auto clip = clips.end(); clip != clips.begin() && held.size() < count;) {
        if ((--clip)->style != style) continue;
        held.push_back(std::move(*clip));
        clip = clips.erase(clip);
    }
    return held;
}

struct FillingModels {
    core::ModelData paper, masked;
    Matrix training;
};

/// Adds a column to the table, which has a row for each method.
void add_filling_column(const ExperimentRun& run, const FillingModels& models, const std::vector<Erasure>& erasures,
                        TableCells& rows) {
    const int count = static_cast<int>(erasures.size());
    const auto mean_error = [&](const auto& fill) {
        return mean(tabulate(count, [&](int c) { return erasures[c].error_of(fill(c)); }));
    };
    const auto by_model = [&](const core::ModelData& model, core::Sampling sampling, int trials) {
        return mean(tabulate(trials, [&](int i) {
            return mean_error([&](int c) { return filled_by(model, erasures[c], sampling, run.seed + i); });
        }));
    };
    const auto neighbours = tabulate(count, [&](int c) { return filled_by_neighbours(erasures[c], models.training); });
    const Signal by_k = tabulate(static_cast<int>(neighbours[0].size()),
                                 [&](int k) { return mean_error([&](int c) { return neighbours[c][k]; }); });
    const auto best = std::min_element(by_k.begin(), by_k.end());
    rows[1].push_back(fmt::format("{:.2f}", by_k[0]));
    rows[2].push_back(fmt::format("{:.2f} (k {})", *best, 1 + best - by_k.begin()));
    rows[3].push_back(fmt::format("{:.2f}", by_model(models.paper, models.paper.sampling, run.scaled(100))));
    rows[4].push_back(fmt::format("{:.2f}", by_model(models.paper, {.sweeps = models.paper.sampling.sweeps}, 1)));
    rows[5].push_back(fmt::format("{:.2f}", by_model(models.masked, models.masked.sampling, 1)));
}

/// As the paper's Figure 8.
Plot hip_plot(const FillingModels& models, const Erasure& leg, int feature, std::uint64_t seed) {
    const auto line = [&](const char* name, const Matrix& frames) {
        return Plot::Line{name, tabulate(frames.rows(), [](int t) { return static_cast<float>(t); }),
                          tabulate(frames.rows(), [&](int t) { return frames[t][leg.features[feature]]; })};
    };
    return {fmt::format("The left hip's angle {}, erased from halfway", feature + 1),
            "frame",
            "normalised",
            {line("captured", leg.truth), line("1-NN", filled_by_neighbours(leg, models.training)[0]),
             line("CRBM", filled_by(models.paper, leg, models.paper.sampling, seed)),
             line("with masks", filled_by(models.masked, leg, models.masked.sampling, seed))}};
}

}  // namespace

void reproduce_filling(const ExperimentRun& run, Report& report) {
    std::vector<LabelledClip> clips = clips_of(run, "cmu35");
    const std::array styles{clips.front().style, clips.back().style};
    if (clips.size() < 5 || styles[0] == styles[1])
        throw InputError(run.list("cmu35"), "has too few clips; list several walks, and then runs");
    const std::array held{hold_out(clips, styles[0], 2), hold_out(clips, styles[1], 1)};
    const Corpus corpus = corpus_from(clips);
    if (corpus.feet.empty()) throw InputError(run.list("cmu35"), "has no legs to erase; give subject 35's captures");
    FillingModels models{train_for(run, corpus, {"crbm", "paper"}), train_for(run, corpus, {"crbm", "filling"})};
    models.training = setup_from_captures(corpus, models.paper.frame_rate).data.frames;
    report.paragraph(fmt::format(
        "The list's last two walks and last run are held out, leaving {} frames to train on. Joints are erased from "
        "halfway. The error is the squared error a normalised feature, summed over 62 frames. As in the paper, k is "
        "the best on the test clips themselves.",
        models.training.rows()));

    TableCells rows{
        {"method"}, {"1-NN"}, {"best k-NN"}, {"CRBM, Gibbs"}, {"CRBM, mean-field"}, {"CRBM tuned with masks"}};
    std::vector<Plot> plots;
    for (const auto& tests : held) {
        for (const bool is_leg : {true, false}) {
            std::vector<Erasure> erasures;
            for (const LabelledClip& test : tests)
                erasures.emplace_back(EncodedClip(models.paper, "the model", test.clip, test.file, run.note).frames,
                                      features_of_part(models.paper, is_leg));
            rows[0].push_back(tests[0].style + (is_leg ? ", left leg" : ", upper body"));
            add_filling_column(run, models, erasures, rows);
            for (int i = static_cast<int>(plots.size()); i < std::min<int>(3, std::ssize(erasures[0].features)); ++i)
                plots.push_back(hip_plot(models, erasures[0], i, run.seed));
        }
    }
    report.table(rows);
    for (const Plot& plot : plots) report.plot(plot);
}

}  // namespace saunter::sdk
