#include "character/saved_state.hpp"

#include "model/model_file.hpp"

namespace saunter::core {
namespace {

struct StateHeader {
    std::array<char, 8> magic{'S', 'A', 'U', 'N', 'T', 'E', 'R', 'S'};
    std::uint32_t version = kStateVersion;
    std::uint32_t model_checksum = 0;
    float scale = 1;
    std::uint32_t body_checksum = 0;
};

/// No earlier runtime could load the model.
std::uint32_t first_version(const ModelData& model) {
    if (model.keeps_own_time()) return 3;
    return model.has_named_controls() ? 2 : 1;
}

size_t write_body(const Animator& character, char* out, std::uint32_t version = kStateVersion) {
    StateArchive archive(StateArchive::Pass::kSave, out, version);
    const_cast<Animator&>(character).transfer(archive);  // saving changes nothing
    return archive.size();
}

bool read_body(Animator& character, StateArchive::Pass pass, std::span<const char> body, std::uint32_t version) {
    StateArchive archive(pass, const_cast<char*>(body.data()), version);  // only saving writes to it
    character.transfer(archive);
    return archive.is_sound();
}

}  // namespace

size_t saved_size(const Animator& character) { return sizeof(StateHeader) + write_body(character, nullptr); }

void save_state(const Animator& character, std::span<char> bytes) {
    char* const body = bytes.data() + sizeof(StateHeader);
    const StateHeader header{.model_checksum = character.model().checksum,
                             .scale = character.scale(),
                             .body_checksum = crc32({body, write_body(character, body)})};
    std::memcpy(bytes.data(), &header, sizeof(header));
}

std::optional<RestoreError> restore_state(Animator& character, std::span<const char> bytes) {
    const StateHeader ours;
    StateHeader header{.magic = {}};
    if (bytes.size() >= sizeof(header)) std::memcpy(&header, bytes.data(), sizeof(header));
    if (header.magic != ours.magic || header.version == 0 ||
        (header.model_checksum == character.model().checksum && header.version < first_version(character.model())))
        return RestoreError{SAUNTER_ERROR_CORRUPT, "the bytes are not a saved character"};
    if (header.version > ours.version)
        return RestoreError{SAUNTER_ERROR_VERSION, "the character was saved by a newer runtime; use a newer Saunter"};
    if (header.model_checksum != character.model().checksum)
        return RestoreError{SAUNTER_ERROR_ARGUMENT, "the character was saved with another model; load that one"};
    if (!(abs(header.scale / character.scale() - 1) < 1e-4F))
        return RestoreError{SAUNTER_ERROR_ARGUMENT,
                            "the character was saved with legs of another length; use its retarget"};

    const size_t size = sizeof(header) + write_body(character, nullptr, header.version);
    if (bytes.size() < size) return RestoreError{SAUNTER_ERROR_CORRUPT, "the saved character is truncated"};
    const auto body = bytes.first(size).subspan(sizeof(header));
    if (crc32({body.data(), body.size()}) != header.body_checksum ||
        !read_body(character, StateArchive::Pass::kCheck, body, header.version))
        return RestoreError{SAUNTER_ERROR_CORRUPT, "the saved character is damaged"};
    read_body(character, StateArchive::Pass::kRestore, body, header.version);
    return std::nullopt;
}

}  // namespace saunter::core
