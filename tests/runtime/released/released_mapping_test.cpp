// mapping-1.map is what the first release's saunter_retarget_mapping gave for fcrbm-1's own skeleton, with a lower
// chest, no left toe and no right arm.
#include <doctest/doctest.h>

#include "io/text.hpp"
#include "playback/recording.hpp"
#include "retarget/mapping_file.hpp"
#include "support/files.hpp"

TEST_CASE("a format 1 mapping opens whole") {
    using namespace saunter;
    const Model model(test::project_file("tests/runtime/released/fcrbm-1.saunter").string());
    const std::string text = sdk::read_text(test::project_file("tests/runtime/released/mapping-1.map"));
    const sdk::Skeleton skeleton = sdk::skeleton_of(model);
    CHECK(std::string(sdk::retarget_to(model, skeleton, text).mapping()) == text);
    CHECK(std::string(sdk::retarget_to(model, skeleton, "").mapping()) != text);
    CHECK(core::relaxes_fingers(text));
}
