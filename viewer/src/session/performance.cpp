#include "session/performance.hpp"

#include <fmt/core.h>

#include <charconv>

#include "io/error.hpp"
#include "io/text.hpp"
#include "playback/shipped_model.hpp"

namespace saunter::viewer {
namespace {

// Format 2 adds the commands from Aim on, and the course; 3 adds those from Direction on. Older lines mean what they
// did.
constexpr int kVersion = 3;

void append(std::string& text, float value) { text += fmt::format(" {}", value); }
void append(std::string& text, int value) { text += fmt::format(" {}", value); }
void append(std::string& text, bool value) { text += value ? " 1" : " 0"; }
void append(std::string& text, Scene scene) { append(text, static_cast<int>(scene)); }
void append(std::string& text, const Weights& weights) {
    for (const float weight : weights) append(text, weight);
}

class Reader {
public:
    Reader(const std::filesystem::path& path, const StyleNames& styles)
        : path_(path), text_(sdk::read_text(path)), lines_(text_), styles_(styles) {}

    std::uint64_t read_version() {
        if (next_keyword() != "saunter-performance") fail("is not a performance; record one with R in the viewer");
        const std::uint64_t version = whole_number();
        if (version > kVersion) fail("has a newer format; use a newer Saunter");
        return version;
    }

    Performance read() {
        version_ = read_version();
        for (std::string keyword = next_keyword(); !keyword.empty(); keyword = next_keyword()) {
            if (keyword == "style") {
                performance_.styles.emplace_back(sdk::trimmed(rest_));
                continue;
            }
            if (keyword == "cast") {
                performance_.fingerprint = whole_number();
            } else if (keyword == "seed") {
                performance_.seed = whole_number();
            } else {
                read_command(keyword);
            }
            if (!sdk::trimmed(rest_).empty())
                fail("has too many values; remove " + sdk::in_quotes(sdk::trimmed(rest_)));
        }
        performance_.styles = styles_;
        return performance_;
    }

private:
    [[noreturn]] void fail(const std::string& message) const { throw sdk::InputError(path_, lines_.number(), message); }

    std::string next_keyword() {
        rest_ = lines_.next();
        return sdk::lower_case(sdk::take_word(rest_));
    }

    std::uint64_t whole_number() {
        const std::string_view word = sdk::take_word(rest_);
        std::uint64_t value = 0;
        const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
        if (error != std::errc() || end != word.data() + word.size())
            fail("needs a whole number in place of " + sdk::in_quotes(word));
        return value;
    }

    template <class Number>
    void field(Number& value) {
        constexpr double kLargest = 1e6;
        const std::string_view word = sdk::take_word(rest_);
        const auto number = sdk::parse_number(word);
        if (!number || std::abs(*number) > kLargest)
            fail("needs a number of at most a million in place of " + sdk::in_quotes(word));
        value = static_cast<Number>(*number);
    }

    void field(Scene& scene) {
        float number = 0;
        field(number);
        if (version_ < 2 && number != 0) number = 1;  // it was a switch
        if (number != 0 && number != 1 && number != 2)
            fail("has no such scene; give 0 for level ground, 1 for the terrain or 2 for the course");
        scene = static_cast<Scene>(static_cast<int>(number));
    }

    void field(Weights& weights) {
        weights.assign(styles_.size(), 0);
        for (const std::string& name : performance_.styles) {
            float weight = 0;
            field(weight);
            if (weight <= 0) continue;
            const auto style = std::find_if(styles_.begin(), styles_.end(), [&](const std::string& known) {
                return sdk::lower_case(known) == sdk::lower_case(name);
            });
            if (style == styles_.end())
                fail("uses the style " + sdk::in_quotes(name) +
                     ", which this model lacks; open the model that it was recorded with");
            weights[style - styles_.begin()] = weight;
        }
        if (*std::max_element(weights.begin(), weights.end()) <= 0)
            fail("fades to no style; give one a weight above 0");
    }

    template <size_t kIndex = 0>
    void read_command(const std::string& keyword) {
        if constexpr (kIndex == std::variant_size_v<Command>) {
            fail("has the unknown command " + sdk::in_quotes(keyword) + "; remove the line");
        } else {
            std::variant_alternative_t<kIndex, Command> command;
            if (keyword != command.kName) return read_command<kIndex + 1>(keyword);
            std::apply([this](auto&... values) { (this->field(values), ...); }, command.fields());
            const auto* step = std::get_if<Step>(&performance_.commands.emplace_back(command));
            if (step != nullptr && (step->seconds < 0 || step->seconds > 1)) fail("a step must be from 0 to 1 second");
        }
    }

    std::filesystem::path path_;
    std::string text_;
    sdk::Lines lines_;
    std::string_view rest_;
    const StyleNames& styles_;
    std::uint64_t version_ = kVersion;
    Performance performance_;
};

}  // namespace

double Performance::seconds() const {
    double total = 0;
    for (const Command& command : commands) {
        if (const auto* step = std::get_if<Step>(&command)) total += step->seconds;
    }
    return total;
}

std::string to_text(const Performance& performance) {
    std::string text =
        fmt::format("saunter-performance {}\ncast {}\nseed {}\n", kVersion, performance.fingerprint, performance.seed);
    for (const std::string& style : performance.styles) text += "style " + style + "\n";
    const auto write = [&](auto command) {
        text += command.kName;
        std::apply([&](const auto&... values) { (append(text, values), ...); }, command.fields());
        text += '\n';
    };
    for (const Command& command : performance.commands) std::visit(write, command);
    return text;
}

Performance read_performance(const std::filesystem::path& path, const StyleNames& styles) {
    return Reader(path, styles).read();
}

std::filesystem::path default_model_for(const std::filesystem::path& performance) {
    const StyleNames none;
    const std::uint64_t version = Reader(performance, none).read_version();
    if (version == kVersion) return sdk::shipped_model();
    return sdk::shipped_model().replace_filename(version < 2 ? "ten-walks.saunter" : "locomotion.saunter");
}

}  // namespace saunter::viewer
