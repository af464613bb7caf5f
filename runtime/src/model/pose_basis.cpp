#include "model/pose_basis.hpp"

namespace saunter::core {

void PoseBasis::find_zeros() {
    const auto is_used = [](float weight) { return weight != 0; };
    plain.clear();
    first_mixed_channel = features.columns();
    for (int i = 0; i < features.rows(); ++i) {
        const std::span<const float> row = features[i];
        const int first = static_cast<int>(std::find_if(row.begin(), row.end(), is_used) - row.begin());
        if (static_cast<int>(plain.size()) == i && std::count_if(row.begin(), row.end(), is_used) == 1) {
            plain.push_back({first, row[first]});
        } else {
            first_mixed_channel = min(first_mixed_channel, first);
        }
    }
}

}  // namespace saunter::core
