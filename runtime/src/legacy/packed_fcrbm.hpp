#pragma once

#include "kernels/packed.hpp"
#include "legacy/fcrbm.hpp"

namespace saunter::core {

/// An FCRBM ready to generate, in 16-bit integers.
class PackedFcrbm final : public Network {
public:
    explicit PackedFcrbm(Fcrbm exact);
    static std::shared_ptr<const Network> read(ByteReader& reader, const NetworkShape& outer);

    const char* kind() const override { return Fcrbm::kKind; }
    int hidden_count() const override { return exact_.shape.hidden; }
    int factor_count() const override { return exact_.shape.factors; }
    void write(ByteWriter& writer) const override { exact_.write(writer); }
    /// Clamped features join the history, and so steer the frames that follow.
    bool fills_in() const override { return true; }
    size_t scratch_bytes(int cases) const override;
    void step(std::span<const NetworkState> cases, Scratch scratch) const override;

    const Fcrbm& exact() const { return exact_; }

private:
    struct Terms;
    void condition(std::span<const NetworkState> cases, const Terms& terms) const;
    void sweep(std::span<const NetworkState> cases, int done, const Terms& terms) const;

    Fcrbm exact_;
    std::array<PackedMatrix, kFcrbmBlocks> weights_;
    PackedMatrix factors_to_visible_, factors_to_hidden_;
};

}  // namespace saunter::core
