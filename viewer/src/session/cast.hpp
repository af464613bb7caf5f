#pragma once

#include <filesystem>
#include <optional>
#include <saunter/saunter.hpp>

#include "figure/figure.hpp"
#include "session/styles.hpp"

namespace saunter::viewer {

/// The files that say who walks. All but the model may be empty.
struct CastFiles {
    std::filesystem::path model;
    std::filesystem::path character;
    std::filesystem::path mapping;
    sdk::ImportOptions character_options;
    bool is_rival = false;  // its mannequin has another colour
};

/// A model and the body that it drives. Immutable, so a failed load leaves the last one whole.
class Cast {
public:
    /// Throws sdk::InputError.
    Cast(CastFiles files, const sdk::Log& warn);

    Character create_character(int style, std::uint64_t seed) const;

    const CastFiles& files() const { return files_; }
    const Model& model() const { return model_; }
    const saunter_model_info& info() const { return info_; }
    const StyleNames& styles() const { return styles_; }
    const std::optional<Retarget>& retarget() const { return retarget_; }
    const Skeleton& skeleton() const { return skeleton_; }
    const std::shared_ptr<const Figure>& figure() const { return figure_; }
    bool has_mesh() const { return has_mesh_; }
    const Settings& default_settings() const { return default_settings_; }
    /// The natural speed of the slowest style.
    float slowest_pace() const { return slowest_pace_; }
    /// Changes when the model, the skeleton or the mapping does.
    std::uint64_t fingerprint() const { return fingerprint_; }

private:
    Cast(CastFiles& files, const std::string& model_bytes, const sdk::Log& warn);
    void dress(const sdk::Log& warn);
    sdk::Clip sample_motion() const;

    CastFiles files_;
    Model model_;
    saunter_model_info info_;
    std::uint64_t fingerprint_;
    StyleNames styles_;
    std::optional<Retarget> retarget_;
    Skeleton skeleton_;
    std::shared_ptr<const Figure> figure_;
    bool has_mesh_ = false;
    Settings default_settings_;
    float slowest_pace_ = 0;
};

}  // namespace saunter::viewer
