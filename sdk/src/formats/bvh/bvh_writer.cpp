#include "formats/bvh/bvh_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <glm/mat3x3.hpp>
#include <stdexcept>

#include "clips/joint_names.hpp"
#include "formats/text/source_text.hpp"

namespace saunter::sdk {
namespace {

constexpr double kCentimetres = 100;
constexpr float kStill = 1e-6F;  // metres: a joint that strays less from its offset needs no position channels

/// Four decimals, and a space after them. Several times faster than general formatting.
void append_number(std::string& text, double value) {
    if (!(std::abs(value) < 1e14)) throw std::invalid_argument("the motion holds a value that BVH cannot store");
    const long long units = std::llround(value * 1e4);
    std::array<char, 24> digits{'-'};
    char* end = std::to_chars(&digits[units < 0 ? 1 : 0], &digits[17], std::abs(units) / 10000).ptr;
    *end++ = '.';
    const int fraction = static_cast<int>(std::abs(units) % 10000);
    for (const int place : {1000, 100, 10, 1}) *end++ = static_cast<char>('0' + fraction / place % 10);
    *end++ = ' ';
    text.append(digits.data(), end);
}

void append_position(std::string& text, const Vec3& metres) {
    for (int axis = 0; axis < 3; ++axis) append_number(text, metres[axis] * kCentimetres);
}

/// Degrees about Z, X and Y whose product is `rotation`: of all such angles, those nearest to `previous`.
glm::dvec3 euler_angles(const Quat& rotation, const glm::dvec3& previous) {
    const glm::dmat3 m = glm::mat3_cast(glm::normalize(glm::dquat(rotation)));  // m[column][row]
    const double cos_x = std::sqrt(m[1][0] * m[1][0] + m[1][1] * m[1][1]);
    // In gimbal lock only the sum or difference of Z and Y matters, so Z stays where it was.
    const bool locked = cos_x < 1e-6;
    const double sin_z = locked ? std::sin(previous[0] * kDegree) : -m[1][0];
    const double cos_z = locked ? std::cos(previous[0] * kDegree) : m[1][1];
    const glm::dvec3 angles =
        glm::dvec3(std::atan2(sin_z, cos_z), std::atan2(m[1][2], cos_x),
                   std::atan2(cos_z * m[2][0] + sin_z * m[2][1], cos_z * m[0][0] + sin_z * m[0][1])) /
        kDegree;
    const auto unwrapped = [&](const glm::dvec3& a) { return a + 360.0 * glm::round((previous - a) / 360.0); };
    const glm::dvec3 direct = unwrapped(angles);
    if (glm::distance(direct, previous) < 90) return direct;
    const glm::dvec3 flipped = unwrapped({angles[0] + 180, 180 - angles[1], angles[2] + 180});
    return glm::distance(direct, previous) <= glm::distance(flipped, previous) ? direct : flipped;
}

/// BVH has no quoting, so a name cannot hold braces or line breaks.
std::string writable_name(const std::string& name) {
    std::string text(trimmed(name));
    const auto is_special = [](unsigned char c) { return c < ' ' || c == '{' || c == '}'; };
    std::replace_if(text.begin(), text.end(), is_special, '_');
    if (text.starts_with(':')) text[0] = '_';
    return text;
}

class BvhWriter {
public:
    explicit BvhWriter(const Clip& clip)
        : clip_(clip),
          skeleton_(clip.skeleton),
          world_rest_(skeleton_.to_world(skeleton_.rest)),
          children_(skeleton_.size()),
          moves_(skeleton_.size()) {
        for (int j = 0; j < skeleton_.size(); ++j) {
            names_.push_back(writable_name(skeleton_.names[j]));
            (skeleton_.parents[j] < 0 ? roots_ : children_[skeleton_.parents[j]]).push_back(j);
            moves_[j] = skeleton_.parents[j] < 0;
        }
        names_.emplace_back("root");
        make_names_unique(names_);
        for (int frame = 0; frame < clip.frame_count(); ++frame) {
            const auto pose = clip.pose(frame);
            for (int j = 0; j < skeleton_.size(); ++j) {
                if (glm::distance(pose[j].translation, skeleton_.rest[j].translation) > kStill) moves_[j] = true;
            }
        }
    }

    std::string write() {
        text_ = "HIERARCHY\n";
        // Most readers stop at the first ROOT, so several go under one that stands still.
        const bool shared_root = roots_.size() != 1;
        if (shared_root) open_joint(names_.back(), Vec3(0), true);
        for (const int root : roots_) write_joint(root);
        if (shared_root) close();
        text_ += fmt::format("MOTION\nFrames: {}\nFrame Time: {:.10f}\n", clip_.frame_count(), 1 / clip_.fps);
        text_.reserve(text_.size() + (columns_.size() + 1) * 28 * clip_.frame_count());
        for (int frame = 0; frame < clip_.frame_count(); ++frame) {
            if (shared_root) text_ += "0 0 0 0 0 0 ";
            write_pose(clip_.pose(frame));
        }
        return std::move(text_);
    }

private:
    struct Column {
        int joint;
        glm::dvec3 angles{0};  // in the frame before
    };

    Quat parent_rest_rotation(int joint) const {
        const int parent = skeleton_.parents[joint];
        return parent < 0 ? core::kNoRotation : glm::normalize(world_rest_[parent].rotation);
    }

    /// A root's is zero, because readers disagree on whether its position adds to it.
    Vec3 offset_of(int joint) const {
        return skeleton_.parents[joint] < 0 ? Vec3(0) : parent_rest_rotation(joint) * skeleton_.rest[joint].translation;
    }

    bool is_end_site(int joint) const {
        const int parent = skeleton_.parents[joint];
        return children_[joint].empty() && !moves_[joint] && children_[parent].size() == 1 &&
               skeleton_.names[joint] == skeleton_.names[parent] + "_end";
    }

    void write_line(std::string_view line) { text_.append(depth_, '\t').append(line).push_back('\n'); }

    void open(std::string_view heading, const Vec3& offset) {
        write_line(heading);
        write_line("{");
        text_.append(++depth_, '\t').append("OFFSET ");
        append_position(text_, offset);
        text_.back() = '\n';
    }

    void close() {
        --depth_;
        write_line("}");
    }

    void open_joint(const std::string& name, const Vec3& offset, bool moves) {
        open((depth_ == 0 ? "ROOT " : "JOINT ") + name, offset);
        write_line(moves ? "CHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation"
                         : "CHANNELS 3 Zrotation Xrotation Yrotation");
    }

    void write_joint(int joint) {
        if (is_end_site(joint)) {
            open("End Site", offset_of(joint));
            return close();
        }
        open_joint(names_[joint], offset_of(joint), moves_[joint]);
        columns_.push_back({joint});
        for (const int child : children_[joint]) write_joint(child);
        if (children_[joint].empty()) {
            open("End Site", Vec3(0));
            close();
        }
        close();
    }

    void write_pose(std::span<const Transform> pose) {
        for (Column& column : columns_) {
            const int j = column.joint;
            const Quat parent_rest = parent_rest_rotation(j);
            if (moves_[j]) append_position(text_, parent_rest * pose[j].translation);
            column.angles =
                euler_angles(parent_rest * pose[j].rotation * glm::conjugate(world_rest_[j].rotation), column.angles);
            for (int i = 0; i < 3; ++i) append_number(text_, column.angles[i]);
        }
        text_.back() = '\n';
    }

    const Clip& clip_;
    const Skeleton& skeleton_;
    std::vector<Transform> world_rest_;
    std::vector<std::vector<int>> children_;
    std::vector<bool> moves_;
    std::vector<int> roots_;
    std::vector<std::string> names_;  // and last, the shared root's
    std::vector<Column> columns_;
    std::string text_;
    size_t depth_ = 0;
};

}  // namespace

std::string to_bvh(const Clip& clip) { return BvhWriter(clip).write(); }

}  // namespace saunter::sdk
