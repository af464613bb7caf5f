#include <doctest/doctest.h>

#include "features/stance.hpp"
#include "support/takes.hpp"
#include "support/walker.hpp"

using namespace saunter;
using namespace saunter::sdk;

TEST_CASE("an animal's clips have no feet to steer by, and go back onto its own rig as they were") {
    Clip trot{"", test::make_dog()};
    for (int t = 0; t < 300; ++t) {
        trot.append(trot.skeleton.rest);
        const float time = static_cast<float>(t) / 60;
        trot.pose(t)[1].translation += Vec3(0, 0.02F * std::sin(18 * time), time);
        for (int j = 2; j < trot.skeleton.size(); ++j) {
            trot.pose(t)[j].rotation = glm::angleAxis(0.3F * std::sin(9 * time + static_cast<float>(j)), core::kLeft);
        }
    }
    const Corpus corpus = test::corpus_of({{"trot", trot}});
    CHECK(corpus.feet.empty());
    CHECK(corpus.skeleton.names[0] == "Hips");
    CHECK(describe(corpus).find("four legs") != std::string::npos);

    const std::vector<Transform> stance = most_upright_stance(corpus);
    const core::Retargeter retargeter({corpus.skeleton, stance, corpus.feet}, trot.skeleton, "");
    const auto pose = corpus.styles[0].takes[0].clip.pose(100);
    const std::vector<Transform> found = test::retargeted(retargeter, {pose.begin(), pose.end()});
    const std::vector<Transform> wanted = trot.skeleton.to_world(trot.pose(100));
    for (size_t j = 0; j < wanted.size(); ++j)
        CHECK(glm::distance(found[j].translation, wanted[j].translation) < 1e-4F);
}
