#include "formats/acclaim/acclaim.hpp"

#include <doctest/doctest.h>

#include "import/import.hpp"
#include "io/files.hpp"
#include "support/captures.hpp"
#include "support/files.hpp"

using namespace saunter;
using sdk::Vec3;
using test::replaced;

namespace {

/// A post with a boom whose axes are turned about Z; the fuzzer starts from the same pair of files.
struct Crane {
    std::string both = sdk::read_file(test::project_file("tests/fuzz/seeds/acclaim/arm.txt"));
    std::string asf = both.substr(0, both.find("=====\n"));
    std::string amc = both.substr(asf.size() + 6);
};

sdk::Clip parse(const std::string& asf, const std::string& amc) {
    return sdk::parse_amc(amc, sdk::parse_asf(asf, "a.asf"), "a.amc", test::ignore_warning);
}

std::string error_of(const std::string& asf, const std::string& amc) {
    return test::input_error_of([&] { parse(asf, amc); });
}

}  // namespace

TEST_CASE_FIXTURE(Crane, "an ASF bone is a joint at the bone's start, and turns about the bone's own axes") {
    const sdk::Clip clip = parse(asf, amc);
    CHECK(clip.skeleton.names == std::vector<std::string>{"root", "post", "boom", "boom_end"});
    CHECK(clip.fps == 120);
    CHECK(glm::distance(test::world_position(clip, 0, "post"), Vec3(1, 2, 3)) < 1e-5);
    CHECK(glm::distance(test::world_position(clip, 0, "boom"), Vec3(1, 12, 3)) < 1e-5);
    // The boom's Y is the world's -X, and a quarter turn about that takes Y to -Z.
    CHECK(glm::distance(test::world_position(clip, 0, "boom_end"), Vec3(1, 12, -1)) < 1e-5);
    // The root turns about X and then Y, which takes Y to X. The boom only twists.
    CHECK(glm::distance(test::world_position(clip, 1, "boom_end"), Vec3(15, 2, 3)) < 1e-5);
}

TEST_CASE_FIXTURE(Crane, "AMC settings give the angle unit, the rate, and whether a bone may be left out") {
    const std::string radians = replaced(replaced(amc, "DEGREES", "RADIANS"), "90", "1.5707963");
    CHECK(test::largest_gap(parse(asf, amc), parse(asf, radians)) < 1e-5);
    CHECK(test::largest_gap(parse(asf, amc), parse(asf, replaced(amc, "boom", "BOOM"))) == 0);
    CHECK(parse(asf, ":SAMPLES-PER-SECOND 60\n" + amc).fps == 60);

    const std::string sparse = replaced(amc, "boom 90 0\n", "");
    CHECK(error_of(asf, sparse).starts_with("a.amc:7: frame 2 lacks \"boom\""));
    const sdk::Clip held = parse(asf, replaced(sparse, ":FULLY-SPECIFIED\n", ""));
    CHECK(held.pose(1)[2].rotation == held.pose(0)[2].rotation);
}

TEST_CASE_FIXTURE(Crane, "faulty ASF and AMC files are refused at their line") {
    CHECK(error_of(replaced(asf, "length 0.5", "length 0"), amc).starts_with("a.asf:3: "));
    CHECK(error_of(replaced(asf, "name boom", "name POST"), amc).starts_with("a.asf:18: "));
    CHECK(error_of(replaced(asf, "    post boom\n", ""), amc).starts_with("a.asf:18: \"boom\" is not joined"));
    CHECK(error_of(replaced(asf, "dof rx ry", "dof rx rw"), amc).starts_with("a.asf:24: "));
    CHECK(error_of(replaced(asf, "axis 0 0 90", "axes 0 0 90"), amc).starts_with("a.asf:27: "));
    CHECK(error_of(replaced(asf, "post boom", "post boom root"), amc).starts_with("a.asf:31: "));
    CHECK(error_of(asf, replaced(amc, "boom 0 90", "boom 0")).starts_with("a.amc:6: "));
    CHECK(error_of(asf, replaced(amc, "boom 0 90", "tail 0 90")).starts_with("a.amc:6: \"tail\""));
    CHECK(error_of(asf, replaced(amc, "\n2\n", "\n")).starts_with("a.amc:7: "));
    CHECK(error_of(asf, ":DEGREES\n").starts_with("a.amc:1: "));
}

TEST_CASE_FIXTURE(Crane, "an AMC file finds its own ASF") {
    const test::ScratchFolder folder;
    const auto take = folder.write("137_04.AMC", amc);
    CHECK_THROWS_AS(sdk::find_asf(take, amc), sdk::InputError);
    const auto other = folder.write("13.asf", asf);
    folder.write("._13.asf", "a resource fork");
    CHECK(sdk::find_asf(take, amc) == other);
    folder.write("35.asf", "");
    CHECK_THROWS_AS(sdk::find_asf(take, amc), sdk::InputError);
    for (const char* surer : {"Crane.asf", "137.ASF", "137_04.asf"}) {
        const auto path = folder.write(surer, asf);
        CHECK(sdk::find_asf(take, amc) == path);
    }
    const sdk::Clip clip = sdk::import_capture(take, {}, test::ignore_warning).takes[0];
    CHECK(glm::distance(test::world_position(clip, 0, "boom"), Vec3(1, 12, 3) * 0.0254F / 0.5F) < 1e-6);
}
