#include "networks/papers/examples.hpp"

#include "kernels/kernels.hpp"
#include "pose/real.hpp"

namespace saunter::core {
namespace {

struct ExamplesWork {
    ExamplesWork(const NetworkShape& shape, int components, int rows, Scratch& scratch)
        : windows(scratch.zero_rows(rows, shape.past_size())),
          probes(scratch.take_rows(rows, components)),
          frame(scratch.take<float>(shape.features)) {}

    Rows windows;
    Rows probes;
    std::span<float> frame;
};

float squared_distance(std::span<const float> a, std::span<const float> b) {
    float sum = 0;
    for (size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
    return sum;
}

void read_numbers(ByteReader& reader, std::vector<float>& values, size_t count, float low, float high) {
    values.resize(count);
    for (float& value : values) {
        reader.field(value);
        reader.require(value >= low && value <= high, "a number in the examples is out of range");
    }
}

}  // namespace

Examples::Examples(const NetworkShape& shape, ExampleSet set) : shape_(shape), set_(std::move(set)) {
    int first = 0;
    for (const auto& [style, length] : set_.takes) {
        const int examples = length - shape_.order;
        for (int i = 0; i < examples; ++i) places_.push_back({first + i, examples - 1 - i, style});
        first += length;
    }

    Matrix windows(kMaxBatchSize, shape_.past_size());
    Matrix projected(kMaxBatchSize, set_.basis.columns());
    std::vector<float> points;
    points.reserve(places_.size() * set_.basis.columns());
    for (int done = 0; done < count(); done += kMaxBatchSize) {
        const RowRange rows{0, std::min(kMaxBatchSize, count() - done)};
        for (int i = 0; i < rows.count; ++i)
            std::copy_n(window(done + i).begin(), windows.columns(), windows[i].begin());
        project(projected[rows], windows[rows]);
        for (int i = 0; i < rows.count; ++i) points.insert(points.end(), projected[i].begin(), projected[i].end());
    }
    tree_ = SignTree(points, set_.deviations);
}

std::shared_ptr<const Network> Examples::read(ByteReader& reader, const NetworkShape& outer) {
    reader.require(outer.controls == 0, "this kind of model takes no controls");
    ExampleSet set;
    Synthesis& how = set.synthesis;
    reader.field(how.temperature);
    how.draws = reader.count(1, Synthesis::kMostDraws, "a count of draws");
    reader.field(how.carry);
    reader.field(how.noise);
    how.is_steady = reader.count(0, 1, "a flag") != 0;
    reader.require(how.temperature >= 0 && how.temperature <= Synthesis::kHottest && how.carry >= 0 && how.carry <= 1 &&
                       how.noise >= 0 && how.noise <= 1,
                   "a setting is out of range");

    std::uint64_t frames = 0;
    reader.list(set.takes, ExampleSet::kMaxFrames, [&](ExampleSet::Take& take) {
        take.style = reader.count(0, outer.styles - 1, "a take's style");
        frames += take.length = reader.count(outer.order + 1, ExampleSet::kMaxFrames, "a take's length");
    });
    reader.require(frames > 0 && frames <= ExampleSet::kMaxFrames, "there are no frames, or too many");
    const int components = reader.count(1, ExampleSet::kMaxComponents, "a count of components");
    const std::uint64_t numbers = frames * outer.features + (outer.past_size() + std::uint64_t{2}) * components;
    reader.require(numbers * sizeof(float) <= reader.remaining(), "the examples end early");

    constexpr float kLargest = ByteReader::kLargestNumber;
    set.basis = Matrix(outer.past_size(), components);
    reader.field(set.basis);
    read_numbers(reader, set.centre, components, -kLargest, kLargest);
    read_numbers(reader, set.deviations, components, ExampleSet::kLeastDeviation, kLargest);
    read_numbers(reader, set.frames, frames * outer.features, -kFeatureLimit, kFeatureLimit);
    return std::make_shared<Examples>(outer, std::move(set));
}

void Examples::write(ByteWriter& writer) const {
    writer.field(set_.synthesis.temperature);
    writer.field(set_.synthesis.draws);
    writer.field(set_.synthesis.carry);
    writer.field(set_.synthesis.noise);
    writer.field(set_.synthesis.is_steady ? 1 : 0);
    writer.list(set_.takes, ExampleSet::kMaxFrames,
                [&](const ExampleSet::Take& take) { writer.field(take.style), writer.field(take.length); });
    writer.field(set_.basis.columns());
    writer.field(set_.basis);
    for (const auto* values : {&set_.centre, &set_.deviations, &set_.frames}) {
        for (const float value : *values) writer.field(value);
    }
}

std::span<const float> Examples::window(int example) const {
    const size_t first = places_[example].first_frame;
    return std::span(set_.frames).subspan(first * shape_.features, shape_.past_size());
}

std::span<const float> Examples::next_frame(int example) const {
    const size_t next = places_[example].first_frame + shape_.order;
    return std::span(set_.frames).subspan(next * shape_.features, shape_.features);
}

void Examples::project(Rows coefficients, ConstRows windows) const {
    multiply(coefficients, windows, set_.basis);
    for (int row = 0; row < coefficients.rows; ++row) {
        for (int level = 0; level < coefficients.columns; ++level) coefficients[row][level] -= set_.centre[level];
    }
}

void Examples::continue_as(int example, std::span<const float> history, float carry, std::span<float> frame) const {
    const auto ours = history.last(frame.size());
    const auto theirs = window(example).last(frame.size());
    const auto next = next_frame(example);
    for (size_t i = 0; i < frame.size(); ++i) frame[i] = next[i] + carry * (ours[i] - theirs[i]);
}

int Examples::choose_example(std::span<const float> probe, const NetworkState& character) const {
    const Synthesis& how = set_.synthesis;
    const int last = static_cast<int>(limited(character.memory[0], 0.0F, static_cast<float>(count()))) - 1;
    const int left = last < 0 ? 0 : places_[last].examples_left;
    // At the end of a take, the nearest example is the one just played, and the motion would freeze. So the search
    // passes over those just played and those near an end.
    const auto is_barred = [&](int example) {
        const Place& place = places_[example];
        const int ahead = how.is_steady ? std::min(left, shape_.order) : 0;
        return place.examples_left < shape_.order || (example > last - shape_.order && example <= last + ahead) ||
               (how.is_steady && !character.style_weights.empty() && character.style_weights[place.style] <= 0);
    };

    int best = left > 0 ? last + 1 : -1;
    float least = HUGE_VALF;
    if (how.is_steady && left > 0) {
        // A jump may miss by a frame or so of motion, and by more as the end comes near.
        const float urgency = static_cast<float>(std::max(2 * shape_.order - left, 0)) / 3;
        least = std::max(squared_distance(tree_.point(best), probe),
                         (2 + urgency * urgency) * squared_distance(tree_.point(best), tree_.point(last)));
    }
    float temperature = how.temperature + character.sampling.hidden_noise * character.sampling.hidden_noise;
    int drawn = 0;
    const auto draw = [&] {
        drawn = tree_.draw(probe, temperature, *character.random).point;
        const float distance = squared_distance(tree_.point(drawn), probe);
        if (distance < least && !is_barred(drawn)) best = drawn, least = distance;
    };
    for (int i = 0; i < how.draws; ++i) draw();
    if (best >= 0) return best;

    // With nothing to play on to, it searches ever more widely.
    constexpr int kWiderDraws = 100;
    for (int i = 0; i < kWiderDraws; ++i) {
        temperature += 0.001F * static_cast<float>(i);
        draw();
    }
    return best >= 0 ? best : drawn;
}

size_t Examples::scratch_bytes(int cases) const {
    Scratch measure;
    const ExamplesWork work(shape_, hidden_count(), cases, measure);
    return measure.used();
}

void Examples::step(std::span<const NetworkState> cases, Scratch scratch) const {
    const int rows = static_cast<int>(cases.size());
    const ExamplesWork work(shape_, hidden_count(), rows, scratch);
    for (int row = 0; row < rows; ++row)
        std::copy(cases[row].history.begin(), cases[row].history.end(), work.windows[row].begin());
    project(work.probes, work.windows);

    const Synthesis& how = set_.synthesis;
    for (int row = 0; row < rows; ++row) {
        const NetworkState& character = cases[row];
        const int example = choose_example(work.probes[row], character);
        continue_as(example, character.history, how.carry, work.frame);
        for (float& value : work.frame) value += how.noise * character.random->normal();
        push_frame(character.history, work.frame);
        character.memory[0] = static_cast<float>(example + 1);
        for (size_t level = 0; level < character.hidden_activity.size(); ++level)
            character.hidden_activity[level] = tree_.point(example)[level] < 0 ? 0 : 1;
    }
}

}  // namespace saunter::core
