#include "realtime/fcrbm_trainer.hpp"

#include <fmt/core.h>

#include "features/conform.hpp"
#include "features/rigs.hpp"
#include "features/stance.hpp"
#include "io/text.hpp"
#include "model/generator.hpp"
#include "networks/fcrbm/packed_tied_fcrbm.hpp"
#include "networks/kinds.hpp"
#include "realtime/base_model.hpp"
#include "realtime/library.hpp"
#include "realtime/rollout_trainer.hpp"
#include "realtime/sources_report.hpp"
#include "realtime/style_rows.hpp"

namespace saunter::sdk {
namespace {

using core::PoseBasis;

constexpr int kStarts = 8;          // a style, round its cycle
constexpr int kSettlingSteps = 90;  // before the first, to forget the captured frames that it began from

Matrix with_more_rows(const Matrix& first, const Matrix& more) {
    Matrix all(first.rows() + more.rows(), more.columns());
    std::copy(more.flat().begin(), more.flat().end(),
              std::copy(first.flat().begin(), first.flat().end(), all.flat().begin()));
    return all;
}

/// Appends the pupils to the model's styles, and their rows to its basis.
void describe_styles(const Cast& cast, core::ModelData& model) {
    const std::vector<const CapturedStyle*> lenders = lenders_among(cast.styles);
    const auto stander =
        std::find_if(lenders.begin(), lenders.end(), [](const CapturedStyle* each) { return !each->stands.empty(); });
    const CapturedStyle* lender = stander != lenders.end() ? *stander : nullptr;
    Matrix rows(cast.pupils * PoseBasis::kStyleRows, cast.body.channel_count());
    for (int s = 0; s < cast.pupils; ++s) {
        const core::Rows own = rows[RowRange{s * PoseBasis::kStyleRows, PoseBasis::kStyleRows}];
        model.styles.emplace_back(cast.styles[s].description).variation =
            fit_style_rows(cast.body, cast.styles[s], lender, own);
    }
    model.basis->styles = with_more_rows(model.basis->styles, rows);
}

/// The network makes the pupils' starts, so that the file holds no captured frame. They are the model's last styles.
void generate_starts(const Cast& cast, core::ModelData& model, std::uint64_t seed) {
    core::Random random(seed);
    core::Generator generator(*model.network, model.shape());
    for (int s = 0; s < cast.pupils; ++s) {
        const int index = model.style_count() - cast.pupils + s;
        core::Style& style = model.styles[index];
        const Motion& captured = cast.styles[s].typical[0];
        Signal history, row(cast.body.channel_count());
        for (int t = 0; t < model.order; ++t) {
            const int frame = captured.frame_count() / 2 + t * core::kFramesPerNetworkStep;
            captured.sample(static_cast<float>(frame), row);
            add_scaled(row, model.basis->styles[index * PoseBasis::kStyleRows], -1);
            for (int f = 0; f < model.feature_count(); ++f)
                history.push_back(std::inner_product(row.begin(), row.end(), model.basis->projection[f].begin(), 0.0F));
        }
        Signal weights(model.styles.size());
        weights[index] = 1;
        generator.set_history(history, weights);

        std::array<float, BodyControls::kCount> controls{};
        BodyControls{
            core::turned(core::kForward * style.gait.natural_speed / cast.body.size, style.moves.natural_direction)}
            .write(controls);
        const float cycle_steps = kModelRate / core::kFramesPerNetworkStep / cast.styles[s].own.manner.cadence;
        for (int step = 0, start = 0; start < kStarts; ++step) {
            generator.step(weights, controls, model.sampling, random);
            if (static_cast<float>(step - kSettlingSteps) < cycle_steps * static_cast<float>(start) / kStarts) continue;
            style.start_history.insert(style.start_history.end(), generator.history().begin(),
                                       generator.history().end());
            ++start;
        }
    }
}

std::vector<CapturedStyle> label_styles(const Body& body, std::span<const CorpusStyle> pupils,
                                        std::span<const CorpusStyle> lenders) {
    std::vector<CapturedStyle> styles;
    for (const auto& group : {pupils, lenders}) {
        for (const CorpusStyle& style : group) styles.emplace_back(body, style);
    }
    return styles;
}

core::ModelData empty_model(const Corpus& corpus, int order) {
    return {.frame_rate = kModelRate,
            .order = std::max(order, 2),  // a frame and its change
            .control_count = BodyControls::kCount,
            .has_contacts = !corpus.feet.empty(),
            .skeleton = corpus.skeleton,
            .stance = most_upright_stance(corpus),
            .feet = corpus.feet,
            .layout = {corpus.references},
            .control_order = tabulate(BodyControls::kCount, [](int i) { return i; }),
            .credits = corpus.credits};
}

void check_additions(const std::filesystem::path& file, const core::ModelData& model, const Corpus& corpus) {
    if (!model.keeps_own_time() || !model.has_gait()) {
        throw InputError(file, model.keeps_own_time()
                                   ? "has no gait, so a walk cannot be added to it; train them together"
                                   : "is an older kind of model, to which no style can be added; train with --base in "
                                     "place of --add-to, or add to human.saunter");
    }
    if (model.styles.size() + corpus.styles.size() > core::kMaxStyles)
        throw InputError(file, fmt::format("would be past the limit of {} styles", core::kMaxStyles));
    for (const CorpusStyle& style : corpus.styles) {
        const auto is_namesake = [&](const core::Style& known) {
            return lower_case(known.name) == lower_case(style.name);
        };
        if (std::any_of(model.styles.begin(), model.styles.end(), is_namesake)) {
            throw InputError(style.takes[0].clip.name,
                             fmt::format("{} already has a style {}; rename the file, or name its style in a CLIPS.csv",
                                         file.filename().string(), in_quotes(style.name)));
        }
    }
}

/// A network with a row for each pupil alone, which starts as that of the style that lends.
TiedFcrbm with_pupils_rows(TiedFcrbm network, int lender, int pupils) {
    network.shape.styles = pupils;
    for (Matrix& rows : network.styles) {
        Matrix own(pupils, rows.columns());
        for (int s = 0; s < pupils; ++s) core::copy_rows(own[RowRange{s}], rows[RowRange{lender}]);
        rows = std::move(own);
    }
    return network;
}

}  // namespace

std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, const Recipe& recipe, const TrainingRun& run,
                                           const std::filesystem::path& base) {
    core::ModelData model = empty_model(corpus, recipe.order);
    std::vector<CorpusStyle> lenders;
    if (!base.empty()) {
        const BaseModel loaded = play_base_model(base, run.seed);
        lenders = retargeted_styles(loaded.takes, corpus);
        add_credits(model.credits, loaded.takes.credits);
    }
    const Body body(corpus, lenders);
    const std::vector<CapturedStyle> styles = label_styles(body, corpus.styles, lenders);
    const Cast cast{body, styles, static_cast<int>(corpus.styles.size())};
    run.report(describe_sources(cast));

    model.basis = find_features(cast, run.seed);
    if (model.feature_count() == 0)
        throw InputError(corpus.styles[0].takes[0].clip.name, "nothing moves in any clip; give clips with motion");
    describe_styles(cast, model);
    const Lessons lessons = make_lessons(cast, *model.basis, recipe.rehearsed_frames, run.seed);
    TiedFcrbm network = untrained_network(model.shape(), recipe, lessons, run.seed);
    const auto curve = fit_network(network, Fitted::kEverything, lessons, StrideLoss(body, *model.basis), recipe, run);
    if (!curve) return std::nullopt;

    model.training_curve = *curve;
    model.network = std::make_shared<core::PackedTiedFcrbm>(std::move(network));
    generate_starts(cast, model, run.seed);
    return model;
}

std::optional<core::ModelData> train_fcrbm(const Corpus& corpus, Tuning& tuning, const TrainingRun& run) {
    double seconds = 0;
    for (const CorpusStyle& style : corpus.styles) seconds += style.seconds();
    Recipe recipe = realtime_recipe(static_cast<int>(corpus.styles.size()), seconds);
    tuning.read("hidden", recipe.hidden, 1, 4096);
    tuning.read("factors", recipe.factors, 1, 4096);
    tuning.read("order", recipe.order, 1, 12);
    tuning.finish();
    return train_fcrbm(corpus, recipe.with_effort(tuning.effort), run, tuning.base);
}

std::optional<core::ModelData> add_styles(const std::filesystem::path& file, const Corpus& corpus, double effort,
                                          const TrainingRun& run) {
    core::ModelData model = core::read_model_file(file.string());
    check_additions(file, model, corpus);
    const BaseModel base = play_base_model(file, run.seed);
    const std::vector<CorpusStyle> pupils = retargeted_styles(corpus, base.takes);
    const Body body(base.takes, model.basis->channels);
    const std::vector<CapturedStyle> styles = label_styles(body, pupils, base.takes.styles);
    const Cast cast{body, styles, static_cast<int>(pupils.size())};
    for (int s = 0; s < cast.pupils; ++s) {
        if (!styles[s].has_gait())
            throw InputError(pupils[s].takes[0].clip.name,
                             "has no walk or run, so it cannot be added as a style; give a few whole strides");
    }
    run.report(describe_sources(cast));

    const Recipe recipe = added_style_recipe(cast.pupils).with_effort(effort);
    const Lessons lessons = make_lessons(cast, *model.basis, recipe.rehearsed_frames, run.seed);
    TiedFcrbm network = dynamic_cast<const core::PackedTiedFcrbm&>(*model.network).exact();
    TiedFcrbm added = with_pupils_rows(network, base.style, cast.pupils);
    if (!fit_network(added, Fitted::kStylesAlone, lessons, StrideLoss(body, *model.basis), recipe, run))
        return std::nullopt;

    network.shape.styles += cast.pupils;
    for (int c = 0; c < TiedFcrbm::kContextCount; ++c)
        network.styles[c] = with_more_rows(network.styles[c], added.styles[c]);
    model.network = std::make_shared<core::PackedTiedFcrbm>(std::move(network));
    describe_styles(cast, model);
    generate_starts(cast, model, run.seed);
    add_credits(model.credits, corpus.credits);
    return model;
}

}  // namespace saunter::sdk
