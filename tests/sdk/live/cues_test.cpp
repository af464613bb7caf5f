#include <doctest/doctest.h>

#include "live/endpoints.hpp"
#include "live/osc_input.hpp"
#include "live/osc_packet.hpp"
#include "live/osc_pattern.hpp"
#include "live/style_faders.hpp"
#include "pose/math.hpp"
#include "support/loopback.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

using Cues = std::vector<Cue>;

/// An input on a free port, and a sender to it.
struct Desk {
    /// Takes frames until a closing cue has come, and returns those before it.
    Cues exchange(const std::vector<std::string>& packets) {
        for (const std::string& packet : packets) sender.send(packet);
        sender.send(write_osc_message({"/saunter/variation", {2}}));
        Cues cues;
        test::wait_until([&] {
            for (const Cue& cue : input.take_cues(reader)) cues.push_back(cue);
            return !cues.empty() && cues.back() == Cue{Cue::Kind::kVariation, 2};
        });
        cues.pop_back();
        return cues;
    }
    Cues read(const std::string& address, const std::vector<OscArgument>& arguments = {}) {
        return reader.read({address, arguments}, warn);
    }

    CueReader reader{{.has_gait = 1, .has_style_blending = 1, .has_moves = 1}, {"cat", "drunk", "normal"}};
    std::vector<std::string> warnings;
    Log warn = [this](const std::string& line) { warnings.push_back(line); };
    OscInput input{parse_osc_endpoint("0"), warn};
    UdpSocket sender{input.endpoint(), UdpSocket::Role::kSender};
};

}  // namespace

TEST_CASE("OSC listens on loopback unless a host is given, and VMC must be given one") {
    CHECK(to_text(parse_osc_endpoint("9000")) == "127.0.0.1:9000");
    CHECK(to_text(parse_osc_endpoint("stage:9000")) == "stage:9000");
    CHECK(parse_vmc_endpoint("[::1]:39539").host == "::1");
    for (const char* bad : {"", ":9000", "stage", "stage:", "65536", "-1", "90 00", "99999999999"})
        CHECK_THROWS_WITH(parse_osc_endpoint(bad), doctest::Contains("--osc"));
    for (const char* bad : {"39539", ":39539", "127.0.0.1:0"})
        CHECK_THROWS_WITH(parse_vmc_endpoint(bad), doctest::Contains("--vmc"));
}

TEST_CASE_FIXTURE(Desk, "a port that is taken is refused by its number") {
    CHECK_THROWS_WITH(OscInput(input.endpoint(), warn), doctest::Contains(to_text(input.endpoint()).c_str()));
}

TEST_CASE("OSC's patterns match within the parts of an address") {
    for (const char* pattern : {"/a/drunk", "/*/*", "/a/d*k", "/a/dr?nk*", "/a/[a-e]run[!a-j]", "/a/{cat,dr,dru}nk"})
        CHECK_MESSAGE(matches_osc_pattern(pattern, "/a/drunk"), pattern);
    for (const char* pattern : {"/*", "/a?drunk", "/a/d*n", "/a/[!d]runk", "/a/[drunk", "/a/{cat}", "/a/drunk?", ""})
        CHECK_FALSE_MESSAGE(matches_osc_pattern(pattern, "/a/drunk"), pattern);
    // This would never end if it backtracked.
    std::string stars;
    for (int star = 0; star < 50; ++star) stars += "*a";
    CHECK_FALSE(matches_osc_pattern(stars + "b", std::string(100, 'a')));
}

TEST_CASE_FIXTURE(Desk, "each address gives its cue, in the runtime's units") {
    using Kind = Cue::Kind;
    CHECK((read("/saunter/style/Drunk", {0.5F}) == Cues{{Kind::kStyle, 0.5F, 1}}));
    CHECK((read("/saunter/preset", {3.0F}) == Cues{{Kind::kPreset, 0, 2}}));
    CHECK((read("/saunter/speed", {2.0F}) == Cues{{Kind::kSpeed, 2}}));
    CHECK((read("/saunter/turn", {90.0F}) == Cues{{Kind::kTurn, glm::radians(90.0F)}}));
    CHECK((read("/saunter/direction", {270.0F}) == Cues{{Kind::kDirection, glm::radians(-90.0F)}}));
    CHECK((read("/saunter/aim", {0.0F}) == Cues{{Kind::kAim, 0}}));
    CHECK((read("/saunter/aim") == Cues{{Kind::kEndAim}}));
    CHECK((read("/saunter/variation", {9.0F}) == Cues{{Kind::kVariation, 2}}));
    CHECK((read("/saunter/jump") == Cues{{Kind::kJump}}));
    CHECK((read("/saunter/jump", {1.0F}) == Cues{{Kind::kJump}}));
    CHECK(read("/saunter/style/*", {0.0F}).size() == 3);
    // A button sends 0 as it is let go.
    CHECK(read("/saunter/jump", {0.0F}).empty());
    CHECK(read("/saunter/preset", {0.0F}).empty());
    CHECK(warnings.empty());
}

TEST_CASE_FIXTURE(Desk, "a message that cannot be obeyed gives no cue, and says why") {
    const auto check_refused = [&](const OscMessage& message, const char* reason) {
        warnings.clear();
        CHECK(reader.read(message, warn).empty());
        REQUIRE(warnings.size() == 1);
        CHECK(doctest::String(warnings[0].c_str()) == doctest::Contains(reason));
    };
    check_refused({"/saunter/style/{}\x1B[2J", {1.0F}}, R"("/saunter/style/{}?[2J", as this model has no such style)");
    check_refused({"/saunter/open", {std::string("other.saunter")}}, "no such address");
    check_refused({"/saunter/preset", {std::string("other.saunter")}}, "one finite number");
    check_refused({"/saunter/preset", {11.0F}}, "from 1 to 10");
    check_refused({"/saunter/speed", {NAN}}, "one finite number");
    check_refused({"/saunter/speed", {1.0F, 2.0F}}, "one finite number");
    check_refused({"/saunter/speed"}, "one finite number");
    reader = CueReader({.has_gait = 1}, {"cat"});
    check_refused({"/saunter/jump"}, "has no moves");
}

TEST_CASE_FIXTURE(Desk, "a bundle's cues come together, with the last value of each control") {
    const std::vector<OscMessage> messages{
        {"/saunter/speed", {1}}, {"/elsewhere"}, {"/saunter/jump"}, {"/saunter/speed", {2.5F}}};
    CHECK((exchange(write_osc_bundles(messages, 1000)) == Cues{{Cue::Kind::kJump}, {Cue::Kind::kSpeed, 2.5F}}));
    CHECK(warnings.size() == 1);
}

TEST_CASE_FIXTURE(Desk, "a bad, a huge and an unknown packet warn once each, and only so many ever do") {
    const std::string huge = write_osc_bundles(std::vector<OscMessage>(360, {"/saunter/jump"}), 9000)[0];
    for (int round = 0; round < 3; ++round) CHECK(exchange({"", "junk", huge, write_osc_message({"/x"})}).empty());
    CHECK(warnings.size() == 3);
    for (int name = 0; name < 50; ++name) exchange({write_osc_message({"/" + std::to_string(name)})});
    CHECK(warnings.size() == OscInput::kMostWarnings);
    CHECK(warnings.back().ends_with("no more will be reported"));
}

TEST_CASE_FIXTURE(Desk, "one frame reads only so much of a flood, and later ones read the rest") {
    constexpr int kPackets = 6;  // few enough for any system to hold
    for (int speed = 1; speed <= kPackets; ++speed) {
        const std::vector<OscMessage> messages(400, {"/saunter/speed", {speed}});
        sender.send(write_osc_bundles(messages, OscInput::kLargestPacket)[0]);
    }
    float last = 0;
    test::wait_until([&] {
        for (const Cue& cue : input.take_cues(reader)) {
            CHECK(cue.value - last <= 3);
            last = cue.value;
        }
        return last == kPackets;
    });
}

TEST_CASE_FIXTURE(Desk, "one frame matches only a few patterns") {
    std::vector<OscMessage> messages;
    for (int speed = 1; speed <= 20; ++speed) messages.push_back({"/*/speed", {speed}});
    messages.push_back({"/saunter/jump"});
    CHECK((exchange(write_osc_bundles(messages, 1000)) == Cues{{Cue::Kind::kSpeed, 8}, {Cue::Kind::kJump}}));
    CHECK(warnings.size() == 1);
}

TEST_CASE("faders hold their weights, and leave the rest to what was playing") {
    using Blend = std::vector<float>;
    StyleFaders faders({1, 0, 0});
    CHECK((faders.move(1, 0.25F) == Blend{0.75F, 0.25F, 0}));
    CHECK((faders.move(1, 1) == Blend{0, 1, 0}));
    CHECK((faders.move(2, 3) == Blend{0, 0.25F, 0.75F}));
    CHECK((faders.move(2, 0) == Blend{0, 1, 0}));
    CHECK((faders.move(0, 0) == Blend{0, 1, 0}));
    CHECK((faders.move(1, 0.5F) == Blend{0, 1, 0}));
    CHECK((faders.move(1, 0) == Blend{1, 0, 0}));
}
