#include "retarget/mapping_file.hpp"

#include <charconv>
#include <saunter/saunter.hpp>

#include "rig/joint_name.hpp"

namespace saunter::core {
namespace {

constexpr std::string_view kBlank = " \t";
constexpr size_t kLongestQuote = 80;
constexpr std::string_view kRelaxFingers = "relaxfingers";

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

std::string_view unquoted(std::string_view value) {
    const bool is_quoted = value.size() > 2 && value.front() == value.back() && (value[0] == '"' || value[0] == '\'');
    return is_quoted ? value.substr(1, value.size() - 2) : value;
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
    // Quotes tell a joint that is called none from no joint, on a skeleton that has one.
    const bool names_a_joint = value != unquoted(value) && skeleton.find(unquoted(value)) != kNoJoint;
    if (lower_case(unquoted(value)) == "none" && !names_a_joint) return kNoJoint;
    if (value.starts_with('#')) {
        const int joint = read_number(value.substr(1));
        if (joint < 0 || joint >= skeleton.size()) {
            refuse_rig(line, "there is no joint " + in_quotes(value) + "; indices run from #0 to #" +
                                 std::to_string(skeleton.size() - 1));
        }
        return joint;
    }
    // An apostrophe may be part of a name.
    const bool is_whole_name = value.starts_with('\'') && skeleton.find(value) != kNoJoint;
    return find_by_name(is_whole_name ? value : unquoted(value), skeleton, line);
}

[[noreturn]] void refuse_repeat(std::string_view key, int first_line, int line) {
    refuse_rig(line,
               std::string(key) + " is already set on line " + std::to_string(first_line) + "; remove one of the two");
}

void set_slot(Slots& slots, size_t index, int joint, int line) {
    if (slots[index].line != 0) refuse_repeat(kSlotNames[index], slots[index].line, line);
    slots[index] = {joint, line};
}

/// One KEY = VALUE line.
struct Entry {
    int line = 0;
    std::string_view typed_key;
    std::string key;
    std::string_view value;
};

std::vector<Entry> read_entries(std::string_view text) {
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        refuse_rig(1, "the text is UTF-16; save it as UTF-8");
    }
    if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
    std::vector<Entry> entries;
    for (int line = 1; !text.empty(); ++line) {
        const size_t end = std::min(text.find_first_of("\r\n"), text.size());
        const std::string_view content = trim(text.substr(0, end));
        text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
        if (content.empty() || content.starts_with('#')) continue;
        const size_t equals = content.find('=');
        if (equals == std::string_view::npos) {
            refuse_rig(line, in_quotes(content) + " has no =; write PART = JOINT, such as left_knee = calf_l");
        }
        const std::string_view key = trim(content.substr(0, equals));
        entries.push_back({line, key, plain_key(key), without_comment(trim(content.substr(equals + 1)))});
    }
    return entries;
}

/// "1.0" is version 1 too.
void check_version(const Entry& entry) {
    const std::string_view number = unquoted(entry.value);
    if (number == "1" || (number.starts_with("1.") && number.find_first_not_of('0', 2) == number.npos)) return;
    refuse_rig(entry.line, "this runtime reads version 1 of the mapping format, not " + in_quotes(number) +
                               "; update Saunter, or write version = 1");
}

bool read_relax_fingers(const std::vector<Entry>& entries) {
    const Entry* found = nullptr;
    for (const Entry& entry : entries) {
        if (entry.key != kRelaxFingers) continue;
        if (found != nullptr) refuse_repeat("relax_fingers", found->line, entry.line);
        found = &entry;
    }
    if (found == nullptr) return true;
    const std::string value = lower_case(unquoted(found->value));
    if (value != "true" && value != "false") {
        refuse_rig(found->line, "relax_fingers cannot be " + in_quotes(found->value) + "; write true or false");
    }
    return value == "true";
}

void read_part(const Entry& entry, const Skeleton& skeleton, Slots& slots) {
    const auto& [line, typed_key, key, value] = entry;
    for (size_t index = 0; index < slots.size(); ++index) {
        if (key == plain_key(kSlotNames[index])) return set_slot(slots, index, read_joint(value, skeleton, line), line);
    }
    for (size_t chain = 1; chain < kChainNames.size(); ++chain) {
        if (key != plain_key(kChainNames[chain])) continue;
        if (lower_case(unquoted(value)) != "none") {
            refuse_rig(line, std::string(kChainNames[chain]) +
                                 " is a whole limb and can only be none; to map it, set " + "its joints, such as " +
                                 std::string(kSlotNames[chain * kChainLength + 1]));
        }
        for (size_t i = 0; i < kChainLength; ++i) set_slot(slots, chain * kChainLength + i, kNoJoint, line);
        return;
    }
    refuse_rig(line, in_quotes(typed_key) +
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
    const std::vector<Entry> entries = read_entries(text);
    Slots slots;
    for (const Entry& entry : entries) {
        if (entry.key == "version") {
            check_version(entry);
        } else if (entry.key != kRelaxFingers) {
            read_part(entry, skeleton, slots);
        }
    }
    read_relax_fingers(entries);
    return slots;
}

bool relaxes_fingers(std::string_view text) { return read_relax_fingers(read_entries(text)); }

std::string write_mapping(const Slots& slots, const Skeleton& skeleton) {
    std::string text = "version = 1\n";
    for (size_t index = 0; index < slots.size(); ++index) {
        if (index % kChainLength == 0) text += '\n';
        text += std::string(kSlotNames[index]) + " = " + write_joint(slots[index].joint, skeleton) + '\n';
    }
    return text;
}

}  // namespace saunter::core
