#include "training/checkpoint.hpp"

#include "io/files.hpp"
#include "model/model_file.hpp"

namespace saunter::sdk {
namespace {

std::string header(std::uint32_t fingerprint, std::string_view body) {
    core::ByteWriter writer;
    writer.field("saunter checkpoint 1");
    writer.field(static_cast<std::int32_t>(fingerprint));
    writer.field(static_cast<std::int32_t>(core::crc32(body)));
    return writer.bytes();
}

template <class Archive, class State>
void transfer(Archive& archive, State& state) {
    archive.field(state.batches_done);
    archive.list(state.curve, INT32_MAX, [&](auto& point) {
        archive.field(point.stage), archive.field(point.batch), archive.field(point.loss);
    });
    for (core::Matrix* matrix : state.matrices) archive.field(*matrix);
}

}  // namespace

void Checkpoint::save() const {
    core::ByteWriter writer;
    transfer(writer, *this);
    write_file(path, header(fingerprint, writer.bytes()) + writer.bytes());
}

void Checkpoint::resume(const Log& note) {
    if (!std::filesystem::exists(path)) return;
    const std::string bytes = read_file(path);
    const size_t start = std::min(header(0, "").size(), bytes.size());
    if (!bytes.starts_with(header(fingerprint, std::string_view(bytes).substr(start)))) {
        return note(path.string() + ": is damaged, or is from other clips or settings; starting afresh");
    }
    core::ByteReader reader(bytes, start);
    transfer(reader, *this);
    note(path.string() + ": resuming after batch " + std::to_string(batches_done));
}

}  // namespace saunter::sdk
