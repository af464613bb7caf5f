#include "realtime/cycle.hpp"

#include "features/conform.hpp"

namespace saunter::sdk {
namespace {

int wrapped_row(int row) { return (row % Cycle::kRows + Cycle::kRows) % Cycle::kRows; }

void add_row(std::span<const float> row, float weight, std::span<float> out) {
    for (size_t c = 0; c < row.size(); ++c) out[c] += weight * row[c];
}

}  // namespace

std::array<float, 4> catmull_rom(float u) {
    return {u * (-0.5F + u * (1 - 0.5F * u)), 1 + u * u * (1.5F * u - 2.5F), u * (0.5F + u * (2 - 1.5F * u)),
            u * u * (0.5F * u - 0.5F)};
}

Signal Cycle::mean() const {
    Signal sum(rows.columns());
    for (int row = 0; row < kRows; ++row) add_row(rows[row], 1.0F / kRows, sum);
    return sum;
}

void Cycle::add_sample(float phase, float weight, std::span<float> out) const {
    const float before = std::floor(phase * kRows);
    const auto weights = catmull_rom(phase * kRows - before);
    for (int k = 0; k < 4; ++k) add_row(rows[wrapped_row(static_cast<int>(before) - 1 + k)], weight * weights[k], out);
}

Signal Cycle::sample(float phase) const {
    Signal frame(rows.columns());
    add_sample(phase, 1, frame);
    return frame;
}

float Cycle::mid_stance(int side) const {
    Vec3 sum(0);
    for (int row = 0; row < kRows; ++row)
        sum += core::turned(core::kForward, 2 * core::kPi * row / kRows) * rows[row][core::kLeftContact + side];
    return core::heading_of(sum) / (2 * core::kPi);
}

float Cycle::duty(int side) const { return mean()[core::kLeftContact + side]; }

void Cycle::smooth(float sigma) {
    const int radius = static_cast<int>(std::ceil(3 * sigma));
    const Signal kernel = tabulate(
        2 * radius + 1, [&](int i) { return std::exp(-0.5F * (i - radius) * (i - radius) / (sigma * sigma)); });
    const float total = std::accumulate(kernel.begin(), kernel.end(), 0.0F);
    Matrix blurred(kRows, rows.columns());
    for (int row = 0; row < kRows; ++row) {
        for (int i = 0; i <= 2 * radius; ++i)
            add_row(rows[wrapped_row(row + i - radius)], kernel[i] / total, blurred[row]);
    }
    rows = std::move(blurred);
}

Cycle average_cycle(std::span<const Matrix> tracks, std::span<const Signal> phases) {
    constexpr float kReach = 0.016F;  // cycles: about a frame, so that one stride alone leaves no row empty
    constexpr float kFadeIn =
        0.15F;  // cycles at each end of a track, where it would otherwise leave a step in the average
    Cycle cycle{Matrix(Cycle::kRows, tracks[0].columns())};
    std::array<float, Cycle::kRows> totals{};
    double distance = 0;
    double cycles = 0;
    int frames = 0;
    for (size_t i = 0; i < tracks.size(); ++i) {
        const Signal& phase = phases[i];
        for (int t = 0; t < tracks[i].rows(); ++t) {
            const float fade =
                0.02F + core::smooth_step(0, kFadeIn, std::min(phase[t] - phase.front(), phase.back() - phase[t]));
            for (int row = 0; row < Cycle::kRows; ++row) {
                const float apart = std::remainder(phase[t] - static_cast<float>(row) / Cycle::kRows, 1.0F) / kReach;
                if (std::abs(apart) > 6) continue;
                const float weight = fade * std::exp(-0.5F * apart * apart);
                add_row(tracks[i][t], weight, cycle.rows[row]);
                totals[row] += weight;
            }
            if (t > 0) distance += tracks[i][t][core::kStepForward];
        }
        cycles += phase.back() - phase.front();
        frames += tracks[i].rows() - 1;
    }
    for (int row = 0; row < Cycle::kRows; ++row) {
        for (float& value : cycle.rows[row]) value /= totals[row];
    }
    cycle.speed = static_cast<float>(distance * kModelRate / frames);
    cycle.cadence = static_cast<float>(cycles * kModelRate / frames);
    return cycle;
}

void mirror_frame(const Corpus& corpus, const Mirror& mirror, std::span<float> frame) {
    std::vector<Transform> pose(corpus.skeleton.size());
    pose_of(corpus, frame, pose);
    mirror.apply(pose);
    put_pose(corpus, pose, frame);
    std::swap(frame[core::kLeftContact], frame[core::kRightContact]);
    for (int channel = 0; channel < kFootChannelCount; ++channel) {
        float& left = frame[foot_channel(corpus, 0, channel)];
        float& right = frame[foot_channel(corpus, 1, channel)];
        std::swap(left, right);
        if (channel == kToeLeft || channel == kFootRoll || channel == kFootYaw) left = -left, right = -right;
    }
}

Cycle mirrored(const Corpus& corpus, const Mirror& mirror, const Cycle& cycle) {
    Cycle result = cycle;
    result.direction = reflected(cycle.direction);
    for (int row = 0; row < Cycle::kRows; ++row) {
        core::copy_rows(result.rows[RowRange{row}], cycle.rows[RowRange{wrapped_row(row + Cycle::kRows / 2)}]);
        mirror_frame(corpus, mirror, result.rows[row]);
    }
    return result;
}

Cycle reversed(const Cycle& cycle) {
    Cycle result = cycle;
    result.direction = -cycle.direction;
    const float mid = cycle.mid_stance(0) + std::remainder(cycle.mid_stance(1) - 0.5F - cycle.mid_stance(0), 1.0F) / 2;
    core::clear_rows(result.rows);
    for (int row = 0; row < Cycle::kRows; ++row)
        cycle.add_sample(2 * mid - static_cast<float>(row) / Cycle::kRows, 1, result.rows[row]);
    return result;
}

}  // namespace saunter::sdk
