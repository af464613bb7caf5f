// Opening and reloading.
#include <fmt/core.h>

#include "import/character_import.hpp"
#include "io/files.hpp"
#include "session/session.hpp"

namespace saunter::viewer {
namespace {

namespace fs = std::filesystem;

bool is_one_of(const std::string& extension, std::initializer_list<std::string_view> extensions) {
    return std::find(extensions.begin(), extensions.end(), extension) != extensions.end();
}

}  // namespace

Session::FileStamps Session::stamps_of(const CastFiles& files) {
    FileStamps stamps;
    std::error_code missing;
    for (const fs::path& path : {files.model, files.character, files.mapping}) {
        stamps.emplace_back(fs::last_write_time(path, missing), fs::file_size(path, missing));
    }
    return stamps;
}

void Session::open_cast(const CastFiles& files) {
    FileStamps stamps = stamps_of(files);  // first, so that a change during the load is not missed
    take_cast(std::make_shared<const Cast>(files, notices.warner()), std::move(stamps));
}

void Session::take_cast(std::shared_ptr<const Cast> cast, FileStamps stamps) {
    // A recording holds one skeleton, and a performance one model.
    if (!finish_recordings())
        throw sdk::InputError(cast->files().model, "not opened; save the recording in progress first");
    replay_.reset();
    if (cast->info().has_moves == 0) end_move_tour();
    stage_.change_cast(std::move(cast), seed);
    stamps_ = std::move(stamps);
    faders_.reset();
    notices.attempt([&] { choose_avatar(); });
}

void Session::open_rival(const fs::path& model) {
    stage_.set_rival(model.empty()
                         ? nullptr
                         : std::make_shared<const Cast>(CastFiles{.model = model, .is_rival = true}, notices.warner()),
                     seed);
}

void Session::open_capture(const fs::path& path, const sdk::ImportOptions& options) {
    sdk::Capture capture = sdk::import_capture(path, options, notices.warner());
    if (capture.takes.size() > 1) {
        notices.say(fmt::format("{}: playing the first of {} takes; --take chooses another", path.string(),
                                capture.takes.size()));
    }
    stage_.set_capture(CapturePlayer(path.filename().string(), std::move(capture.takes.front())));
    capture_file_ = {path, options};
}

void Session::open(const fs::path& path) {
    notices.attempt([&] {
        open_by_kind(path);
        notices.say("Opened " + path.filename().string());
    });
}

void Session::open_by_kind(const fs::path& path) {
    const std::string extension = sdk::extension_of(path);
    CastFiles files = stage_.cast() ? stage_.cast()->files() : CastFiles{};
    const bool is_character = is_one_of(extension, {".glb", ".gltf", ".vrm", ".fbx", ".dae"}) && stage_.cast() &&
                              !sdk::import_character(path, {}, [](const std::string&) {}).meshes.empty();
    if (is_character) {
        open_cast({files.model, path});
    } else if (sdk::is_capture_file(path)) {
        open_capture(path, {});
    } else if (extension == kPerformanceExtension) {
        open_performance(path);
    } else if (is_one_of(extension, {".map", ".mapping", ".txt"})) {
        if (files.character.empty()) throw sdk::InputError(path, "a mapping needs a character; open that first");
        files.mapping = path;
        open_cast(files);
    } else {
        files.model = path;
        open_cast(files);
    }
}

void Session::reload_changed_files() {
    if (!stage_.cast()) return;
    const CastFiles files = stage_.cast()->files();
    FileStamps stamps = stamps_of(files);
    if (stamps == stamps_) return;
    stamps_ = std::move(stamps);  // a bad file is reported once
    if (notices.attempt([&] { open_cast(files); })) notices.say("Reloaded " + files.model.filename().string());
}

void Session::close_character() {
    if (stage_.cast()) notices.attempt([&] { open_cast({stage_.cast()->files().model}); });
}

}  // namespace saunter::viewer
