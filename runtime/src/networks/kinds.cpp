#include "networks/kinds.hpp"

#include "host/whole_file.hpp"
#include "legacy/packed_fcrbm.hpp"
#include "networks/fcrbm/packed_tied_fcrbm.hpp"

#ifdef SAUNTER_NO_PAPER_NETWORKS
#define SAUNTER_PAPER_READER(type) nullptr
#else
#include "networks/papers/crbm_stack.hpp"
#include "networks/papers/examples.hpp"
#include "networks/papers/gru.hpp"
#define SAUNTER_PAPER_READER(type) type::read
#endif

namespace saunter::core {
namespace {

std::shared_ptr<const Network> read_fcrbm(ByteReader& reader, const NetworkShape& outer) {
    if (outer.is_tied) return std::make_shared<PackedTiedFcrbm>(TiedFcrbm::read(reader, outer));
    return PackedFcrbm::read(reader, outer);
}

struct Kind {
    std::string_view name;
    NetworkReader read;  // null if this build leaves it out
};
constexpr std::array kKinds{
    Kind{TiedFcrbm::kKind, read_fcrbm},
    Kind{"crbm", SAUNTER_PAPER_READER(CrbmStack)},
    Kind{"cdbn", SAUNTER_PAPER_READER(CrbmStack)},
    Kind{"ar", SAUNTER_PAPER_READER(CrbmStack)},
    Kind{"factored-crbm", SAUNTER_PAPER_READER(CrbmStack)},
    Kind{"gated-crbm", SAUNTER_PAPER_READER(CrbmStack)},
    Kind{"paper-fcrbm", SAUNTER_PAPER_READER(CrbmStack)},
    Kind{"gru", SAUNTER_PAPER_READER(Gru)},
    Kind{"examples", SAUNTER_PAPER_READER(Examples)},
};

NetworkReader reader_for(const std::string& name) {
    const auto kind = std::find_if(kKinds.begin(), kKinds.end(), [&](const Kind& known) { return known.name == name; });
    if (kind == kKinds.end()) {
        throw Error(SAUNTER_ERROR_VERSION, "holds a kind of model, '" + name.substr(0, 40) +
                                               "', that this runtime does not know; use a newer Saunter");
    }
    if (kind->read == nullptr) {
        throw Error(SAUNTER_ERROR_UNSUPPORTED, "holds one of the papers' networks, '" + name +
                                                   "', which this runtime was built without; use an fcrbm, or build "
                                                   "with -DSAUNTER_PAPER_NETWORKS=ON");
    }
    return kind->read;
}

}  // namespace

ModelData read_model(std::string_view bytes) { return parse_model(bytes, reader_for); }

ModelData read_model_file(const std::string& path) {
    const std::string bytes = read_whole_file(path, kMaxModelBytes);
    try {
        return read_model(bytes);
    } catch (const Error& cause) {
        throw Error(cause.status(), path + ": " + cause.what());
    }
}

}  // namespace saunter::core
