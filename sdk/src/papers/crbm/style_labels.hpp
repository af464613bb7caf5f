// The labels y that a model is conditioned on: section 4.6.2's several categories and real-valued descriptors.
#pragma once

#include "networks/papers/crbm_stack.hpp"
#include "training/dataset.hpp"

namespace saunter::sdk {

/// If every style's name has the same number of parts with + between, as in limp+slow, each part is a label of its own
/// category. Otherwise each style is one label. Descriptors come last.
class StyleLabels {
public:
    /// Throws InputError.
    explicit StyleLabels(const Corpus& corpus);

    /// Sets the stack's labels and descriptors.
    void describe(core::CrbmStack& stack) const;
    /// A row for each frame of setup_from_captures().
    Matrix of_frames(const Corpus& corpus, const Dataset& data, const core::CrbmStack& stack) const;
    /// Adds the combinations of labels that no clip has. Each starts as the style that it shares most with.
    void add_new_styles(core::ModelData& model) const;

private:
    void find_descriptors(const Corpus& corpus);
    void add_combinations();
    Signal descriptor_values(const Take& take) const;

    std::vector<std::vector<std::string>> categories_;
    std::vector<std::vector<int>> styles_;  // a label from each category; the corpus's styles come first
    std::vector<Signal> style_means_;       // of the descriptors, for the corpus's styles
    std::vector<core::Descriptor> descriptors_;
};

}  // namespace saunter::sdk
