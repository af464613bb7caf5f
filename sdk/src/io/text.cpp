#include "io/text.hpp"

#ifdef SAUNTER_HAS_UTF8PROC
#include <utf8proc.h>
#endif

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "io/files.hpp"
#include "io/from_chars.hpp"

namespace saunter::sdk {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kReplacement = 0xFFFD;

bool is_blank(char c) { return c == ' ' || c == '\0' || (c >= '\t' && c <= '\r'); }
bool is_ascii(char c) { return (c & 0x80) == 0; }
bool is_continuation(char c) { return (c & 0xC0) == 0x80; }
bool is_code_point(char32_t c) { return c < 0xD800 || (c >= 0xE000 && c <= 0x10FFFF); }

void append_utf8(std::string& text, char32_t c) {
    const int tail = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> kLead{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(kLead[tail] | c >> 6 * tail);
    for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (c >> 6 * i & 0x3F));
}

char32_t from_windows_1252(unsigned char byte) {
    constexpr std::u16string_view kNotLatin1 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(kNotLatin1.size() == 32);
    return byte >= 0x80 && byte < 0xA0 ? kNotLatin1[byte - 0x80] : byte;
}

/// Removes one character. A byte that starts no valid UTF-8 sequence is read as Windows-1252.
char32_t take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const size_t tail = lead < 0xC0 || lead >= 0xF8 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    if (tail > 0 && tail < text.size() && std::all_of(&text[1], &text[1] + tail, is_continuation)) {
        char32_t c = lead & (0x3F >> tail);
        for (size_t i = 1; i <= tail; ++i) c = c << 6 | (text[i] & 0x3F);
        constexpr std::array<char32_t, 4> kSmallest{0, 0x80, 0x800, 0x10000};
        if (c >= kSmallest[tail] && is_code_point(c)) {
            text.remove_prefix(tail + 1);
            return c;
        }
    }
    text.remove_prefix(1);
    return from_windows_1252(lead);
}

struct Encoding {
    size_t width = 1;  // bytes per code unit
    bool big_endian = false;
};

Encoding encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
    if (bytes.starts_with("\xFF\xFE")) return {2, false};
    if (bytes.starts_with("\xFE\xFF")) return {2, true};
    // Without a mark, mostly-ASCII text shows its width and order by where the zero bytes fall.
    const size_t groups = std::min<size_t>(bytes.size() / 4, 64);
    std::array<size_t, 4> zeros{};
    for (size_t i = 0; i < groups * 4; ++i) zeros[i % 4] += bytes[i] == 0;
    const auto zero = [&](int i) { return zeros[i] * 2 > groups; };
    if (zero(1) && zero(2)) return {4, zero(0)};
    if (zero(1) && zero(3)) return {2, false};
    if (zero(0) && zero(2)) return {2, true};
    return {};
}

std::string from_wide(std::string_view bytes, const Encoding& encoding) {
    const size_t count = bytes.size() / encoding.width;
    const auto unit = [&](size_t index) {
        char32_t c = 0;
        for (size_t i = 0; i < encoding.width; ++i) {
            const size_t byte = encoding.big_endian ? i : encoding.width - 1 - i;
            c = c << 8 | static_cast<unsigned char>(bytes[index * encoding.width + byte]);
        }
        return c;
    };
    std::string text;
    text.reserve(count);
    for (size_t i = 0; i < count; ++i) {
        char32_t c = unit(i);
        if (c >> 10 == 0xD800 >> 10 && i + 1 < count && unit(i + 1) >> 10 == 0xDC00 >> 10) {
            c = 0x10000 + ((c & 0x3FF) << 10 | (unit(++i) & 0x3FF));
        }
        append_utf8(text, is_code_point(c) ? c : kReplacement);
    }
    return text;
}

/// Also drops byte-order marks, which joined files have in the middle, and makes no-break spaces plain.
std::string cleaned_utf8(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        const char32_t c = take_character(bytes);
        if (c != 0xFEFF) append_utf8(text, c == 0xA0 ? U' ' : c);
    }
    return text;
}

std::optional<size_t> first_legacy_byte(std::string_view bytes) {
    if (encoding_of(bytes).width > 1) return std::nullopt;
    for (size_t at = 0; at < bytes.size(); ++at) {
        if (is_ascii(bytes[at])) continue;
        std::string_view rest = bytes.substr(at);
        take_character(rest);
        const size_t last = bytes.size() - rest.size() - 1;
        if (last == at) return at;
        at = last;
    }
    return std::nullopt;
}

void unify_line_endings(std::string& text) {
    size_t kept = std::min(text.find('\r'), text.size());
    for (size_t i = kept; i < text.size(); ++i) {
        if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(kept);
}

char32_t lower_character(char32_t c) {
    const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
    if (within('A', 'Z') || (within(U'À', U'Þ') && c != U'×') || within(U'Α', U'Ω') || within(U'А', U'Я')) {
        return c + 0x20;
    }
    if (within(U'Ѐ', U'Џ')) return c + 0x50;
    // Latin Extended-A alternates capital and small letters.
    if (within(U'Ā', U'Į') || within(U'Ŋ', U'Ŷ')) return c | 1;
    if (within(U'Ĺ', U'Ň') || within(U'Ź', U'Ž')) return c + (c & 1);
    return c;
}

}  // namespace

std::string decode_text(std::string bytes) {
    const Encoding encoding = encoding_of(bytes);
    if (encoding.width > 1) bytes = from_wide(bytes, encoding);
    if (!std::all_of(bytes.begin(), bytes.end(), is_ascii)) bytes = cleaned_utf8(bytes);
    unify_line_endings(bytes);
    // Old tools pad a file with zeros, or end it with Ctrl-Z.
    while (!bytes.empty() && (bytes.back() == '\0' || bytes.back() == '\x1A')) bytes.pop_back();
    return bytes;
}

std::string read_text(const std::filesystem::path& path, const Log& warn) {
    std::string bytes = read_file(path);
    if (const std::optional<size_t> at = warn ? first_legacy_byte(bytes) : std::nullopt) {
        const std::string before = decode_text(bytes.substr(0, *at));
        warn(InputError(path, std::count(before.begin(), before.end(), '\n') + 1,
                        "is not UTF-8, and is read as Windows-1252; if its names look wrong, save it as UTF-8")
                 .what());
    }
    return decode_text(std::move(bytes));
}

std::string_view Lines::next() {
    while (!rest_.empty()) {
        const size_t end = std::min(rest_.find('\n'), rest_.size() - 1) + 1;
        const std::string_view line = trimmed(rest_.substr(0, end));
        rest_.remove_prefix(end);
        ++passed_;
        if (line.empty()) continue;
        number_ = passed_;
        return line;
    }
    return {};
}

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

std::string_view take_word(std::string_view& text) {
    size_t start = 0;
    while (start < text.size() && is_blank(text[start])) ++start;
    size_t end = start;
    while (end < text.size() && !is_blank(text[end])) ++end;
    const std::string_view word = text.substr(start, end - start);
    text.remove_prefix(end);
    return word;
}

std::string composed(std::string_view text) {
#ifdef SAUNTER_HAS_UTF8PROC
    if (!std::all_of(text.begin(), text.end(), is_ascii)) {
        utf8proc_uint8_t* result = nullptr;
        const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                                       &result, static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
        const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
        if (size >= 0) return {result, result + size};  // it refuses what is not UTF-8
    }
#endif
    return std::string(text);
}

std::string lower_case(std::string_view text) {
    const std::string whole = composed(text);
    text = whole;
    std::string lower;
    while (!text.empty()) append_utf8(lower, lower_character(take_character(text)));
    return lower;
}

std::optional<double> parse_number(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    double value = 0;
    const auto parsed = number_from_chars(word.data(), word.data() + word.size(), value);
    if (parsed.ec == std::errc() && parsed.ptr == word.data() + word.size()) {
        return std::isfinite(value) ? std::optional(value) : std::nullopt;
    }
    if (word.find(',') == std::string_view::npos) return std::nullopt;
    std::string with_point(word);
    std::replace(with_point.begin(), with_point.end(), ',', '.');
    return parse_number(with_point);
}

std::string in_quotes(std::string_view text) {
    // Of a long text, in characters. The end of a path is the part that names the file.
    constexpr size_t kStart = 16;
    constexpr size_t kEnd = 48;
    constexpr size_t kMostCharacterBytes = 4;
    std::u32string shown;
    bool is_cut = false;
    while (!text.empty()) {
        const char32_t c = take_character(text);
        shown += c < ' ' || (c >= 0x7F && c < 0xA0) ? U'?' : c;
        if (shown.size() <= kStart + kEnd) continue;
        shown.erase(kStart, 1);
        is_cut = true;
        // A whole file may be one line, so its middle is not read.
        text.remove_prefix(text.size() - std::min(text.size(), kMostCharacterBytes * (kEnd + 1)));
    }
    if (is_cut) shown.insert(kStart, U"...");
    std::string quoted = "\"";
    for (const char32_t c : shown) append_utf8(quoted, c);
    return quoted + '"';
}

}  // namespace saunter::sdk
