#include <fmt/core.h>

#include "clips/limits.hpp"
#include "commands.hpp"
#include "evaluation/drawing.hpp"
#include "followed_capture.hpp"
#include "formats/export.hpp"
#include "papers/filling/prediction.hpp"

namespace saunter::cli {
namespace {

/// A row for the first frame ahead, and then for each doubling while the capture lasts.
sdk::TableCells prediction_errors(const core::ModelData& model, const sdk::EncodedClip& captured,
                                  const sdk::Matrix& frames, const sdk::Clip& predicted, int known) {
    const sdk::Clip real = sdk::decoded_clip(model, captured.frames, captured.roots);
    sdk::TableCells rows{{"frames ahead", "seconds", "feature error", "cm a joint"}};
    for (int ahead = 1; known + ahead <= std::min(frames.rows(), real.frame_count()); ahead *= 2) {
        const int t = known + ahead - 1;
        const auto ours = model.skeleton.to_world(predicted.pose(t));
        const auto theirs = model.skeleton.to_world(real.pose(t));
        const float squared = sdk::mean(sdk::tabulate(
            frames.columns(), [&](int i) { return std::pow(frames[t][i] - captured.frames[t][i], 2.0F); }));
        const float metres = sdk::mean(sdk::tabulate(
            model.skeleton.size(), [&](int j) { return glm::distance(ours[j].translation, theirs[j].translation); }));
        rows.push_back({std::to_string(ahead), fmt::format("{:.2f}", static_cast<float>(ahead) / model.frame_rate),
                        fmt::format("{:.3f}", std::sqrt(squared)), fmt::format("{:.1f}", 100 * metres)});
    }
    return rows;
}

void print_score(const char* of, const std::vector<double>& scores) {
    if (scores.empty()) return;
    fmt::print("Mean free energy of {}: {:.1f}\n", of,
               std::accumulate(scores.begin(), scores.end(), 0.0) / static_cast<double>(scores.size()));
}

}  // namespace

void predict(const PredictOptions& options) {
    if (!options.output.empty()) sdk::check_export_path(options.output);
    const FollowedCapture input(options.model, options.capture, options.style, options.import);
    const core::ModelData& model = input.model;
    const sdk::EncodedClip captured(model, options.model, input.capture.takes[0], options.capture, warn);
    const double rate = model.frame_rate;
    // The first frame's step is borrowed from the second, so a history of one would see what it is to predict.
    const int least = std::max(model.order, 2);
    const int known = options.at ? static_cast<int>(std::lround(*options.at * rate)) : least;
    if (known < least || known > captured.frames.rows()) {
        throw sdk::InputError(
            options.capture,
            fmt::format("lasts {:.2f} s, and the model needs {:.2f} s to start from; give an --at between those",
                        captured.frames.rows() / rate, least / rate));
    }
    const int steps = std::max(1, static_cast<int>(std::lround(options.seconds * rate)));
    sdk::check_frame_count(known + steps, model.skeleton.size(), options.capture, 0);

    sdk::Matrix past(known, model.layout.size());
    core::copy_rows(past, captured.frames[core::RowRange{0, known}]);
    const std::vector<float> weights = sdk::find_motion_match(model, past, input.style_weights).style_weights;
    const sdk::Matrix frames = sdk::continued_frames(model, past, known, steps, weights);
    const sdk::Clip clip = sdk::decoded_clip(model, frames, std::span(captured.roots).first(known));
    if (const auto rows = prediction_errors(model, captured, frames, clip, known); rows.size() > 1)
        fmt::print("{}", sdk::text_table(rows));
    print_score("the capture", sdk::frame_scores(model, captured.frames, model.order, weights));
    print_score("the prediction", sdk::frame_scores(model, frames, known, weights));
    if (options.output.empty()) return;
    sdk::export_clip(options.output, clip);
    fmt::print("{}: {} captured frames and {} predicted, at {:g} fps\n", options.output, known, steps, rate);
}

}  // namespace saunter::cli
