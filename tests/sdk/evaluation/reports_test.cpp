#include <doctest/doctest.h>

#include "evaluation/evaluation.hpp"
#include "playback/recording.hpp"
#include "playback/script.hpp"
#include "playback/style_blend.hpp"
#include "support/files.hpp"
#include "support/takes.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::sdk;

TEST_CASE("eval notices swapped styles, and its page keeps names as text") {
    const Corpus swapped =
        test::corpus_of({{"cat", test::known_take("strong", 5).clip}, {"strong", test::known_take("cat", 5).clip}});
    Evaluation evaluation =
        evaluate(test::project_file("assets/models/ten-walks.saunter"), swapped, 1, [](const std::string&) {});
    CHECK(evaluation.styles[0].fidelity < 0.05F);
    CHECK(evaluation.styles[0].moves.empty());
    CHECK(to_text(evaluation).find("looks like another style") != std::string::npos);

    evaluation.model_name = evaluation.styles[0].name = "<script>{}";
    const std::string page = to_html(evaluation);
    for (const char* absent : {"<script", "http", "src=", "href="}) CHECK(page.find(absent) == std::string::npos);
    CHECK(page.find("&#60;script&#62;{}") != std::string::npos);
    CHECK(page.find("<polyline") != std::string::npos);
}

TEST_CASE("with no variation, strides are copies of each other") {
    const auto variation_at = [](float setting) {
        Script script{parse_style_blend(test::ten_walks(), "model", "gangly"), 15};
        script.variation = setting;
        const Corpus corpus = test::corpus_of({{"a", perform(test::ten_walks(), script, skeleton_of(test::ten_walks()),
                                                             nullptr, [](const std::string&) {})}});
        return measure(corpus, corpus.styles[0].takes).variation;
    };
    CHECK(variation_at(0) < 0.5F);
    CHECK(variation_at(1) > 2);
}

TEST_CASE("a blend is parsed whatever its case and spacing") {
    const auto parse = [](const char* text) { return parse_style_blend(test::ten_walks(), "model", text); };
    CHECK(parse(" Cat : 0.25, DRUNK") == Signal{0.25F, 0, 0, 1, 0, 0, 0, 0, 0, 0});
    for (const char* bad : {"sober", "cat:-1", "cat:much", "cat:0"}) CHECK_THROWS_AS(parse(bad), InputError);
}
