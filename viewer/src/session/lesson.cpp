#include "session/lesson.hpp"

#include "features/loading.hpp"
#include "kinds.hpp"
#include "training/model_output.hpp"

namespace saunter::viewer {
namespace {

/// For warnings that were shown when the same files were opened.
void say_no_more(const std::string& /*warning*/) {}

}  // namespace

bool train_and_save(const std::filesystem::path& model, const CaptureFile& capture, const std::filesystem::path& output,
                    const sdk::TrainingRun& run) {
    const sdk::TrainingPlan plan{.add_to = model};
    sdk::check_plan(plan);
    const auto trained = sdk::train_model(sdk::load_corpus({capture.path}, capture.options, run.note), plan, run);
    if (trained) sdk::save_model(output, *trained, run);
    return trained.has_value();
}

Lesson::Lesson(std::shared_ptr<const Cast> pupil, CaptureFile capture, const std::filesystem::path& output,
               StyleTrainer trainer)
    : pupil_(std::move(pupil)), capture_(std::move(capture)) {
    sdk::check_model_path(output);
    result_ = std::async(std::launch::async, &Lesson::learn, this, output, std::move(trainer));
}

std::shared_ptr<const Cast> Lesson::learn(const std::filesystem::path& output, const StyleTrainer& trainer) {
    sdk::TrainingRun run;
    run.keep_going = [this](const sdk::Progress& progress) {
        share_done_ = static_cast<float>(progress.share_done);
        return !cancelled_;
    };
    if (!trainer(pupil_->files().model, capture_, output, run)) return nullptr;
    // A character takes a while to load, so that is kept from the show's thread too.
    CastFiles files = pupil_->files();
    files.model = output;
    return std::make_shared<const Cast>(std::move(files), say_no_more);
}

}  // namespace saunter::viewer
