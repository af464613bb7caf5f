#pragma once

#include "kernels/packed.hpp"
#include "networks/fcrbm/tied_fcrbm.hpp"

namespace saunter::core {

/// A TiedFcrbm ready to generate, in 16-bit integers.
class PackedTiedFcrbm final : public Network {
public:
    explicit PackedTiedFcrbm(TiedFcrbm exact);

    const char* kind() const override { return TiedFcrbm::kKind; }
    int hidden_count() const override { return exact_.hidden; }
    int factor_count() const override { return exact_.factors; }
    void write(ByteWriter& writer) const override { exact_.write(writer); }
    /// By way of its history, which the character edits.
    bool fills_in() const override { return true; }
    size_t scratch_bytes(int cases) const override;
    void step(std::span<const NetworkState> cases, Scratch scratch) const override;

    const TiedFcrbm& exact() const { return exact_; }

private:
    struct Terms;
    void write_input(const NetworkState& character, std::span<float> input) const;
    void condition(std::span<const NetworkState> cases, const Terms& terms) const;
    void reconstruct(const Terms& terms) const;
    void infer_hidden(std::span<const NetworkState> cases, int sweeps_done, const Terms& terms) const;
    void push_next_frame(const NetworkState& character, int row, const Terms& terms) const;

    TiedFcrbm exact_;
    std::array<PackedMatrix, TiedFcrbm::kBlockCount> weights_;
    PackedMatrix visible_to_pairs_, pairs_to_hidden_;  // for the sweeps after the first
    std::vector<float> per_change_;                    // 1 / change_sizes
};

}  // namespace saunter::core
