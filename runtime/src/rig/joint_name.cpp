#include "rig/joint_name.hpp"

#include <algorithm>
#include <initializer_list>
#include <vector>

namespace saunter::core {
namespace {

struct Word {
    std::string_view text;
    BodyPart part;
};

using enum BodyPart;
constexpr Word kWords[] = {
    {"hips", kPelvis},  {"pelvis", kPelvis}, {"spine", kSpine},  {"chest", kSpine}, {"abdomen", kSpine},
    {"neck", kNeck},    {"head", kHead},     {"hip", kLeg},      {"thigh", kLeg},   {"femur", kLeg},
    {"upleg", kLeg},    {"upperleg", kLeg},  {"legupper", kLeg}, {"leg", kLeg},     {"lowerleg", kLeg},
    {"leglower", kLeg}, {"lowleg", kLeg},    {"knee", kLeg},     {"calf", kLeg},    {"shin", kLeg},
    {"tibia", kLeg},    {"ankle", kFoot},    {"foot", kFoot},    {"toe", kToe},     {"toes", kToe},
    {"toebase", kToe},  {"ball", kToe},      {"shoulder", kArm}, {"shldr", kArm},   {"humerus", kArm},
    {"uparm", kArm},    {"upperarm", kArm},  {"armupper", kArm}, {"arm", kArm},     {"lowerarm", kArm},
    {"armlower", kArm}, {"lowarm", kArm},    {"forearm", kArm},  {"elbow", kArm},   {"radius", kArm},
    {"wrist", kHand},   {"hand", kHand},
};

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

bool is_one_of(std::string_view token, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), token) != words.end();
}

/// Runs of letters, split again where a capital starts a word.
std::vector<std::string> split_words(std::string_view name) {
    std::vector<std::string> tokens;
    size_t start = 0;
    for (size_t i = 0; i <= name.size(); ++i) {
        const bool letter = i < name.size() && (is_upper(name[i]) || is_lower(name[i]));
        const bool capital = letter && i > start && is_upper(name[i]) &&
                             (is_lower(name[i - 1]) || (i + 1 < name.size() && is_lower(name[i + 1])));
        if (letter && !capital) continue;
        if (i > start) tokens.push_back(lower_case(name.substr(start, i - start)));
        start = letter ? i : i + 1;
    }
    return tokens;
}

int side_of_letter(char letter) { return letter == 'l' ? 0 : letter == 'r' ? 1 : kNoSide; }

/// Matching the end skips whatever prefix a character or an exporter added.
const Word* longest_ending(std::string_view text) {
    const Word* best = nullptr;
    for (const Word& word : kWords) {
        if (text.ends_with(word.text) && (best == nullptr || word.text.size() > best->text.size())) best = &word;
    }
    return best;
}

}  // namespace

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

JointName read_joint_name(std::string_view name) {
    JointName result;
    std::string text;
    size_t last_token = 0;
    for (const std::string& token : split_words(name.substr(name.find_last_of(":|") + 1))) {
        if (token == "l" || token == "r") {
            result.side = side_of_letter(token[0]);
        } else if (is_one_of(token, {"def", "bind", "skin"})) {
            result.rank = 1;
        } else if (token == "org") {
            result.rank = -1;
        } else if (is_one_of(token, {"mch", "ik", "fk", "ctrl", "vis"})) {
            result.rank = -2;
        } else if (!is_one_of(token, {"jnt", "bone", "bend"})) {
            last_token = text.size();
            text += token;
        }
    }
    for (int side = 0; side < 2; ++side) {
        const std::string_view spelt = side == 0 ? "left" : "right";
        if (const size_t at = text.rfind(spelt); at != std::string::npos && result.side == kNoSide) {
            result.side = side;
            text.erase(at, spelt.size());
        }
    }
    if (text.ends_with("bend")) text.resize(text.size() - 4);

    const Word* word = longest_ending(text);
    if (result.side == kNoSide && !text.empty()) {
        // A side's letter may be run into the word: "lfemur", "THIGHR".
        if (word != nullptr) {
            if (text.size() == last_token + 1 + word->text.size()) result.side = side_of_letter(text[last_token]);
        } else if (side_of_letter(text.back()) != kNoSide) {
            word = longest_ending(std::string_view(text).substr(0, text.size() - 1));
            if (word != nullptr) result.side = side_of_letter(text.back());
        }
    }
    if (word != nullptr) {
        result.word = word->text;
        result.part = word->text == "hip" && result.side == kNoSide ? kPelvis : word->part;
    }
    return result;
}

}  // namespace saunter::core
