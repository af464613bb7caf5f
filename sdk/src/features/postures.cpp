#include "features/postures.hpp"

#include "features/conform.hpp"
#include "kernels/kernels.hpp"

namespace saunter::sdk {
namespace {

constexpr std::array kWindowOffsets{0, 9, 18, NearestCaptures::kWindowFrames - 1};
constexpr int kMostWindows = 4000;
constexpr int kQueriesAtOnce = 48;

}  // namespace

std::vector<int> main_joints(const Corpus& corpus) {
    const Signal reach = corpus.reaches();
    std::vector<int> joints{0};
    for (int j = 1; j < corpus.skeleton.size(); ++j) {
        if (reach[j] > 0 && reach[corpus.skeleton.parents[j]] > 0.2F * corpus.size) joints.push_back(j);
    }
    return joints;
}

std::vector<Vec3> posture(const Corpus& corpus, std::span<const int> joints, std::span<const Transform> pose) {
    const auto world = corpus.skeleton.to_world(pose);
    const Quat unturn = core::about_up(-heading_of_pelvis(pose[0].rotation, corpus.references[0]));
    return tabulate(static_cast<int>(joints.size()),
                    [&](int i) { return unturn * (world[joints[i]].translation - pose[0].translation); });
}

NearestCaptures::NearestCaptures(const Corpus& corpus) : corpus_(corpus), joints_(main_joints(corpus)) {
    double seconds = 0;
    for (const CorpusStyle& style : corpus.styles) seconds += style.seconds();
    const int interval = 1 + static_cast<int>(seconds * kModelRate / kMostWindows);
    std::vector<Signal> windows;
    for (int style = 0; style < static_cast<int>(corpus.styles.size()); ++style) {
        for (const Take& take : corpus.styles[style].takes) {
            for (int t = 0; t + kWindowFrames <= take.clip.frame_count(); t += interval) {
                windows.push_back(window(take.clip, t));
                windows.push_back(mirrored(windows.back()));
                styles_.insert(styles_.end(), 2, style);
            }
        }
    }
    pool_ = Matrix(static_cast<int>(windows[0].size()), static_cast<int>(windows.size()));
    for (int w = 0; w < pool_.columns(); ++w) {
        for (int i = 0; i < pool_.rows(); ++i) pool_[i][w] = windows[w][i];
        half_squares_.push_back(std::inner_product(windows[w].begin(), windows[w].end(), windows[w].begin(), 0.0F) / 2);
    }
}

Signal NearestCaptures::window(const Clip& clip, int first_frame) const {
    Signal values;
    for (const int offset : kWindowOffsets) {
        for (const Vec3& joint : posture(corpus_, joints_, clip.pose(first_frame + offset)))
            values.insert(values.end(), {joint.x, joint.y, joint.z});
    }
    return values;
}

Signal NearestCaptures::mirrored(const Signal& window) const {
    const int count = static_cast<int>(joints_.size());
    const auto twins = tabulate(count, [&](int i) {
        const auto twin = std::find(joints_.begin(), joints_.end(), corpus_.twins[joints_[i]]);
        return twin == joints_.end() ? i : static_cast<int>(twin - joints_.begin());
    });
    return tabulate(static_cast<int>(window.size()), [&](int i) {
        const int joint = i / 3 % count;
        return window[i + 3 * (twins[joint] - joint)] * (i % 3 == 0 ? -1.0F : 1.0F);
    });
}

std::vector<NearestCaptures::Match> NearestCaptures::find(const Clip& clip, int style) const {
    std::vector<Match> matches((clip.frame_count() - kWindowFrames) / kInterval + 1);
    const int count = static_cast<int>(matches.size());
    Matrix queries(kQueriesAtOnce, pool_.rows());
    Matrix products(kQueriesAtOnce, pool_.columns());
    for (int first = 0; first < count; first += kQueriesAtOnce) {
        const core::RowRange rows{0, std::min(kQueriesAtOnce, count - first)};
        for (int q = 0; q < rows.count; ++q) {
            const Signal values = window(clip, (first + q) * kInterval);
            std::copy(values.begin(), values.end(), queries[q].begin());
        }
        core::multiply(products[rows], queries[rows], pool_);
        for (int q = 0; q < rows.count; ++q) {
            const auto row = products[q];
            std::array closest{-HUGE_VALF, -HUGE_VALF};
            for (size_t w = 0; w < row.size(); ++w) {
                float& best = closest[styles_[w] == style ? 0 : 1];
                best = std::max(best, row[w] - half_squares_[w]);
            }
            const float square = std::inner_product(queries[q].begin(), queries[q].end(), queries[q].begin(), 0.0F);
            const auto distance = [&](float closeness) {
                return std::sqrt(std::max(square - 2 * closeness, 1e-9F) * 3 / pool_.rows());
            };
            matches[first + q] = {distance(closest[0]), distance(closest[1])};
        }
    }
    return matches;
}

}  // namespace saunter::sdk
