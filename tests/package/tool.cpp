// An asset tool on saunter::sdk. It trains on my-clips/, with a stop half-way, converts a clip, and checks refusals.
#include <iostream>
#include <saunter/sdk.hpp>

namespace {

void require(bool holds, const std::string& claim) {
    if (!holds) throw std::logic_error("not so: " + claim);
}

void require_refusal(const std::string& words, const std::function<void()>& call) {
    std::string message = "nothing";
    try {
        call();
    } catch (const std::runtime_error& error) {
        message = error.what();
    }
    require(message.find(words) != std::string::npos, "a refusal says '" + words + "'; it says " + message);
}

void train_in_two_goes() {
    saunter::TrainOptions options;
    options.effort = 0.005;
    options.seed = 3;
    options.progress = [](double share_done) { return share_done < 0.5; };
    require(!saunter::train({"my-clips"}, "tool.saunter", options), "progress stops the training");
    require(!std::filesystem::exists("tool.saunter"), "a stopped run writes no model");

    std::vector<double> shares;
    std::string notes;
    options.capture.warn = [&](const std::string& line) { notes += line; };
    options.progress = [&](double share_done) {
        shares.push_back(share_done);
        return true;
    };
    require(saunter::train({"my-clips"}, "tool.saunter", options), "the second run finishes");
    require(notes.find("resuming") != std::string::npos, "it says that it resumes");
    require(!shares.empty() && shares.front() >= 0.5 && shares.back() > 0.95, "progress goes on from half-way");
    require(!std::filesystem::exists("tool.saunter.checkpoint"), "the checkpoint is removed");
}

void check_refusals() {
    require_refusal("missing.bvh", [] { saunter::convert("missing.bvh", "none.glb"); });
    require_refusal("clips", [] { saunter::train({}, "none.saunter"); });
    require_refusal("not a name for a model", [] { saunter::train({"my-clips"}, "my-clips/walk.bvh"); });
    const auto train_with = [](void (*change)(saunter::TrainOptions&)) {
        saunter::TrainOptions options;
        change(options);
        saunter::train({"my-clips"}, "none.saunter", options);
    };
    require_refusal("no kind", [&] { train_with([](auto& options) { options.kind = "magic"; }); });
    require_refusal("no preset", [&] { train_with([](auto& options) { options.preset = "magic"; }); });
    require_refusal("effort", [&] { train_with([](auto& options) { options.effort = 0; }); });
    require_refusal("fps", [&] { train_with([](auto& options) { options.capture.fps = -1; }); });
    require_refusal("sideways", [&] { train_with([](auto& options) { options.capture.up = "sideways"; }); });
}

}  // namespace

int main() try {
    train_in_two_goes();
    saunter::convert("my-clips/walk.bvh", "tool.glb");
    check_refusals();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
