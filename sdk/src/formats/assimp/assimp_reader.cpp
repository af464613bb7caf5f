#include "formats/assimp/assimp_reader.hpp"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <set>

#include "formats/assimp/assimp_surface.hpp"
#include "formats/collada/collada_document.hpp"
#include "formats/fbx/fbx_euler_curves.hpp"
#include "formats/fbx/fbx_pivots.hpp"
#include "formats/fbx/fbx_record.hpp"
#include "formats/scene/unique_names.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

using Path = std::filesystem::path;

enum class Format { kFbx, kCollada };

/// Serves the scene file from memory, and the files that it refers to from disk.
class SceneFiles : public Assimp::DefaultIOSystem {
public:
    SceneFiles(std::string name, std::string bytes) : name_(std::move(name)), bytes_(std::move(bytes)) {}

    bool Exists(const char* file) const override {
        std::error_code ignored;
        return name_ == file || std::filesystem::is_regular_file(file, ignored);
    }

    Assimp::IOStream* Open(const char* file, const char* mode) override {
        if (name_ != file) return Exists(file) ? DefaultIOSystem::Open(file, mode) : nullptr;
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes_.data()), bytes_.size());
    }

private:
    std::string name_;
    std::string bytes_;
};

const aiScene& import(Assimp::Importer& importer, const Path& path, std::string bytes, SceneContent content) {
    const std::string name = path.string();
    importer.SetIOHandler(new SceneFiles(name, std::move(bytes)));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_OPTIMIZE_EMPTY_ANIMATION_CURVES, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_REMOVE_EMPTY_BONES, false);
    const unsigned steps = content == SceneContent::kMotion ? 0 : aiProcess_Triangulate | aiProcess_GenSmoothNormals;
    const aiScene* scene = importer.ReadFile(name, steps);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        std::string reason = std::string(importer.GetErrorString()).substr(0, 200);
        std::erase_if(reason, [](char letter) { return letter < ' ' || letter > '~'; });
        throw InputError(path, "cannot be read (" + reason + "); export it again as glTF 2.0, FBX 7 or Collada");
    }
    return *scene;
}

Matrix to_matrix(const aiMatrix4x4& rows) {
    glm::mat4 columns;
    for (int r = 0; r < 4; ++r) {
        for (int c = 0; c < 4; ++c) columns[c][r] = rows[r][c];
    }
    return columns;
}

glm::dvec3 to_glm(const aiVector3D& v) { return {v.x, v.y, v.z}; }
glm::dquat to_glm(const aiQuaternion& q) { return glm::normalize(glm::dquat(q.w, q.x, q.y, q.z)); }

template <class AssimpKey, class Value>
auto to_curve(const AssimpKey* keys, unsigned count, double ticks_per_second, const Value& otherwise) {
    std::vector<Key<decltype(to_glm(otherwise))>> converted;
    for (const AssimpKey& key : std::span(keys, count)) {
        if (std::isfinite(key.mTime)) converted.push_back({key.mTime / ticks_per_second, to_glm(key.mValue)});
    }
    if (converted.empty()) converted.push_back({0, to_glm(otherwise)});
    const auto earlier = [](const auto& a, const auto& b) { return a.seconds < b.seconds; };
    std::stable_sort(converted.begin(), converted.end(), earlier);
    return Curve<decltype(to_glm(otherwise))>{std::move(converted)};
}

SourceSpace fbx_space(const aiMetadata& settings) {
    const auto axis = [&](const std::string& key, int otherwise) {
        int index = otherwise;
        int sign = 1;
        settings.Get(key, index);
        settings.Get(key + "Sign", sign);
        Vec3 direction(0);
        direction[index >= 0 && index < 3 ? index : otherwise] = sign < 0 ? -1 : 1;
        return direction;
    };
    float centimetres = 1;
    settings.Get("UnitScaleFactor", centimetres);
    return {axis("UpAxis", 1), axis("FrontAxis", 2), centimetres / 100.0};
}

/// Assimp does not act on an FBX node's InheritType, and only passes it on.
bool inherits_scale(const aiNode& node) {
    constexpr int kScaleCompensated = 2;  // Maya's joints, unless they are told otherwise
    int type = 0;
    return node.mMetaData == nullptr || !node.mMetaData->Get("InheritType", type) || type != kScaleCompensated;
}

/// Assimp puts a Collada file's unit and up axis into the root's transform.
SourceSpace collada_space(const Matrix& root) {
    const Quat back = glm::conjugate(rotation_of(root));
    return {glm::round(back * core::kUp), glm::round(back * core::kForward), glm::length(root[0])};
}

bool is_usable(const SourceSpace& space) {
    return std::isnormal(space.metres_per_unit) && space.metres_per_unit > 0 && glm::length(space.up) == 1 &&
           glm::length(space.facing) == 1 && glm::dot(space.up, space.facing) == 0;
}

class Converter {
public:
    Converter(const Path& path, const aiScene& source, Format format) : path_(path), source_(source), format_(format) {}

    SceneGraph convert(SceneContent content) {
        add_nodes();
        for (const aiCamera* camera : std::span(source_.mCameras, source_.mNumCameras)) {
            mark(camera->mName.C_Str(), &SceneNode::is_prop);
        }
        for (const aiLight* light : std::span(source_.mLights, source_.mNumLights)) {
            mark(light->mName.C_Str(), &SceneNode::is_prop);
        }
        for (int node = 1; node < scene_.size(); ++node) {
            for (const unsigned mesh : std::span(sources_[node]->mMeshes, sources_[node]->mNumMeshes)) {
                if (mesh < source_.mNumMeshes) add_mesh(node, *source_.mMeshes[mesh], content);
            }
        }
        for (const aiAnimation* animation : std::span(source_.mAnimations, source_.mNumAnimations)) {
            add_animation(*animation);
        }
        SourceSpace space;
        if (format_ == Format::kFbx && source_.mMetaData != nullptr) space = fbx_space(*source_.mMetaData);
        if (format_ == Format::kCollada) space = collada_space(to_matrix(source_.mRootNode->mTransformation));
        if (is_usable(space)) scene_.declared = space;
        return std::move(scene_);
    }

private:
    void add_nodes() {
        scene_.nodes.push_back({"Scene"});
        sources_.push_back(source_.mRootNode);
        std::vector<std::pair<const aiNode*, int>> waiting;
        const auto queue_children = [&](const aiNode& node, int index) {
            for (unsigned c = node.mNumChildren; c-- > 0;) waiting.emplace_back(node.mChildren[c], index);
        };
        queue_children(*source_.mRootNode, 0);  // the root is Assimp's own
        UniqueNames names;
        while (!waiting.empty()) {
            const auto [source, parent] = waiting.back();
            waiting.pop_back();
            const std::string name = source->mName.C_Str();
            const int index = scene_.size();
            scene_.nodes.push_back(
                {.name = names.claim(name.empty() ? "node_" + std::to_string(index) : decode_text(name)),
                 .parent = parent,
                 .local = to_matrix(source->mTransformation),
                 .is_prop = source->mNumMeshes > 0,
                 .is_helper = format_ == Format::kFbx && name.find(kFbxHelperMark) != std::string::npos,
                 .inherits_scale = inherits_scale(*source)});
            sources_.push_back(source);
            // Of namesakes, a bone or a track is likelier to mean the one that holds no mesh.
            const auto [entry, is_new] = by_name_.emplace(name, index);
            if (!is_new && scene_.nodes[entry->second].is_prop) entry->second = index;
            queue_children(*source, index);
        }
    }

    int find(const std::string& name) const {
        const auto found = by_name_.find(name);
        return found == by_name_.end() ? -1 : found->second;
    }

    void mark(const std::string& name, bool SceneNode::*flag) {
        if (const int node = find(name); node >= 0) scene_.nodes[node].*flag = true;
    }

    void add_mesh(int node, const aiMesh& source, SceneContent content) {
        SceneMesh mesh{node};
        for (const aiBone* bone : std::span(source.mBones, source.mNumBones)) {
            const int target = find(bone->mName.C_Str());
            if (target < 0) {
                throw InputError(path_, "skins a mesh to " + in_quotes(bone->mName.C_Str()) +
                                            ", which is not in the scene; export the skeleton with the mesh");
            }
            scene_.nodes[target].is_bone = true;
            mesh.bones.push_back({target, to_matrix(bone->mOffsetMatrix)});
        }
        if (content == SceneContent::kMotionAndSurfaces) {
            mesh.surface = read_surface(path_, source_, source, [&](const std::string& warning) {
                if (warned_.insert(warning).second) scene_.warnings.push_back(warning);
            });
            mesh.surface.name = scene_.nodes[node].name;
        }
        scene_.meshes.push_back(std::move(mesh));
    }

    void add_animation(const aiAnimation& source) {
        // An FBX tick is a frame, or a second if the file states no rate. Collada's ticks are milliseconds.
        const double ticks = source.mTicksPerSecond > 0 ? source.mTicksPerSecond : 1;
        SceneAnimation animation{decode_text(source.mName.C_Str()), format_ == Format::kFbx && ticks != 1 ? ticks : 0};
        for (const aiNodeAnim* channel : std::span(source.mChannels, source.mNumChannels)) {
            const int node = find(channel->mNodeName.C_Str());
            if (node < 0) continue;
            aiVector3D scale;
            aiQuaternion rotation;
            aiVector3D translation;
            sources_[node]->mTransformation.Decompose(scale, rotation, translation);
            animation.tracks.push_back({node,
                                        to_curve(channel->mPositionKeys, channel->mNumPositionKeys, ticks, translation),
                                        to_curve(channel->mRotationKeys, channel->mNumRotationKeys, ticks, rotation),
                                        to_curve(channel->mScalingKeys, channel->mNumScalingKeys, ticks, scale)});
        }
        scene_.animations.push_back(std::move(animation));
    }

    const Path& path_;
    const aiScene& source_;
    Format format_;
    SceneGraph scene_;
    std::vector<const aiNode*> sources_;  // of each node
    std::unordered_map<std::string, int> by_name_;
    std::set<std::string> warned_;
};

}  // namespace

SceneGraph read_with_assimp(const Path& path, std::string bytes, SceneContent content) {
    const Format format = extension_of(path) == ".fbx" ? Format::kFbx : Format::kCollada;
    if (!is_binary_fbx(bytes)) bytes = decode_text(std::move(bytes));
    ColladaDocument collada;
    if (format == Format::kFbx) {
        bytes = repair_euler_curves(std::move(bytes));
    } else {
        collada = prepare_collada(bytes);
        bytes = std::move(collada.text);
    }
    Assimp::Importer importer;
    SceneGraph scene = Converter(path, import(importer, path, std::move(bytes), content), format).convert(content);
    if (format == Format::kCollada) repair_collada(collada, scene);
    if (format == Format::kFbx) repair_fbx_pivots(scene);
    return scene;
}

}  // namespace saunter::sdk
