#include "session/cast.hpp"

#include <limits>

#include "import/character_import.hpp"
#include "io/files.hpp"
#include "playback/recording.hpp"

namespace saunter::viewer {
namespace {

constexpr Vec3 kMannequinColour{0.86F, 0.29F, 0.075F};
constexpr Vec3 kRivalColour{0.16F, 0.55F, 0.22F};

/// FNV-1a.
std::uint64_t hash(std::string_view bytes, std::uint64_t state = 0xCBF29CE484222325) {
    for (const char byte : bytes) state = (state ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
    return state;
}

}  // namespace

Cast::Cast(CastFiles files, const sdk::Log& warn) : Cast(files, sdk::read_file(files.model), warn) {}

Cast::Cast(CastFiles& files, const std::string& model_bytes, const sdk::Log& warn)
    : files_(std::move(files)),
      model_(files_.model.string()),
      info_(model_.info()),
      fingerprint_(hash(model_bytes)),
      skeleton_(sdk::skeleton_of(model_)) {
    if (!files_.character.empty()) dress(warn);

    slowest_pace_ = std::numeric_limits<float>::max();
    for (int style = 0; style < info_.style_count; ++style) {
        styles_.emplace_back(model_.style_name(style));
        slowest_pace_ = std::min(slowest_pace_, create_character(style, 1).state().natural_speed);
    }
    const saunter_settings own = create_character(0, 1).settings();
    default_settings_ = {own.variation, own.foot_lock != 0, own.auto_gait != 0, own.sampling == SAUNTER_SAMPLING_GIBBS,
                         own.sweeps,    own.hidden_noise};
    if (!figure_) figure_ = make_mannequin(sample_motion(), files_.is_rival ? kRivalColour : kMannequinColour);
}

Character Cast::create_character(int style, std::uint64_t seed) const {
    saunter_character_def def = saunter_default_character_def();
    def.style = style;
    def.seed = seed;
    def.retarget = retarget_ ? retarget_->get() : nullptr;
    return Character(model_, def);
}

void Cast::dress(const sdk::Log& warn) {
    const sdk::SkinnedCharacter character = sdk::import_character(files_.character, files_.character_options, warn);
    retarget_ = sdk::retarget_to_character(model_, character.skeleton, files_.character, files_.mapping, warn);
    skeleton_ = character.skeleton;
    fingerprint_ = hash(retarget_->mapping(), fingerprint_);
    fingerprint_ =
        hash({reinterpret_cast<const char*>(skeleton_.rest.data()), skeleton_.rest.size() * sizeof(Transform)},
             fingerprint_);
    has_mesh_ = !character.meshes.empty();
    if (has_mesh_) figure_ = make_figure(character);
}

/// A stride or so in each of the first styles.
sdk::Clip Cast::sample_motion() const {
    constexpr int kMostStyles = 12;
    constexpr int kFrames = 24;
    sdk::Clip clip{"", skeleton_, 15};
    for (int style = 0; style < std::min(info_.style_count, kMostStyles); ++style) {
        Character character = create_character(style, 1);
        for (int frame = 0; frame < kFrames; ++frame) {
            character.update(static_cast<float>(1 / clip.fps));
            sdk::record_frame(character, clip);
        }
    }
    return clip;
}

}  // namespace saunter::viewer
