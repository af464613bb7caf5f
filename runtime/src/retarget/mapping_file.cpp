#include "retarget/mapping_file.hpp"

#include <charconv>
#include <saunter/saunter.hpp>

#include "rig/joint_name.hpp"

namespace saunter::core {
namespace {

constexpr std::string_view kBlank = " \t";
constexpr size_t kLongestQuote = 80;

std::string_view trim(std::string_view text) {
    const size_t first = text.find_first_not_of(kBlank);
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(kBlank) + 1 - first);
}

bool is_control(char c) { return static_cast<unsigned char>(c) < ' '; }

std::string in_quotes(std::string_view text) {
    std::string shown(text.substr(0, kLongestQuote));
    std::replace_if(shown.begin(), shown.end(), is_control, '?');
    return '"' + shown + (text.size() > kLongestQuote ? "...\"" : "\"");
}

/// "Left Knee", "LeftKnee" and "left_knee" are one key.
std::string plain_key(std::string_view text) {
    std::string key = lower_case(text);
    std::erase_if(key, [](char c) { return c == '_' || c == '-' || c == '.' || c == ' ' || c == '\t'; });
    return key;
}

std::string_view without_namespace(std::string_view name) { return name.substr(name.find_last_of(":|") + 1); }

/// -1 unless the text is a whole number.
int read_number(std::string_view text) {
    int number = -1;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? number : -1;
}

/// A comment starts at a # that follows a blank.
std::string_view without_comment(std::string_view value) {
    const size_t quote_end = value.starts_with('"') ? value.find('"', 1) : 0;
    return trim(value.substr(0, std::min(value.find(" #", quote_end), value.find("\t#", quote_end))));
}

/// Tries the exact name, then any letter case, then without a namespace such as "mixamorig:".
int find_by_name(std::string_view name, const Skeleton& skeleton, int line) {
    for (int leniency = 0; leniency < 3; ++leniency) {
        const auto form = [&](std::string_view text) {
            return leniency == 0 ? std::string(text) : lower_case(leniency == 1 ? text : without_namespace(text));
        };
        const std::string wanted = form(name);
        int found = kNoJoint;
        for (int j = 0; j < skeleton.size(); ++j) {
            if (form(skeleton.names[j]) != wanted) continue;
            if (found != kNoJoint) {
                refuse_rig(line, "several joints are called " + in_quotes(name) + "; write #" + std::to_string(found) +
                                     " or #" + std::to_string(j) + " instead");
            }
            found = j;
        }
        if (found != kNoJoint) return found;
    }
    refuse_rig(
        line, "the skeleton has no joint called " + in_quotes(name) + "; check the spelling, or write its index as #N");
}

int read_joint(std::string_view value, const Skeleton& skeleton, int line) {
    if (value.empty()) refuse_rig(line, "nothing follows the =; write a joint's name, its index as #N, or none");
    if (lower_case(value) == "none") return kNoJoint;
    if (value.starts_with('#')) {
        const int joint = read_number(value.substr(1));
        if (joint < 0 || joint >= skeleton.size()) {
            refuse_rig(line, "there is no joint " + in_quotes(value) + "; indices run from #0 to #" +
                                 std::to_string(skeleton.size() - 1));
        }
        return joint;
    }
    if (value.size() > 2 && value.starts_with('"') && value.ends_with('"')) value = value.substr(1, value.size() - 2);
    return find_by_name(value, skeleton, line);
}

void set_slot(Slots& slots, size_t index, int joint, int line) {
    if (slots[index].line != 0) {
        refuse_rig(line, std::string(kSlotNames[index]) + " is already set on line " +
                             std::to_string(slots[index].line) + "; remove one of the two");
    }
    slots[index] = {joint, line};
}

void read_line(std::string_view text, int line, const Skeleton& skeleton, Slots& slots) {
    const size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        refuse_rig(line, in_quotes(text) + " has no =; write PART = JOINT, such as left_knee = calf_l");
    }
    const std::string key = plain_key(text.substr(0, equals));
    const std::string_view value = without_comment(trim(text.substr(equals + 1)));
    if (key == "version") {
        if (value == "1") return;
        refuse_rig(line, "this runtime reads version 1 of the mapping format, not " + in_quotes(value) +
                             "; update Saunter, or write version = 1");
    }
    for (size_t index = 0; index < slots.size(); ++index) {
        if (key == plain_key(kSlotNames[index])) return set_slot(slots, index, read_joint(value, skeleton, line), line);
    }
    for (size_t chain = 1; chain < kChainNames.size(); ++chain) {
        if (key != plain_key(kChainNames[chain])) continue;
        if (lower_case(value) != "none") {
            refuse_rig(line, std::string(kChainNames[chain]) +
                                 " is a whole limb and can only be none; to map it, set " + "its joints, such as " +
                                 std::string(kSlotNames[chain * kChainLength + 1]));
        }
        for (size_t i = 0; i < kChainLength; ++i) set_slot(slots, chain * kChainLength + i, kNoJoint, line);
        return;
    }
    refuse_rig(line, in_quotes(trim(text.substr(0, equals))) +
                         " is not a part; use pelvis, chest, neck or head, or left_ or right_ with hip, knee, ankle, "
                         "toe, clavicle, shoulder, elbow or wrist");
}

/// By name wherever that reads back as the same joint.
std::string write_joint(int joint, const Skeleton& skeleton) {
    if (joint == kNoJoint) return "none";
    const std::string& name = skeleton.names[joint];
    const bool plain = !name.empty() && trim(name) == name && name.find_first_of("#\"") == std::string::npos &&
                       std::none_of(name.begin(), name.end(), is_control) && lower_case(name) != "none";
    if (plain && std::count(skeleton.names.begin(), skeleton.names.end(), name) == 1) return name;
    return "#" + std::to_string(joint) + (name.empty() ? "" : "  # " + in_quotes(name));
}

}  // namespace

void refuse_rig(int line, const std::string& message) {
    throw Error(SAUNTER_ERROR_RIG, line > 0 ? "line " + std::to_string(line) + ": " + message : message);
}

std::string describe_joint(const Skeleton& skeleton, int joint) {
    return skeleton.names[joint].empty() ? "#" + std::to_string(joint) : in_quotes(skeleton.names[joint]);
}

Slots read_mapping(std::string_view text, const Skeleton& skeleton) {
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        refuse_rig(1, "the text is UTF-16; save it as UTF-8");
    }
    if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
    Slots slots;
    for (int line = 1; !text.empty(); ++line) {
        const size_t end = std::min(text.find_first_of("\r\n"), text.size());
        const std::string_view content = trim(text.substr(0, end));
        if (!content.empty() && !content.starts_with('#')) read_line(content, line, skeleton, slots);
        text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
    }
    return slots;
}

std::string write_mapping(const Slots& slots, const Skeleton& skeleton) {
    std::string text = "version = 1\n";
    for (size_t index = 0; index < slots.size(); ++index) {
        if (index % kChainLength == 0) text += '\n';
        text += std::string(kSlotNames[index]) + " = " + write_joint(slots[index].joint, skeleton) + '\n';
    }
    return text;
}

}  // namespace saunter::core
