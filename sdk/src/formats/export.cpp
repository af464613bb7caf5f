#include "formats/export.hpp"

#include "formats/bvh/bvh_writer.hpp"
#include "formats/fbx/fbx_writer.hpp"
#include "formats/gltf/gltf_writer.hpp"
#include "io/files.hpp"

namespace saunter::sdk {

void check_export_path(const std::filesystem::path& path) {
    const std::string extension = extension_of(path);
    if (extension != ".bvh" && extension != ".glb" && extension != ".fbx") {
        throw InputError(path, "is not a format that can be written; end the name with .bvh, .glb or .fbx");
    }
    check_writable(path);
}

void export_clip(const std::filesystem::path& path, const Clip& clip, std::span<const SkinnedMesh> meshes) {
    check_export_path(path);
    if (clip.frame_count() == 0) throw InputError(path, "would have no frames; ask for a longer clip");
    const std::string extension = extension_of(path);
    write_file(path, extension == ".bvh"   ? to_bvh(clip)
                     : extension == ".glb" ? to_glb(clip, meshes)
                                           : to_fbx(clip, meshes));
}

}  // namespace saunter::sdk
