#include "papers/crbm/style_labels.hpp"

#include <fmt/core.h>

#include "io/text.hpp"

namespace saunter::sdk {
namespace {

std::vector<std::string> label_parts(const std::string& name) {
    std::vector<std::string> parts(1);
    for (const char letter : name) letter == '+' ? (void)parts.emplace_back() : parts.back().push_back(letter);
    return parts;
}

/// Of the first `count` styles, the one with most labels in common with this.
size_t nearest_style(const std::vector<std::vector<int>>& styles, size_t count, const std::vector<int>& style) {
    const auto shared = [&](const std::vector<int>& other) {
        return std::inner_product(style.begin(), style.end(), other.begin(), 0, std::plus<>(), std::equal_to<>());
    };
    const auto end = styles.begin() + static_cast<std::ptrdiff_t>(count);
    return std::max_element(styles.begin(), end, [&](const auto& a, const auto& b) { return shared(a) < shared(b); }) -
           styles.begin();
}

}  // namespace

StyleLabels::StyleLabels(const Corpus& corpus) {
    const size_t part_count = label_parts(corpus.styles[0].name).size();
    const bool is_split = std::all_of(corpus.styles.begin(), corpus.styles.end(), [&](const CorpusStyle& style) {
        return label_parts(style.name).size() == part_count;
    });
    categories_.resize(is_split ? part_count : 1);
    for (const CorpusStyle& style : corpus.styles) {
        const auto parts = is_split ? label_parts(style.name) : std::vector{style.name};
        styles_.push_back(tabulate(static_cast<int>(parts.size()), [&](int c) {
            auto& known = categories_[c];
            const auto index = std::find(known.begin(), known.end(), parts[c]) - known.begin();
            if (index == std::ssize(known)) known.push_back(parts[c]);
            return static_cast<int>(index);
        }));
    }
    find_descriptors(corpus);

    double combinations = 1;
    size_t labels = descriptors_.size();
    for (const auto& category : categories_)
        combinations *= static_cast<double>(category.size()), labels += category.size();
    if (combinations > core::kMaxStyles || labels > core::CrbmStack::kMaxLabels ||
        descriptors_.size() > core::kMaxDescriptors) {
        throw InputError(
            corpus.styles[0].takes[0].clip.name,
            fmt::format(
                "its set is past the limit of {} combinations of labels, {} labels or {} descriptors; use fewer",
                core::kMaxStyles, core::CrbmStack::kMaxLabels, core::kMaxDescriptors));
    }
    add_combinations();
}

void StyleLabels::find_descriptors(const Corpus& corpus) {
    std::map<std::string, core::Descriptor> found;
    for (const CorpusStyle& style : corpus.styles) {
        for (const Take& take : style.takes) {
            for (const auto& [name, value] : take.descriptors) {
                if (std::abs(value) > core::ByteReader::kLargestNumber)
                    throw InputError(take.clip.name,
                                     fmt::format("its {} is over a million; scale that column down", in_quotes(name)));
                core::Descriptor& range = found.try_emplace(name, core::Descriptor{name, value, value}).first->second;
                range.low = std::min(range.low, value);
                range.high = std::max(range.high, value);
            }
        }
    }
    for (const auto& [name, range] : found) {
        if (range.high - range.low >= core::Descriptor::kLeastRange) descriptors_.push_back(range);
    }
    for (const CorpusStyle& style : corpus.styles) {
        Signal& means = style_means_.emplace_back(descriptors_.size());
        for (const Take& take : style.takes) {
            const Signal values = descriptor_values(take);
            for (size_t d = 0; d < means.size(); ++d) means[d] += values[d] / static_cast<float>(style.takes.size());
        }
    }
}

Signal StyleLabels::descriptor_values(const Take& take) const {
    return tabulate(static_cast<int>(descriptors_.size()), [&](int d) {
        const auto found = take.descriptors.find(descriptors_[d].name);
        if (found == take.descriptors.end()) {
            throw InputError(take.clip.name,
                             fmt::format("has no number for {}, which other clips have; fill in its cell in the list",
                                         in_quotes(descriptors_[d].name)));
        }
        return found->second;
    });
}

void StyleLabels::add_combinations() {
    std::vector<int> labels(categories_.size());
    for (size_t c = 0; c < labels.size();) {
        if (std::find(styles_.begin(), styles_.end(), labels) == styles_.end()) styles_.push_back(labels);
        for (c = 0; c < labels.size() && ++labels[c] == std::ssize(categories_[c]); ++c) labels[c] = 0;
    }
}

void StyleLabels::describe(core::CrbmStack& stack) const {
    size_t discrete = 0;
    for (const auto& category : categories_) discrete += category.size();
    stack.known_descriptors = descriptors_;
    stack.style_labels = Matrix(static_cast<int>(styles_.size()), static_cast<int>(discrete + descriptors_.size()));
    for (size_t s = 0; s < styles_.size(); ++s) {
        const auto row = stack.style_labels[static_cast<int>(s)];
        // The discrete labels sum to 1, so that the gates are of one size for any number of categories.
        for (size_t c = 0, first = 0; c < categories_.size(); first += categories_[c++].size())
            row[first + styles_[s][c]] = 1 / static_cast<float>(categories_.size());
        const Signal& means = style_means_[nearest_style(styles_, style_means_.size(), styles_[s])];
        for (size_t d = 0; d < means.size(); ++d) row[discrete + d] = descriptors_[d].scaled(means[d]);
    }
}

Matrix StyleLabels::of_frames(const Corpus& corpus, const Dataset& data, const core::CrbmStack& stack) const {
    Matrix labels(data.frames.rows(), stack.style_labels.columns());
    for (size_t s = 0; s < corpus.styles.size(); ++s) {
        Signal weights(s + 1);
        weights[s] = 1;
        for (size_t i = 0; i < data.sequences[s].size(); ++i) {
            const auto [first, count] = data.sequences[s][i];
            stack.write_labels(weights, descriptor_values(corpus.styles[s].takes[i]), labels[first]);
            for (int t = first + 1; t < first + count; ++t)
                std::copy(labels[first].begin(), labels[first].end(), labels[t].begin());
        }
    }
    return labels;
}

void StyleLabels::add_new_styles(core::ModelData& model) const {
    for (size_t s = style_means_.size(); s < styles_.size(); ++s) {
        core::Style style = model.styles[nearest_style(styles_, style_means_.size(), styles_[s])];
        style.name.clear();
        for (size_t c = 0; c < categories_.size(); ++c)
            style.name += (c > 0 ? "+" : "") + categories_[c][styles_[s][c]];
        model.styles.push_back(std::move(style));
    }
}

}  // namespace saunter::sdk
