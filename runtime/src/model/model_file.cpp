#include "model/model_file.hpp"

namespace saunter::core {
namespace {

constexpr std::string_view kMagic{"SAUNTER\0", 8};
constexpr int kMaxOrder = 64;
constexpr int kMaxChannels = rotation_channel(kMaxJoints);
constexpr int kMaxCurvePoints = 4096;
constexpr int kMaxControls = 1024;
constexpr int kMaxCredits = 4096;
constexpr int kMaxStarts = 64;

/// The body up to the network, in file order. Model is const when writing.
template <class Archive, class Model>
void transfer(Archive& archive, Model& model) {
    const auto fields = [&](auto&... values) { (archive.field(values), ...); };
    const auto flag = [&](auto& value) {
        std::int32_t number = value ? 1 : 0;
        archive.field(number);
        if constexpr (!std::is_const_v<Model>) value = number != 0;
    };
    const auto vector = [&](auto& v) { fields(v.x, v.y, v.z); };
    const auto rotation = [&](auto& q) { fields(q.x, q.y, q.z, q.w); };
    const auto transform = [&](auto& t) { vector(t.translation), rotation(t.rotation); };

    fields(model.frame_rate, model.order, model.control_count, model.sampling.sweeps);
    flag(model.sampling.gibbs), flag(model.has_contacts), flag(model.has_gait_ladder);
    archive.list(model.skeleton.names, kMaxJoints, fields);
    archive.list(model.skeleton.parents, kMaxJoints, fields);
    archive.list(model.skeleton.rest, kMaxJoints, transform);
    archive.list(model.stance, kMaxJoints, transform);
    archive.list(model.feet, 2, [&](auto& foot) {
        fields(foot.leg.hip, foot.leg.knee, foot.leg.ankle, foot.leg.toe);
        vector(foot.knee_axis), rotation(foot.flat), vector(foot.heel), vector(foot.ball), fields(foot.toe_height);
    });
    archive.list(model.layout.references, kMaxJoints, rotation);
    archive.list(model.layout.means, kMaxChannels, fields);
    archive.list(model.layout.features, kMaxChannels,
                 [&](auto& feature) { fields(feature.channel, feature.deviation); });
    archive.list(model.styles, kMaxStyles, [&](auto& style) {
        auto& gait = style.gait;
        fields(style.name, gait.natural_speed, gait.stride_speed, gait.cadence);
        fields(style.variation.spread, style.variation.seconds);
        for (auto& states : style.variation.quarters) {
            archive.list(states, VariationModel::kMaxStates, [&](auto& state) {
                for (auto& unit : state.mean) fields(unit);
                fields(state.log_tempo);
                archive.list(state.next, VariationModel::kMaxStates, fields);
            });
        }
        fields(style.start_phase);
        archive.list(style.start_history, kMaxOrder * kMaxChannels, fields);
    });
    archive.list(model.training_curve, kMaxCurvePoints,
                 [&](auto& point) { fields(point.stage, point.batch, point.loss); });
}

/// What format 2 adds after the training curve.
template <class Archive, class Model, class Names>
void transfer_moves(Archive& archive, Model& model, Names& control_names) {
    const auto fields = [&](auto&... values) { (archive.field(values), ...); };
    archive.list(model.credits, kMaxCredits, fields);
    archive.list(control_names, kMaxControls, fields);
    if (control_names.empty()) return;
    for (auto& style : model.styles) {
        auto& moves = style.moves;
        fields(moves.run_speed, moves.run_cadence, moves.sidestep_speed, moves.natural_direction, moves.captured);
    }
}

/// What format 3 adds after that.
template <class Archive, class Model>
void transfer_basis(Archive& archive, Model& model) {
    auto& basis = *model.basis;
    archive.list(basis.channels.joints, kMaxJoints, [&](auto& joint) { archive.field(joint); });
    if constexpr (std::is_const_v<Model>) {
        archive.field(basis.features.rows());
    } else {
        const int features = archive.count(1, kMaxFeatures, "a feature count");
        const int style_rows = model.style_count() * PoseBasis::kStyleRows;
        const int channels = basis.channels.size();
        archive.require(sizeof(float) * (2 * features + style_rows) * channels <= archive.remaining(),
                        "the poses' rows end early");
        basis.features = basis.projection = Matrix(features, channels);
        basis.styles = Matrix(style_rows, channels);
        basis.channels.references = model.layout.references;
    }
    for (auto* rows : {&basis.features, &basis.projection, &basis.styles}) archive.field(*rows);
    for (auto& style : model.styles) archive.field(style.captured_seconds);
}

int find_control(std::span<const std::string_view> known, const std::string& name) {
    const auto found = std::find(known.begin(), known.end(), name);
    if (found == known.end()) {
        throw Error(SAUNTER_ERROR_VERSION, "needs a control, '" + name.substr(0, 40) +
                                               "', that this runtime does not know; use a newer Saunter");
    }
    return static_cast<int>(found - known.begin());
}

template <class T>
bool within(T value, T low, T high) {
    return value >= low && value <= high;
}

template <class T>
bool is_unit(const T& value) {
    return std::abs(glm::length(value) - 1) < 1e-3F;
}

void check_skeleton(const ModelData& model, const ByteReader& reader) {
    const Skeleton& skeleton = model.skeleton;
    const size_t joints = skeleton.parents.size();
    reader.require(joints > 0 && skeleton.names.size() == joints && skeleton.rest.size() == joints &&
                       model.stance.size() == joints && model.layout.references.size() == joints,
                   "the skeleton's lists differ in length");
    for (int j = 0; j < skeleton.size(); ++j) {
        reader.require(within(skeleton.parents[j], j == 0 ? kNoJoint : 0, j - 1), "a joint comes before its parent");
        reader.require(is_unit(skeleton.rest[j].rotation) && is_unit(model.stance[j].rotation) &&
                           is_unit(model.layout.references[j]),
                       "a joint's rotation is not a unit quaternion");
    }
    reader.require(model.feet.size() == 2 || (model.feet.empty() && !model.has_contacts), "a foot is missing");
    for (const Foot& foot : model.feet) {
        const Leg& leg = foot.leg;
        reader.require(
            0 < leg.hip && leg.hip < leg.knee && leg.knee < leg.ankle && leg.ankle < skeleton.size() &&
                skeleton.is_under(leg.knee, leg.hip) && skeleton.is_under(leg.ankle, leg.knee) &&
                (leg.toe == kNoJoint || (leg.toe < skeleton.size() && skeleton.is_under(leg.toe, leg.ankle))),
            "a leg's joints are not a chain");
        reader.require(
            is_unit(foot.knee_axis) && is_unit(foot.flat) && leg_length(skeleton, leg, skeleton.rest) > 1e-3F,
            "a leg has no shape");
    }
}

void check_variation(const VariationModel& chain, const ByteReader& reader) {
    reader.require(within(chain.seconds, 0.01F, 100.0F), "a style's variation is out of range");
    for (size_t q = 0; q < chain.quarters.size(); ++q) {
        const size_t next_count = chain.quarters[(q + 1) % chain.quarters.size()].size();
        reader.require(next_count > 0, "a style's variation has no state");
        for (const auto& state : chain.quarters[q]) {
            reader.require(state.next.size() == next_count && within(state.log_tempo, -1.0F, 1.0F),
                           "a variation state does not fit its chain");
        }
    }
}

bool has_sound_controls(const ModelData& model) {
    if (model.keeps_own_time() && (!model.has_named_controls() || model.order < 2)) return false;
    if (!model.has_named_controls()) return model.control_count == 0 || model.control_count == kForwardControlCount;
    return model.control_count == static_cast<int>(model.control_order.size()) &&
           model.control_count <= kMostControls && !model.has_gait_ladder && (model.has_contacts || !model.has_gait());
}

bool has_sound_gait(const ModelData& model, const Style& style) {
    const Gait& gait = style.gait;
    const MoveSet& moves = style.moves;
    const auto is_speed = [](float speed) { return within(speed, 1e-3F, 1e3F); };
    const auto is_cadence = [](float cadence) { return within(cadence, 0.05F, 20.0F); };
    if (gait.cadence == 0) return true;
    if (!is_cadence(gait.cadence) || !is_speed(gait.stride_speed)) return false;
    if (!model.has_named_controls()) return within(gait.natural_speed, 1e-3F, gait.max_speed());
    return is_speed(gait.natural_speed) && is_speed(moves.run_speed) && is_cadence(moves.run_cadence) &&
           is_speed(moves.sidestep_speed) && abs(moves.natural_direction) <= 4;
}

void check_layout(const ModelData& model, const ByteReader& reader) {
    const int channels = rotation_channel(model.skeleton.size());
    reader.require(static_cast<int>(model.layout.means.size()) == channels && model.layout.size() > 0,
                   "the channels do not fit the skeleton");
    int last_channel = 0;
    for (const auto& feature : model.layout.features) {
        reader.require(within(feature.channel, last_channel, channels - 1), "a feature's channel is out of order");
        last_channel = feature.channel;
    }
}

void check_basis(const ModelData& model, const ByteReader& reader) {
    reader.require(model.layout.means.empty() && model.layout.size() == 0, "it has two kinds of features");
    int last = kNoJoint;
    for (const int joint : model.basis->channels.joints) {
        reader.require(within(joint, last + 1, model.skeleton.size() - 1), "a turning joint is out of order");
        last = joint;
    }
}

void check_motion(const ModelData& model, const ByteReader& reader) {
    reader.require(within(model.frame_rate, 10.0F, 480.0F) && within(model.order, 1, kMaxOrder) &&
                       within(model.sampling.sweeps, 1, kMaxSweeps) && has_sound_controls(model),
                   "a setting is out of range");
    model.keeps_own_time() ? check_basis(model, reader) : check_layout(model, reader);
    reader.require(!model.styles.empty(), "there is no style");
    for (const Style& style : model.styles) {
        const Gait& gait = style.gait;
        const size_t past = model.shape().past_size();
        const size_t starts = style.start_history.size() / past;
        reader.require(style.start_history.size() == starts * past &&
                           within<size_t>(starts, 1, model.has_named_controls() ? kMaxStarts : 1),
                       "a starting state has the wrong size");
        reader.require(within(style.start_phase, 0.0F, 1.0F) && has_sound_gait(model, style),
                       "a style's gait is out of range");
        if (model.control_count > 0) check_variation(style.variation, reader);
        reader.require(gait.exists() || !model.has_gait_ladder, "a rung of the gait ladder has no gait");
    }
}

struct Header {
    std::uint32_t version, checksum;
};

Header check_header(std::string_view bytes) {
    const auto corrupt = [](const std::string& message) { return Error(SAUNTER_ERROR_CORRUPT, message); };
    if (bytes.substr(0, kMagic.size()) != kMagic.substr(0, bytes.size())) {
        throw corrupt("is not a Saunter model; make one with `saunter train`");
    }
    if (bytes.size() < kModelHeaderBytes) throw corrupt("is truncated inside its header; copy it again");
    std::array<std::uint32_t, 3> header{};
    std::memcpy(header.data(), bytes.data() + kMagic.size(), sizeof(header));
    const auto [version, size, checksum] = header;
    if (version > kModelFormatVersion) {
        throw Error(SAUNTER_ERROR_VERSION, "has format version " + std::to_string(version) +
                                               ", and this runtime reads up to " + std::to_string(kModelFormatVersion) +
                                               "; use a newer Saunter");
    }
    const std::string_view body = bytes.substr(kModelHeaderBytes);
    if (body.size() != size) {
        throw corrupt(std::string(body.size() < size ? "is truncated" : "is too long") + ": it has " +
                      std::to_string(bytes.size()) + " bytes and should have " +
                      std::to_string(size + kModelHeaderBytes) + "; copy it again");
    }
    if (version == 0 || crc32(body) != checksum)
        throw corrupt("is damaged: its checksum does not match; copy it again");
    return {version, checksum};
}

}  // namespace

std::uint32_t crc32(std::string_view bytes) {
    // Table k is the effect of a byte that has k more after it, so that eight are taken at a time.
    static constexpr auto kTables = [] {
        std::array<std::array<std::uint32_t, 256>, 8> tables{};
        for (std::uint32_t byte = 0; byte < 256; ++byte) {
            std::uint32_t crc = byte;
            for (auto& table : tables) {
                for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ ((crc & 1) != 0 ? 0xEDB88320 : 0);
                table[byte] = crc;
            }
        }
        return tables;
    }();
    std::uint32_t crc = ~0U;
    for (std::uint64_t word = 0; bytes.size() >= sizeof(word); bytes.remove_prefix(sizeof(word))) {
        std::memcpy(&word, bytes.data(), sizeof(word));
        word ^= crc;
        const auto effect = [&](int byte) { return kTables[7 - byte][word >> 8 * byte & 0xFF]; };
        crc = effect(0) ^ effect(1) ^ effect(2) ^ effect(3) ^ effect(4) ^ effect(5) ^ effect(6) ^ effect(7);
    }
    for (const char byte : bytes) crc = (crc >> 8) ^ kTables[0][(crc ^ static_cast<unsigned char>(byte)) & 0xFF];
    return ~crc;
}

std::string seal_model(std::string_view body, int version) {
    ByteWriter header;
    header.field(version);
    header.field(static_cast<std::int32_t>(body.size()));
    header.field(static_cast<std::int32_t>(crc32(body)));
    return std::string(kMagic).append(header.bytes()).append(body);
}

std::string write_model(const ModelData& model) {
    ByteWriter writer;
    writer.field(model.network->kind());
    transfer(writer, model);
    const int version = model.keeps_own_time() ? 3 : model.has_named_controls() || !model.credits.empty() ? 2 : 1;
    std::vector<std::string_view> control_names(model.control_order.size());
    for (size_t i = 0; i < control_names.size(); ++i) control_names[i] = model.control_names()[model.control_order[i]];
    if (version >= 2) transfer_moves(writer, model, control_names);
    if (version >= 3) transfer_basis(writer, model);
    model.network->write(writer);
    return seal_model(writer.bytes(), version);
}

ModelData parse_model(std::string_view bytes, NetworkReader (*reader_for)(const std::string& kind)) {
    const Header header = check_header(bytes);
    ByteReader reader(bytes, kModelHeaderBytes);
    std::string name;
    reader.field(name);
    const NetworkReader read_network = reader_for(name);
    ModelData model{.checksum = header.checksum};
    transfer(reader, model);
    std::vector<std::string> control_names;
    if (header.version >= 2) transfer_moves(reader, model, control_names);
    if (header.version >= 3) {
        model.basis.emplace();
        transfer_basis(reader, model);
        model.basis->find_zeros();
    }
    for (const std::string& control : control_names)
        model.control_order.push_back(find_control(model.control_names(), control));
    check_skeleton(model, reader);
    check_motion(model, reader);
    model.network = read_network(reader, model.shape());
    reader.require(!model.has_named_controls() || name == "fcrbm", "this kind of model takes no controls");
    reader.require(reader.remaining() == 0, "data follows the weights");
    return model;
}

}  // namespace saunter::core
