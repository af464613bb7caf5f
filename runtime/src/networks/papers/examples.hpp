// The implicit model of Sidenbladh, Black and Sigal (2002): the next frame is the one that followed a similar history
// in the captures. An example is a window of captured frames, and the frame after it.
#pragma once

#include "model/network.hpp"
#include "networks/papers/sign_tree.hpp"

namespace saunter::core {

struct Synthesis {
    static constexpr float kHottest = 100;
    static constexpr int kMostDraws = 64;

    float temperature = 0;   // beta
    int draws = 1;           // of which the nearest is taken
    float carry = 0;         // the share of the last frame's difference from its example that goes on into the next
    float noise = 0;         // eta, in deviations of each feature
    bool is_steady = false;  // keeps to its style, and plays on unless a draw fits about as well
};

struct ExampleSet {
    struct Take {
        int style = 0;
        int length = 0;  // longer than a window
    };

    static constexpr int kMaxFrames = 2'000'000;
    static constexpr int kMaxComponents = 24;
    static constexpr float kLeastDeviation = 1e-4F;

    Synthesis synthesis;
    std::vector<Take> takes;
    std::vector<float> frames;  // take after take
    Matrix basis;               // a window's coefficients are window * basis - centre
    std::vector<float> centre;
    std::vector<float> deviations;  // of the coefficients
};

class Examples final : public Network {
public:
    static constexpr const char* kKind = "examples";

    /// Builds the tree.
    Examples(const NetworkShape& shape, ExampleSet set);
    static std::shared_ptr<const Network> read(ByteReader& reader, const NetworkShape& outer);

    const char* kind() const override { return kKind; }
    int hidden_count() const override { return set_.basis.columns(); }
    void write(ByteWriter& writer) const override;
    bool blends_styles() const override { return false; }

    /// The example last played, from 1.
    int memory_size() const override { return 1; }
    size_t scratch_bytes(int cases) const override;
    void step(std::span<const NetworkState> cases, Scratch scratch) const override;

    int count() const { return static_cast<int>(places_.size()); }
    const ExampleSet& set() const { return set_; }
    const SignTree& tree() const { return tree_; }
    std::span<const float> window(int example) const;
    std::span<const float> next_frame(int example) const;

    void project(Rows coefficients, ConstRows windows) const;
    /// The frame that follows `history` if it goes on as this example does.
    void continue_as(int example, std::span<const float> history, float carry, std::span<float> frame) const;

private:
    struct Place {
        int first_frame = 0;
        int examples_left = 0;  // after this one, in its take
        int style = 0;
    };

    int choose_example(std::span<const float> probe, const NetworkState& character) const;

    NetworkShape shape_;
    ExampleSet set_;
    std::vector<Place> places_;
    SignTree tree_;
};

}  // namespace saunter::core
