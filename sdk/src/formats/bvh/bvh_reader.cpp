#include "formats/bvh/bvh_reader.hpp"

#include <fmt/core.h>

#include "clips/joint_names.hpp"
#include "clips/limits.hpp"
#include "formats/text/source_text.hpp"

namespace saunter::sdk {
namespace {

using core::kNoJoint;

constexpr int kMaxChannelsPerJoint = 9;

/// Frame times are printed to a few digits: 0.016667 means 60 Hz.
double rate_of(double frame_time) {
    const double fps = 1 / frame_time;
    return std::abs(std::round(fps) - fps) < 5e-4 * fps ? std::round(fps) : fps;
}

class BvhParser {
public:
    BvhParser(std::string_view text, const std::filesystem::path& file, const Log& warn, bool allows_gaps,
              BvhWords* words = nullptr)
        : text_(text, file), warn_(warn), allows_gaps_(allows_gaps), words_(words) {}

    Clip parse() {
        if (keyword() != "hierarchy") throw text_.error("does not start with HIERARCHY; check that it is a BVH file");
        read_hierarchy();
        make_names_unique(clip_.skeleton.names);
        read_motion_header();
        read_frames();
        restore_collapsed_bones();
        if (words_ != nullptr) words_->channels = channels_;
        return std::move(clip_);
    }

private:
    /// Moves to the next line if this one is used up.
    bool more() { return !text_.rest().empty() || text_.next_line(); }

    /// The next brace or word in lower case, without any colon after it; empty at the end.
    std::string keyword() {
        if (!more()) return {};
        const std::string_view rest = text_.rest();
        spelling_ = rest.substr(0, std::max<size_t>(rest.find_first_of(" \t{}:"), 1));
        text_.skip(spelling_.size());
        if (text_.rest().starts_with(':')) text_.skip(1);
        return lower_case(spelling_);
    }

    InputError unexpected(std::string_view wanted) const {
        return text_.error(fmt::format("has {} where {} should be; correct it, or export the file again",
                                       in_quotes(spelling_), wanted));
    }

    void expect(std::string_view word, std::string_view wanted) {
        const std::string found = keyword();
        if (found.empty()) throw text_.error(fmt::format("ends before {}; copy or export the file again", wanted));
        if (found != word) throw unexpected(wanted);
    }

    void read_hierarchy() {
        Skeleton& skeleton = clip_.skeleton;
        int open = kNoJoint;
        for (std::string word = keyword(); word != "motion" || open != kNoJoint || skeleton.size() == 0;
             word = keyword()) {
            if (word.empty()) throw text_.error("ends before its MOTION section; copy or export the file again");
            if (word == "root" || word == "joint") {
                open = open_joint(open, false);
            } else if (open == kNoJoint) {
                if (word != "hierarchy") throw unexpected(skeleton.size() == 0 ? "ROOT" : "ROOT or MOTION");
            } else if (word == "end" || word == "endsite") {
                open = open_joint(open, true);
            } else if (word == "offset") {
                skeleton.rest[open].translation = text_.vector();
            } else if (word == "channels") {
                read_channels(open);
            } else if (word == "}") {
                open = skeleton.parents[open];
            } else {
                throw unexpected("OFFSET, CHANNELS, JOINT, End Site or }");
            }
        }
    }

    int open_joint(int parent, bool is_tip) {
        Skeleton& skeleton = clip_.skeleton;
        check_room_for_joint(skeleton, parent, text_.file(), text_.line());
        const std::string_view name = text_.rest().substr(0, text_.rest().find('{'));
        check_name_length(is_tip ? skeleton.names[parent] : name, text_.file(), text_.line());
        text_.skip(name.size());
        expect("{", "the joint's {");
        return skeleton.add(is_tip ? skeleton.names[parent] + "_end" : std::string(trimmed(name)), parent, {});
    }

    void read_channels(int joint) {
        const double count = text_.number();
        channel_counts_.resize(clip_.skeleton.size());
        if (count < 0 || count != std::floor(count) || channel_counts_[joint] + count > kMaxChannelsPerJoint) {
            throw text_.error(fmt::format("a joint has 0 to {} channels; correct the count", kMaxChannelsPerJoint));
        }
        channel_counts_[joint] += static_cast<int>(count);
        for (int i = 0; i < count; ++i) channels_.push_back(read_channel(joint));
    }

    BvhChannel read_channel(int joint) {
        const std::string word = keyword();
        if (!word.empty() && word[0] >= 'x' && word[0] <= 'z') {
            const std::string_view kind = std::string_view(word).substr(1);
            const int axis = word[0] - 'x';
            if (kind == "position") return {joint, BvhChannel::Kind::kPosition, axis};
            if (kind == "rotation") return {joint, BvhChannel::Kind::kRotation, axis};
            if (kind == "scale") return {joint, BvhChannel::Kind::kScale, axis};
        }
        throw unexpected("a channel such as Xposition or Zrotation");
    }

    void read_motion_header() {
        expect("frames", "\"Frames:\"");
        declared_frames_ = text_.number();
        count_line_ = text_.line();
        if (declared_frames_ < 0) throw text_.error("the number of frames is negative; correct it");
        check_frame_count(declared_frames_, clip_.skeleton.size(), text_.file(), count_line_);
        const std::string word = keyword();
        if (word != "frametime") {
            if (word != "frame") throw unexpected("\"Frame Time:\"");
            expect("time", "\"Frame Time:\"");
        }
        const double frame_time = text_.number();
        if (frame_time < 1 / kMaxFps || frame_time > 1 / kMinFps) {
            throw text_.error(
                fmt::format("a frame time of {} s is impossible; give the seconds per frame, such as "
                            "0.033333 for 30 Hz",
                            frame_time));
        }
        clip_.fps = rate_of(frame_time);
    }

    /// A frame is a line, unless the lines are short and their values add up to exactly the declared frames.
    bool frames_are_wrapped() const {
        SourceText ahead = text_;
        if (!ahead.next_line() || ahead.words_left() >= std::ssize(channels_)) return false;
        double values = ahead.words_left();
        while (ahead.next_line()) values += ahead.words_left();
        return values == declared_frames_ * static_cast<double>(channels_.size());
    }

    int count_rows() const {
        SourceText ahead = text_;
        int rows = 0;
        while (ahead.next_line()) check_frame_count(++rows, clip_.skeleton.size(), ahead.file(), ahead.line());
        return rows;
    }

    void read_frames() {
        if (!text_.rest().empty()) throw text_.error("has more after the frame time; start the frames on a new line");
        const bool wrapped = frames_are_wrapped();
        const int frames = wrapped ? static_cast<int>(declared_frames_) : count_rows();
        if (frames == 0 && declared_frames_ > 0) {
            throw text_.error("ends before its first frame; copy or export the file again");
        }
        clip_.poses.reserve(static_cast<size_t>(frames) * clip_.skeleton.size());
        for (int frame = 0; frame < frames; ++frame) {
            if (!wrapped) start_row();
            clip_.append(clip_.skeleton.rest);
            read_pose(clip_.pose(frame));
        }
        if (frames != declared_frames_) {
            text_.warn(warn_, count_line_,
                       fmt::format("says {} frames but holds {}; all {} are used", declared_frames_, frames, frames));
        }
        if (scaled_line_ > 0) text_.warn(warn_, scaled_line_, "scales a joint; the scale is ignored");
    }

    void start_row() {
        text_.next_line();
        if (const int values = text_.words_left(); values != std::ssize(channels_)) {
            throw text_.error(
                fmt::format("has {} values, but the hierarchy has {} channels; correct the line, or "
                            "export the file again",
                            values, channels_.size()));
        }
    }

    void read_pose(std::span<Transform> pose) {
        for (const BvhChannel& channel : channels_) {
            more();
            if (std::string_view ahead = text_.rest(); words_ != nullptr) words_->words.push_back(take_word(ahead));
            const double value = text_.sample(allows_gaps_);
            Transform& joint = pose[channel.joint];
            if (channel.kind == BvhChannel::Kind::kPosition) {
                joint.translation[channel.axis] = static_cast<float>(value);
            } else if (channel.kind == BvhChannel::Kind::kRotation) {
                joint.rotation *= about_axis(channel.axis, value * kDegree);
            } else if (scaled_line_ == 0 && std::abs(value - 1) > 1e-3) {
                scaled_line_ = text_.line();
            }
        }
    }

    /// Position channels replace the offset. Some exporters mean them to add to it, and write zeros for every bone.
    void restore_collapsed_bones() {
        const Skeleton& skeleton = clip_.skeleton;
        std::vector<int> collapsed;
        for (int j = 0; j < skeleton.size(); ++j) {
            if (skeleton.parents[j] < 0 || skeleton.rest[j].translation == Vec3(0)) continue;
            int frame = 0;
            while (frame < clip_.frame_count() && clip_.pose(frame)[j].translation == Vec3(0)) ++frame;
            if (frame > 0 && frame == clip_.frame_count()) collapsed.push_back(j);
        }
        if (std::ssize(collapsed) * 3 < skeleton.size()) return;
        text_.warn(warn_, 0, "the bones' position channels are all zero; their offsets are used");
        for (int frame = 0; frame < clip_.frame_count(); ++frame) {
            for (const int j : collapsed) clip_.pose(frame)[j].translation = skeleton.rest[j].translation;
        }
    }

    SourceText text_;
    const Log& warn_;
    bool allows_gaps_;
    BvhWords* words_;
    Clip clip_;
    std::string_view spelling_;  // of the last keyword
    std::vector<BvhChannel> channels_;
    std::vector<int> channel_counts_;
    double declared_frames_ = 0;
    long count_line_ = 0;
    long scaled_line_ = 0;
};

}  // namespace

Clip parse_bvh(std::string_view text, const std::filesystem::path& file, const Log& warn, bool allows_gaps) {
    return BvhParser(text, file, warn, allows_gaps).parse();
}

BvhWords split_bvh(std::string_view text, const std::filesystem::path& file) {
    BvhWords words;
    BvhParser(
        text, file, [](const std::string&) {}, true, &words)
        .parse();
    return words;
}

}  // namespace saunter::sdk
