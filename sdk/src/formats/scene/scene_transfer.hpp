// A scene as plain bytes, for the way from the process that read it.
#pragma once

#include <tuple>
#include <type_traits>

#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

inline auto fields(SceneGraph& s) {
    return std::tie(s.nodes, s.meshes, s.animations, s.declared, s.credit, s.warnings);
}
inline auto fields(SceneNode& n) {
    return std::tie(n.name, n.parent, n.local, n.is_bone, n.is_prop, n.is_helper, n.humanoid_bone, n.inherits_scale);
}
inline auto fields(SceneMesh& m) { return std::tie(m.node, m.bones, m.surface); }
inline auto fields(SkinnedMesh& m) {
    return std::tie(m.name, m.vertices, m.indices, m.colour, m.texture, m.alpha_mode, m.alpha_cutoff, m.double_sided,
                    m.morphs);
}
inline auto fields(MorphTarget& m) { return std::tie(m.name, m.weight, m.shifts); }
inline auto fields(SceneAnimation& a) { return std::tie(a.name, a.declared_fps, a.tracks); }
inline auto fields(NodeTrack& t) { return std::tie(t.node, t.translations, t.rotations, t.scales); }
template <class Value>
auto fields(Curve<Value>& c) {
    return std::tie(c.keys, c.interpolation, c.slopes);
}

/// Calls `copy(address, size)` on each run of plain bytes in `value`, in order. That serves to send and to receive.
template <class Value, class Copy>
void transfer(Value& value, const Copy& copy) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
        copy(&value, sizeof value);
    } else if constexpr (requires { value.resize(0); }) {
        size_t count = value.size();
        transfer(count, copy);
        value.resize(count);
        if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
            if (count > 0) copy(value.data(), count * sizeof value[0]);
        } else {
            for (auto& item : value) transfer(item, copy);
        }
    } else {
        std::apply([&](auto&... field) { (transfer(field, copy), ...); }, fields(value));
    }
}

}  // namespace saunter::sdk
