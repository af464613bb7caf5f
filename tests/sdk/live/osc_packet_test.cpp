// tests/live builds these again, on the reader and writer that need no liblo.
#include "live/osc_packet.hpp"

#include <doctest/doctest.h>

#include "live/big_endian.hpp"

using namespace saunter::sdk;
using namespace std::string_literals;

namespace {

std::string bundle_of(const std::vector<std::string>& elements) {
    std::string bytes = "#bundle\0\xFF\0\0\0\0\0\0\0"s;  // a time tag far in the future
    for (const std::string& element : elements) {
        append_big_endian(bytes, element.size());
        bytes += element;
    }
    return bytes;
}

}  // namespace

TEST_CASE("an OSC message is written with padded strings, and the highest bytes first") {
    const std::string bytes = "/four\0\0\0,isf\0\0\0\0\xFF\xFF\xFF\xFEhips\0\0\0\0\x3F\xC0\0\0"s;
    CHECK((write_osc_message({"/four", {-2, "hips"s, 1.5F}}) == bytes));
    CHECK((read_osc_message(bytes) == OscMessage{"/four", {-2.0F, "hips"s, 1.5F}}));
    CHECK((write_osc_message({"/go"}) == "/go\0,\0\0\0"s));
}

TEST_CASE("every kind of OSC number is read as a float") {
    const std::string bytes = "/a\0\0,hdTFNI\0\0\0\0\0\0\0\0\x07\xC0\x04\0\0\0\0\0\0"s;
    CHECK((read_osc_message(bytes) == OscMessage{"/a", {7.0F, -2.5F, 1.0F, 0.0F}}));
}

TEST_CASE("bundles are opened in order, with those inside them") {
    const auto message = [](const char* address) { return write_osc_message({address}); };
    const auto read = read_osc_packet(bundle_of({message("/a"), bundle_of({message("/b")}), message("/c")}));
    CHECK((read == std::vector<OscMessage>{{"/a"}, {"/b"}, {"/c"}}));
    CHECK((read_osc_packet(bundle_of({})) == std::vector<OscMessage>{}));
}

TEST_CASE("a malformed OSC packet is refused whole") {
    const std::string good = write_osc_message({"/speed", {1.0F}});
    std::string deep = good;
    for (int depth = 0; depth < 100; ++depth) deep = bundle_of({deep});
    for (const std::string& bad :
         {""s, "GET / HTTP/1.1\r\n"s, "/a\0\0,b\0\0\x7F\0\0\0"s, "/a\0\0,b\0\0\0\0\0\0"s, "/a\0\0,q\0\0"s,
          "/a\0\0f\0\0\0"s, good + "more", bundle_of({good, "bad!"}), bundle_of({}) + "\xFF\xFF\xFF\xFC" + good, deep})
        CHECK_FALSE(read_osc_packet(bad).has_value());
    for (size_t size = 0; size < good.size(); ++size) CHECK_FALSE(read_osc_packet(good.substr(0, size)).has_value());
}

TEST_CASE("messages are shared among bundles that keep within a size") {
    std::vector<OscMessage> messages(30, {"/bone"});
    for (size_t i = 0; i < messages.size(); ++i) messages[i].arguments = {static_cast<float>(i)};
    const std::vector<std::string> bundles = write_osc_bundles(messages, 116);  // room for exactly five
    CHECK(bundles.size() == 6);
    std::vector<OscMessage> read;
    for (const std::string& bundle : bundles) {
        CHECK(bundle.size() == 116);
        const std::vector<OscMessage> some = read_osc_packet(bundle).value();
        read.insert(read.end(), some.begin(), some.end());
    }
    CHECK((read == messages));
}
