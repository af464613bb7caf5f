// An input is a mapping file for the tiny model's own skeleton.
#include <optional>

#include "tiny_player.hpp"

using namespace saunter;

namespace {

Retarget mapped_by(const std::string& text) {
    static const core::Skeleton kSkeleton = core::tiny_model().skeleton;
    std::vector<const char*> names;
    std::vector<saunter_transform> rest;
    for (int j = 0; j < kSkeleton.size(); ++j) {
        names.push_back(kSkeleton.names[j].c_str());
        rest.push_back(core::to_c(kSkeleton.rest[j]));
    }
    return {loaded_tiny_model(),
            {sizeof(saunter_retarget_def), kSkeleton.size(), names.data(), kSkeleton.parents.data(), rest.data(),
             text.c_str()}};
}

}  // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::optional<Retarget> retarget;
    try {
        retarget = mapped_by(std::string(data, data + size));
    } catch (const Error& error) {
        require(error.status() == SAUNTER_ERROR_RIG, error.what());
        return 0;
    }
    const std::string written = retarget->mapping();
    require(mapped_by(written).mapping() == written, "the mapping in use reads back as itself");
    saunter_character_def def = saunter_default_character_def();
    def.retarget = retarget->get();
    Character character(loaded_tiny_model(), def);
    require_finite_steps(character, 2);
    return 0;
}
