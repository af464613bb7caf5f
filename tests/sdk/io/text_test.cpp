#include "io/text.hpp"

#include <doctest/doctest.h>

#include "io/csv.hpp"
#include "support/captures.hpp"
#include "support/files.hpp"

using namespace saunter;

namespace {

template <class Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool big_endian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (size_t i = 0; i < sizeof(Unit); ++i) {
            bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - i : i));
        }
    }
    return bytes;
}

}  // namespace

TEST_CASE("text decodes from UTF-16 and UTF-32, in either byte order, with or without a mark") {
    const std::u16string_view utf16 = u"\uFEFFJOINT Tête 😀\r\nnext\r";
    const std::u32string_view utf32 = U"\uFEFFJOINT Tête 😀\r\nnext\r";
    for (const bool big_endian : {false, true}) {
        for (const size_t start : {0, 1}) {
            CHECK(sdk::decode_text(bytes_of(utf16.substr(start), big_endian)) == "JOINT Tête 😀\nnext\n");
            CHECK(sdk::decode_text(bytes_of(utf32.substr(start), big_endian)) == "JOINT Tête 😀\nnext\n");
        }
    }
    CHECK(sdk::decode_text(bytes_of<char16_t>(u"\uFEFF\xD800x", false)) == "\uFFFDx");
}

TEST_CASE("bytes that are not UTF-8 are read as Windows-1252, with a warning that names the line") {
    CHECK(sdk::decode_text("\xEF\xBB\xBFTête\x1A") == "Tête");
    CHECK(sdk::decode_text("\xC0\xAF \xED\xA0\x80 \xE2") == "À¯ í € â");
    const test::ScratchFolder folder;
    test::Warnings warnings;
    CHECK(sdk::read_text(folder.write("utf8.txt", "Tête €"), warnings.log()) == "Tête €");
    CHECK(sdk::read_text(folder.write("old.txt", "one\rT\xEAte \x80"), warnings.log()) == "one\nTête €");
    REQUIRE(warnings.lines.size() == 1);
    CHECK(warnings.lines[0].find("old.txt:2: ") != std::string::npos);
}

TEST_CASE("numbers take a point or a comma, and nothing that is not finite") {
    CHECK(sdk::parse_number("-1.5") == -1.5);
    CHECK(sdk::parse_number("+2,5e+001") == 25);
    CHECK(sdk::parse_number(".25") == 0.25);
    for (const char* word : {"", "+", "+-1", "1.2.3", "1,234.5", "1,2,3", "nan", "inf", "1e999", "0x10", "3m"}) {
        CAPTURE(word);
        CHECK_FALSE(sdk::parse_number(word));
    }
}

TEST_CASE("lower case and quoting hold beyond ASCII") {
    CHECK(sdk::lower_case("WÜTEND Łódź ЗЛОЙ ×歩") == "wütend łódź злой ×歩");
    CHECK(sdk::in_quotes("a\x1B[2Jb") == "\"a?[2Jb\"");
    CHECK(sdk::in_quotes(std::string(1000, 'x')).size() < 70);
    CHECK(sdk::in_quotes("C:/Users/" + std::string(200, 'x') + "/hero_albedo.png").ends_with("x/hero_albedo.png\""));
}

TEST_CASE("CSV cells may hold separators, quotes and line breaks") {
    sdk::CsvReader reader("a; \"b;\"\"c\"\"\nd\" ;;\n;;\n\ne;5\" heel;\"open", ';');
    sdk::CsvRow row;
    REQUIRE(reader.next(row));
    CHECK(row.cells == std::vector<std::string>{"a", "b;\"c\"\nd"});
    REQUIRE(reader.next(row));
    CHECK(row.line == 5);
    CHECK(row.cells == std::vector<std::string>{"e", "5\" heel", "open"});
    CHECK(row.unclosed_quote);
    CHECK_FALSE(reader.next(row));
}
