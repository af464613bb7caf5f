#include "papers/crbm/masked_rollout.hpp"

#include "kernels/kernels.hpp"
#include "training/descent.hpp"

namespace saunter::sdk {
namespace {

// In standard deviations. A shift lasts for a whole run, as one take differs from another.
constexpr float kKnownShift = 0.3F;
constexpr float kMissingShift = 0.4F;
constexpr float kShownNoise = 0.3F;

}  // namespace

MaskDrawer::MaskDrawer(const core::ModelData& model) {
    const auto add_group = [&](const auto& holds_joint) {
        std::vector<int> group;
        for (int i = 0; i < model.layout.size(); ++i) {
            if (holds_joint(core::joint_of_channel(model.layout.features[i].channel))) group.push_back(i);
        }
        if (group.empty() || std::find(groups_.begin(), groups_.end(), group) != groups_.end()) return;
        const float odds = std::sqrt(static_cast<float>(group.size()));
        summed_odds_.push_back(odds + (summed_odds_.empty() ? 0 : summed_odds_.back()));
        groups_.push_back(std::move(group));
    };
    for (int top = 0; top < model.skeleton.size(); ++top)
        add_group([&](int joint) { return model.skeleton.is_under(joint, top); });
    add_group([](int joint) { return joint == 0; });
}

void MaskDrawer::draw(std::span<float> missing, core::Random& random) const {
    std::fill(missing.begin(), missing.end(), 0.0F);
    do {
        const auto found =
            std::lower_bound(summed_odds_.begin(), summed_odds_.end(), random.uniform(0, summed_odds_.back()));
        for (const int feature : groups_[found - summed_odds_.begin()]) missing[feature] = 1;
    } while (random.chance(0.4F));
}

MaskedRollout::MaskedRollout(const LayerShape& shape, int cases, int longest, int sweeps)
    : order_(shape.order()),
      missing_(cases, shape.visible),
      known_(missing_),
      truth_(order_ + longest, missing_),
      shown_(truth_),
      made_(truth_),
      slopes_(truth_) {
    for (int t = 0; t < longest; ++t) {
        steps_.push_back({LayerBatch(shape, cases), std::vector<Matrix>(sweeps + 1, missing_),
                          std::vector<Matrix>(sweeps, Matrix(cases, shape.hidden)), missing_});
    }
}

void MaskedRollout::load(const Dataset& data, const Matrix& labels, const MaskDrawer& masks, int length,
                         core::Random& random) {
    length_ = length;
    for (int row = 0; row < missing_.rows(); ++row) {
        const int first = data.draw(order_ + length, random);
        masks.draw(missing_[row], random);
        const Signal shift = tabulate(missing_.columns(), [&](int i) {
            known_[row][i] = 1 - missing_[row][i];
            return (missing_[row][i] > 0 ? kMissingShift : kKnownShift) * random.normal();
        });
        for (int t = 0; t < order_ + length; ++t) {
            const auto frame = data.frames[first + t];
            std::copy(frame.begin(), frame.end(), truth_[t][row].begin());
            std::transform(frame.begin(), frame.end(), shift.begin(), shown_[t][row].begin(),
                           [&](float value, float by) { return value + by + kShownNoise * random.normal(); });
        }
        for (int t = 0; t < length && labels.columns() > 0; ++t)
            std::copy(labels[first].begin(), labels[first].end(), steps_[t].batch.terms.labels[row].begin());
    }
}

void MaskedRollout::hold_known(Matrix& visible, const Matrix& shown) const {
    core::product(visible, visible, missing_);
    core::add_product(visible, shown, known_);
}

double MaskedRollout::forward(const CrbmLayer& layer) {
    std::copy_n(shown_.begin(), order_, made_.begin());
    Signal history(static_cast<size_t>(order_) * missing_.columns());
    double loss = 0;
    for (int t = order_; t < order_ + length_; ++t) {
        Step& step = steps_[t - order_];
        const LayerTerms& terms = step.batch.terms;
        for (int row = 0; row < missing_.rows(); ++row) {
            auto out = history.begin();
            for (int past = t - order_; past < t; ++past)
                out = std::copy(made_[past][row].begin(), made_[past][row].end(), out);
            terms.set_past(row, history);
        }
        layer.condition(terms);
        step.visible[0] = made_[t - 1];
        hold_known(step.visible[0], shown_[t]);
        for (size_t sweep = 0; sweep < step.hidden.size(); ++sweep) {
            layer.infer(step.hidden[sweep], step.visible[sweep], terms);
            layer.reconstruct(step.visible[sweep + 1], step.hidden[sweep], terms);
            hold_known(step.visible[sweep + 1], shown_[t]);
        }
        made_[t] = step.visible.back();
        difference(step.error, made_[t], truth_[t]);
        core::product(step.error, step.error, missing_);
        loss += sum_of_squares(step.error) / 2;
    }
    return loss;
}

void MaskedRollout::backward(const CrbmLayer& layer, LayerGradients& gradients) {
    const int cases = missing_.rows();
    const int width = missing_.columns();
    Matrix visible_bias(cases, width), hidden(cases, layer.shape.hidden), hidden_bias(hidden), curve(hidden);
    std::array<Matrix, 2> past{Matrix(cases, layer.shape.inputs(0)), Matrix(cases, layer.shape.inputs(1))};
    for (Matrix& slope : slopes_) core::clear_rows(slope);
    for (int t = order_ + length_ - 1; t >= order_; --t) {
        const Step& step = steps_[t - order_];
        const LayerTerms& terms = step.batch.terms;
        Matrix& visible = slopes_[t];
        add_scaled(visible, step.error);
        core::clear_rows(visible_bias), core::clear_rows(hidden_bias);
        for (size_t sweep = step.hidden.size(); sweep-- > 0;) {
            const Matrix& units = step.hidden[sweep];
            core::product(visible, visible, missing_);
            add_scaled(visible_bias, visible);
            gradients.add_path(layer, core::kVisibleToHidden, visible, units, terms);
            core::clear_rows(hidden);
            layer.add_forward(core::kVisibleToHidden, hidden, visible, terms);
            core::product(hidden, hidden, units);
            core::product(curve, hidden, units);
            add_scaled(hidden, curve, -1);  // times h (1 - h)
            add_scaled(hidden_bias, hidden);
            gradients.add_path(layer, core::kVisibleToHidden, step.visible[sweep], hidden, terms);
            core::clear_rows(visible);
            layer.add_backward(core::kVisibleToHidden, layer.down, visible, hidden, terms);
        }
        core::add_product(slopes_[t - 1], visible, missing_);
        gradients.add_visible_bias(layer, visible_bias, terms);
        gradients.add_hidden_bias(layer, hidden_bias, terms);
        for (const int path : {core::kPastToVisible, core::kPastToHidden}) {
            core::clear_rows(past[path]);
            gradients.add_past_slope(layer, path, past[path], path == core::kPastToVisible ? visible_bias : hidden_bias,
                                     terms);
            const int frames = past[path].columns() / width;
            for (int row = 0; row < cases; ++row) {
                for (int k = 0; k < frames; ++k) {
                    const auto to = slopes_[t - frames + k][row];
                    std::transform(to.begin(), to.end(), &past[path][row][k * width], to.begin(), std::plus<>());
                }
            }
        }
    }
}

}  // namespace saunter::sdk
