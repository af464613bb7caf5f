#include <fmt/core.h>

#include <array>
#include <map>

#include "clips/joint_names.hpp"
#include "clips/limits.hpp"
#include "formats/acclaim/acclaim.hpp"

namespace saunter::sdk {
namespace {

constexpr size_t kMaxFreedoms = 7;

struct Bone {
    std::string name;
    long line = 0;
    Vec3 direction{0};
    std::optional<double> length;
    std::optional<Vec3> axis_angles;
    std::array<int, 3> axis_order{0, 1, 2};
    std::vector<Freedom> freedoms;
    std::vector<int> children;
    bool has_parent = false;
};

class AsfParser {
public:
    AsfParser(std::string_view text, const std::filesystem::path& file) : text_(text, file) {
        bones_.push_back({.name = "root", .length = 0, .has_parent = true});
        for (const auto kind : {Freedom::Kind::kTranslation, Freedom::Kind::kRotation}) {
            for (int axis = 0; axis < 3; ++axis) bones_[0].freedoms.push_back({kind, axis});
        }
    }

    Asf parse() {
        std::string section;
        while (text_.next_line()) {
            const std::string_view word = text_.word();
            const std::string key = lower_case(word);
            if (key.starts_with(':')) {
                section = key;
            } else if (section == ":units") {
                read_unit(key);
            } else if (section == ":root") {
                read_root(key);
            } else if (section == ":bonedata") {
                read_bone(key);
            } else if (section == ":hierarchy" && key != "begin" && key != "end") {
                read_children(word);
            }
        }
        if (bones_[0].children.empty()) {
            throw text_.error("ends with no :hierarchy of bones under root; check that it is a whole ASF file");
        }
        add_joints(0, core::kNoJoint, root_position_);
        for (const Bone& bone : bones_) {
            if (asf_.skeleton.find(bone.name) != core::kNoJoint) continue;
            throw InputError(text_.file(), bone.line,
                             in_quotes(bone.name) + " is not joined to root; add it to the :hierarchy");
        }
        make_names_unique(asf_.skeleton.names);
        return std::move(asf_);
    }

private:
    void read_unit(const std::string& key) {
        if (key == "length") {
            // The file's lengths are inches times this number.
            const double factor = text_.number();
            if (factor < 1e-6) throw text_.error("the length unit must be above zero; correct it");
            asf_.metres_per_unit = 0.0254 / factor;
        } else if (key == "angle") {
            const std::string unit = lower_case(text_.word());
            if (!unit.starts_with("deg") && !unit.starts_with("rad")) {
                throw text_.error(in_quotes(unit) + " is not an angle unit; write deg or rad");
            }
            asf_.radians_per_unit = unit.starts_with("rad") ? 1 : kDegree;
        }
    }

    void read_root(const std::string& key) {
        Bone& root = bones_[0];
        if (key == "order") root.freedoms = read_freedoms();
        if (key == "axis") root.axis_order = read_axis_order();
        if (key == "position") root_position_ = text_.vector();
        if (key == "orientation") root.axis_angles = text_.vector();
    }

    void read_bone(const std::string& key) {
        if (key == "begin") return begin_bone();
        if (!in_bone_) throw text_.error(in_quotes(key) + " is outside any bone; put \"begin\" before it");
        Bone& bone = bones_.back();
        if (key == "end") end_bone(bone);
        if (key == "name") bone.name = text_.word();
        if (key == "direction") bone.direction = text_.vector();
        if (key == "length") bone.length = text_.number();
        if (key == "dof") bone.freedoms = read_freedoms();
        if (key == "axis") {
            bone.axis_angles = text_.vector();
            if (!text_.rest().empty()) bone.axis_order = read_axis_order();
        }
    }

    void begin_bone() {
        if (in_bone_) throw text_.error("a bone begins inside another; put \"end\" before it");
        check_joint_count(std::ssize(bones_) + 1, text_.file(), text_.line());
        bones_.push_back({.line = text_.line()});
        in_bone_ = true;
    }

    void end_bone(const Bone& bone) {
        if (bone.name.empty() || !bone.length || (*bone.length != 0 && bone.direction == Vec3(0))) {
            throw text_.error("the bone that ends here lacks its name, direction or length; add it");
        }
        if (!bone.freedoms.empty() && !bone.axis_angles) {
            throw text_.error("the bone that ends here moves, but lacks its axis; add it");
        }
        check_name_length(bone.name, text_.file(), bone.line);
        if (!index_.emplace(lower_case(bone.name), bones_.size() - 1).second) {
            throw InputError(text_.file(), bone.line, "a second bone is named " + in_quotes(bone.name) + "; rename it");
        }
        in_bone_ = false;
    }

    std::vector<Freedom> read_freedoms() {
        std::vector<Freedom> freedoms;
        while (!text_.rest().empty()) {
            const std::string word = lower_case(text_.word());
            if (word == "l") {
                freedoms.push_back({Freedom::Kind::kLength, 0});
            } else if (word.size() == 2 && (word[0] == 't' || word[0] == 'r') && word[1] >= 'x' && word[1] <= 'z') {
                freedoms.push_back(
                    {word[0] == 't' ? Freedom::Kind::kTranslation : Freedom::Kind::kRotation, word[1] - 'x'});
            } else {
                throw text_.error(in_quotes(word) + " is not a degree of freedom; write tx, ty, tz, rx, ry, rz or l");
            }
            if (freedoms.size() > kMaxFreedoms) throw text_.error("repeats a degree of freedom; list each once");
        }
        return freedoms;
    }

    std::array<int, 3> read_axis_order() {
        const std::string_view word = text_.word();
        const std::string order = lower_case(word);
        if (order.size() != 3 || !std::is_permutation(order.begin(), order.end(), "xyz")) {
            throw text_.error(in_quotes(word) + " is not an order of axes; write one such as XYZ");
        }
        return {order[0] - 'x', order[1] - 'x', order[2] - 'x'};
    }

    int find_bone(std::string_view name) const {
        const auto found = index_.find(lower_case(name));
        if (found == index_.end()) throw text_.error(in_quotes(name) + " is not in the :bonedata; check its spelling");
        return found->second;
    }

    void read_children(std::string_view parent_name) {
        Bone& parent = bones_[find_bone(parent_name)];
        while (!text_.rest().empty()) {
            const int child = find_bone(text_.word());
            if (std::exchange(bones_[child].has_parent, true)) {
                throw text_.error(in_quotes(bones_[child].name) + " already has its place; list it under one parent");
            }
            parent.children.push_back(child);
        }
    }

    int add_joint(const std::string& name, long line, int parent, const Vec3& offset, AsfBone bone) {
        check_room_for_joint(asf_.skeleton, parent, text_.file(), line);
        asf_.bones.push_back(std::move(bone));
        return asf_.skeleton.add(name, parent, {offset});
    }

    void add_joints(int index, int parent, const Vec3& offset) {
        const Bone& bone = bones_[index];
        Quat axes = core::kNoRotation;
        for (const int axis : bone.axis_order) {
            axes = about_axis(axis, bone.axis_angles.value_or(Vec3(0))[axis] * asf_.radians_per_unit) * axes;
        }
        const int joint = add_joint(bone.name, bone.line, parent, offset, {axes, bone.freedoms});
        const Vec3 tip = core::direction_or(bone.direction, Vec3(0)) * static_cast<float>(*bone.length);
        for (const int child : bone.children) add_joints(child, joint, tip);
        if (bone.children.empty()) add_joint(bone.name + "_end", bone.line, joint, tip, {});
    }

    SourceText text_;
    Asf asf_;
    std::vector<Bone> bones_;
    std::map<std::string, int> index_{{"root", 0}};  // by lower-case name
    Vec3 root_position_{0};
    bool in_bone_ = false;
};

}  // namespace

Asf parse_asf(std::string_view text, const std::filesystem::path& file) { return AsfParser(text, file).parse(); }

}  // namespace saunter::sdk
