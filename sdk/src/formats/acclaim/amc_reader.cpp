#include <fmt/core.h>

#include <cctype>
#include <unordered_map>

#include "clips/limits.hpp"
#include "formats/acclaim/acclaim.hpp"
#include "io/files.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

bool is_frame_number(std::string_view line) {
    return std::all_of(line.begin(), line.end(), [](char c) { return c >= '0' && c <= '9'; });
}

class AmcParser {
public:
    AmcParser(std::string_view text, const Asf& asf, const fs::path& file, const Log& warn, bool allows_gaps)
        : text_(text, file),
          asf_(asf),
          warn_(warn),
          allows_gaps_(allows_gaps),
          clip_{.skeleton = asf.skeleton, .fps = kAmcFps},
          radians_per_unit_(asf.radians_per_unit),
          last_given_(asf.skeleton.size(), -1) {
        for (int j = 0; j < asf.skeleton.size(); ++j) joints_.emplace(lower_case(asf.skeleton.names[j]), j);
    }

    Clip parse() {
        clip_.poses.reserve(static_cast<size_t>(count_frames()) * clip_.skeleton.size());
        while (text_.next_line()) {
            if (text_.rest().starts_with(':')) {
                read_setting();
            } else if (is_frame_number(text_.rest())) {
                start_frame();
            } else {
                read_bone();
            }
        }
        if (frame_ < 0) throw text_.error("ends before its first frame; check that it is a whole AMC file");
        check_frame_is_whole();
        if (gap_line_ > 0) text_.warn(warn_, gap_line_, "the frame numbers jump; the frames are used as they come");
        if (stretch_line_ > 0) text_.warn(warn_, stretch_line_, "stretches a bone; its length in the ASF is used");
        return std::move(clip_);
    }

private:
    int count_frames() const {
        SourceText ahead = text_;
        int frames = 0;
        while (ahead.next_line()) {
            if (!is_frame_number(ahead.rest())) continue;
            check_frame_count(++frames, clip_.skeleton.size(), ahead.file(), ahead.line());
        }
        return frames;
    }

    void read_setting() {
        const std::string key = lower_case(text_.word());
        if (key == ":degrees") radians_per_unit_ = kDegree;
        if (key == ":radians") radians_per_unit_ = 1;
        if (key == ":fully-specified") fully_specified_ = true;
        if (key == ":samples-per-second") {
            clip_.fps = text_.number();
            if (clip_.fps < kMinFps || clip_.fps > kMaxFps) throw text_.error("the rate is impossible; correct it");
        }
    }

    /// A bone that a frame leaves out stays as it was.
    void start_frame() {
        if (frame_ >= 0) check_frame_is_whole();
        const double number = text_.number();
        if (frame_ >= 0 && number != frame_number_ + 1 && gap_line_ == 0) gap_line_ = text_.line();
        frame_number_ = number;
        frame_line_ = text_.line();
        clip_.append(clip_.skeleton.rest);
        if (++frame_ > 0)
            std::copy_n(clip_.pose(frame_ - 1).begin(), clip_.skeleton.size(), clip_.pose(frame_).begin());
    }

    void check_frame_is_whole() {
        for (int j = 0; fully_specified_ && j < clip_.skeleton.size(); ++j) {
            if (last_given_[j] < 0 || last_given_[j] == frame_) continue;
            if (allows_gaps_) {
                clip_.pose(frame_)[j].rotation.w = NAN;
                if (j == 0) clip_.pose(frame_)[j].translation.x = NAN;
                continue;
            }
            throw InputError(text_.file(), frame_line_,
                             fmt::format("frame {} lacks {}; complete or remove the frame", frame_number_,
                                         in_quotes(clip_.skeleton.names[j])));
        }
    }

    void read_bone() {
        const std::string_view name = text_.word();
        if (frame_ < 0) {
            throw text_.error("has " + in_quotes(name) + " before any frame number; check that it is an AMC file");
        }
        const auto found = joints_.find(lower_case(name));
        if (found == joints_.end()) {
            throw text_.error(in_quotes(name) + " is not a bone of the skeleton; put this take's own ASF beside it");
        }
        const int joint = found->second;
        const AsfBone& bone = asf_.bones[joint];
        if (const int values = text_.words_left(); values != std::ssize(bone.freedoms)) {
            throw text_.error(
                fmt::format("{} has {} values, but the ASF gives it {}; correct the line, or put this "
                            "take's own ASF beside it",
                            in_quotes(name), values, bone.freedoms.size()));
        }
        if (std::exchange(last_given_[joint], frame_) == frame_) {
            throw text_.error(in_quotes(name) + " comes twice in one frame; remove one, or add the frame's number");
        }
        clip_.pose(frame_)[joint] = read_transform(joint);
    }

    Transform read_transform(int joint) {
        const AsfBone& bone = asf_.bones[joint];
        Transform local = clip_.skeleton.rest[joint];
        for (const Freedom& freedom : bone.freedoms) {
            const double value = text_.sample(allows_gaps_);
            if (freedom.kind == Freedom::Kind::kRotation) {
                local.rotation = about_axis(freedom.axis, value * radians_per_unit_) * local.rotation;
            } else if (freedom.kind == Freedom::Kind::kLength) {
                if (value != 0 && stretch_line_ == 0) stretch_line_ = text_.line();
            } else if (joint == 0) {
                local.translation[freedom.axis] = static_cast<float>(value);
            } else {
                local.translation += glm::mat3_cast(bone.axes)[freedom.axis] * static_cast<float>(value);
            }
        }
        local.rotation = glm::normalize(bone.axes * local.rotation * glm::conjugate(bone.axes));
        return local;
    }

    SourceText text_;
    const Asf& asf_;
    const Log& warn_;
    bool allows_gaps_;
    Clip clip_;
    double radians_per_unit_;
    std::unordered_map<std::string, int> joints_;  // by lower-case name
    std::vector<int> last_given_;                  // for each joint, the last frame that had its line
    bool fully_specified_ = false;
    int frame_ = -1;
    double frame_number_ = 0;
    long frame_line_ = 0;
    long gap_line_ = 0;
    long stretch_line_ = 0;
};

/// How surely an ASF of this name belongs to the AMC; 0 for not at all. All in lower case.
size_t affinity(const std::string& asf_stem, const std::string& amc_stem, const std::string& amc_first_line) {
    const auto is_digit = [](char c) { return std::isdigit(static_cast<unsigned char>(c)) != 0; };
    // 13.asf is not the skeleton of 137_04.amc.
    if (amc_stem.starts_with(asf_stem) && !(is_digit(asf_stem.back()) && is_digit(amc_stem[asf_stem.size()]))) {
        return 1 + asf_stem.size();
    }
    const size_t name = amc_first_line.size() - asf_stem.size() - 4;
    return amc_first_line.ends_with(asf_stem + ".asf") && amc_first_line.find_last_of(" /\\") + 1 >= name ? 1 : 0;
}

}  // namespace

Clip parse_amc(std::string_view text, const Asf& asf, const fs::path& file, const Log& warn, bool allows_gaps) {
    return AmcParser(text, asf, file, warn, allows_gaps).parse();
}

fs::path find_asf(const fs::path& amc, std::string_view amc_text) {
    const std::string amc_stem = lower_case(amc.stem().string());
    const std::string first_line = lower_case(Lines(amc_text).next());
    std::vector<std::pair<size_t, fs::path>> candidates;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(amc.has_parent_path() ? amc.parent_path() : ".", ignored)) {
        const fs::path name = entry.path().filename();
        if (extension_of(name) != ".asf" || name.string().starts_with('.')) continue;
        candidates.emplace_back(affinity(lower_case(name.stem().string()), amc_stem, first_line),
                                amc.parent_path() / name);
    }
    if (candidates.empty()) throw InputError(amc, "has no skeleton; put its ASF file in the same folder");
    const auto best = std::max_element(candidates.begin(), candidates.end());
    if (best->first == 0 && candidates.size() > 1) {
        throw InputError(amc, fmt::format("could belong to any of {} ASF files; name its own {}.asf", candidates.size(),
                                          amc.stem().string()));
    }
    return best->second;
}

}  // namespace saunter::sdk
