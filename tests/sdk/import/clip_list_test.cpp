#include "import/clip_list.hpp"

#include <doctest/doctest.h>

#include "clips/clip_table.hpp"
#include "clips/style_names.hpp"
#include "features/corpus.hpp"
#include "features/loading.hpp"
#include "support/captures.hpp"
#include "support/files.hpp"

using namespace saunter;
namespace fs = std::filesystem;

namespace {

using Names = std::vector<std::string>;

/// One node, without animation or with a take of each name that slides it for a second.
std::string gltf(const Names& takes) {
    std::string animations;
    for (const std::string& name : takes) {
        animations += (animations.empty() ? R"({"name":")" : R"(,{"name":")") + name + R"(",
            "samplers":[{"input":0,"output":1}],"channels":[{"sampler":0,"target":{"node":0,"path":"translation"}}]})";
    }
    return R"({"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],
        "nodes":[{"name":"base","children":[1]},{"name":"tip","translation":[0,1,0]}],
        "buffers":[{"byteLength":32,
            "uri":"data:application/octet-stream;base64,AAAAAAAAgD8AAAAAAAAAAAAAAAAAAIA/AAAAAAAAAAA="}],
        "bufferViews":[{"buffer":0,"byteLength":32}],
        "accessors":[{"bufferView":0,"componentType":5126,"count":2,"type":"SCALAR","min":[0],"max":[1]},
            {"bufferView":0,"byteOffset":8,"componentType":5126,"count":2,"type":"VEC3"}])" +
           (takes.empty() ? "}" : R"(,"animations":[)" + animations + "]}");
}

struct TrainingSet {
    test::ScratchFolder folder;
    test::Warnings warnings;

    /// Captures of two seconds.
    void add(const Names& files) const {
        for (const std::string& file : files) folder.write(file, test::arm_bvh(20));
    }

    std::vector<sdk::LabelledClip> read(const Names& inputs = {""}) {
        std::vector<fs::path> paths;
        for (const std::string& input : inputs) paths.push_back(folder.path() / input);
        std::vector<sdk::LabelledClip> clips;
        sdk::read_clips(paths, {}, warnings.log(), [&](sdk::LabelledClip clip) { clips.push_back(std::move(clip)); });
        return clips;
    }

    Names styles(const Names& inputs = {""}) {
        Names names;
        for (const sdk::LabelledClip& clip : read(inputs)) names.push_back(clip.style);
        return names;
    }

    /// The message for a list with these rows, from the list's name on.
    std::string error_of(const std::string& rows) {
        folder.write("list.csv", "file,style,start_s,end_s\n" + rows);
        const std::string message = test::input_error_of([&] { read({"list.csv"}); });
        return message.substr(std::min(message.find("list.csv"), message.size()));
    }
};

}  // namespace

TEST_CASE("a clip list reads as spreadsheets save it") {
    for (const char* text : {
             "file,style,start_s,end_s\na b.bvh,old man,0.5,1.5\n",
             "sep=;\nWalks, day 1;;;\n;;;\nFile;Style;Start (s);End (s)\n\na b.bvh;old man;0,5;1,5;;\n;;;",
             "END_S\tnotes\tSTYLE\tFile Name\tstart\n1.5 s\tgood, slow\t old man \ta b.bvh\t5e-1\n",
             "\"file\",\"style\",\"start_s\",\"end_s\"\n# retake\n\"a b.bvh\",\"old man\",\"0,5\",\"1,5\"\n",
         }) {
        CAPTURE(text);
        const auto rows = sdk::parse_clip_table(text, "a.csv");
        REQUIRE(rows.size() == 1);
        CHECK(rows[0].file == "a b.bvh");
        CHECK(rows[0].style == "old man");
        CHECK(rows[0].start_s == 0.5);
        CHECK(rows[0].end_s == 1.5);
    }
}

TEST_CASE_FIXTURE(TrainingSet, "a list gives styles and spans, and finds files as Windows would") {
    add({"Takes/Walk.BVH"});
    folder.write("Clips.CSV",
                 "file,style,start_s,end_s,pace\ntakes\\walk.bvh,Sad,0.5,2.04,1\n./TAKES/WALK.bvh,sad,,,2\n"
                 "Takes/Walk.BVH,\"a,b:c\"\n");
    const auto clips = read();
    REQUIRE(clips.size() == 3);
    CHECK(clips[0].start_s == 0.5);
    CHECK(clips[0].end_s == 2);
    CHECK_FALSE(clips[1].end_s);
    for (const sdk::LabelledClip& clip : clips) CHECK(clip.clip.frame_count() == 20);
    CHECK(warnings.lines.size() == 2);  // the list is used, and a style is renamed
    CHECK(clips[1].descriptors.at("pace") == 2);
    CHECK(clips[2].descriptors.empty());
    CHECK(styles() == Names{"Sad", "Sad", "a-b-c"});
}

TEST_CASE_FIXTURE(TrainingSet, "credits are text, and a corpus lists each once") {
    add({"a.bvh"});
    const fs::path list = folder.write(
        "list.csv",
        "file,style,Credit\na.bvh,a,\"Studio, CC BY\"\na.bvh,b,\na.bvh,c,2020\na.bvh,d,\"Studio, CC BY\"\n");
    const auto clips = read({"list.csv"});
    CHECK(clips.at(2).credit == "2020");
    CHECK(clips.at(2).descriptors.empty());
    CHECK(sdk::load_corpus({list}, {}, warnings.log()).credits == Names{"Studio, CC BY", "2020"});
}

TEST_CASE_FIXTURE(TrainingSet, "a faulty list is refused at its line") {
    add({"a.bvh"});
    folder.write("broken.bvh", "not read before the list is checked");
    CHECK(error_of("").starts_with("list.csv:1: "));
    CHECK(error_of(std::string(17 << 20, ',')).starts_with("list.csv: is larger than the limit"));
    CHECK(error_of("broken.bvh,sad\n\nmissing.bvh,sad\n").starts_with("list.csv:4: \"missing.bvh\""));
    for (const char* row : {"a.bvh,,0,1", ",sad", "a.bvh,sad,soon", "a.bvh,sad,-1", "a.bvh,sad,1,1",
                            "a.bvh,sad,0,5,1,5", "a.bvh,\"sad", "a.bvh,sad,0,2.5", "a.bvh,sad,2,", "list.csv,sad"}) {
        CAPTURE(row);
        CHECK(error_of(row).starts_with("list.csv:2: "));
    }
}

TEST_CASE("styles from names drop what counts and what is shared, and keep what differs") {
    const auto styles = sdk::styles_from_names;
    CHECK(styles({"Angry_FW", "Elated_FW", "Old Man_FW"}) == Names{"angry", "elated", "old-man"});
    CHECK(styles({"Angry_FW", "Angry_BW", "Elated_FW"}) == Names{"angry-fw", "angry-bw", "elated-fw"});
    CHECK(styles({"walk_01", "walk02", "Walk (3)", "04-run", "run_take2"}) ==
          Names{"walk", "walk", "walk", "run", "run"});
    CHECK(styles({"walk", "walk_fast"}) == Names{"walk", "walk-fast"});
    CHECK(styles({"mocap_sad_1", "mocap_Wütend_1"}) == Names{"sad", "wütend"});
    CHECK(styles({"137_04", "137_08", "style1", "__"}) == Names{"137-04", "137-08", "style1", "unnamed"});
    CHECK(styles({"turn_45", "turn_90", "1h_cut", "2h_cut"}) == Names{"turn-45", "turn-90", "1h-cut", "2h-cut"});
    CHECK(styles({"a,b:c"}) == Names{"a-b-c"});
}

TEST_CASE_FIXTURE(TrainingSet, "a folder skips hidden files and, with a warning, files without animation") {
    add({"Angry_FW.bvh", "Elated_FW.bvh", ".hidden/Sad_FW.bvh"});
    folder.write("._Angry_FW.bvh", "a resource fork");
    folder.write("notes.txt", "");
    folder.write("hero.gltf", gltf({}));
    folder.write("Pose_FW.bvh", test::arm_bvh(0));
    fs::create_directory_symlink(folder.path(), folder.path() / "loop");
    CHECK(styles() == Names{"angry", "elated"});
    CHECK(warnings.lines.size() == 2);
    CHECK_THROWS_AS(read({"hero.gltf"}), sdk::InputError);
    CHECK_THROWS_AS(read({"missing"}), sdk::InputError);
    fs::create_directory(folder.path() / "empty");
    CHECK_THROWS_AS(read({"empty"}), sdk::InputError);
}

TEST_CASE_FIXTURE(TrainingSet, "sub-folders are styles, from where the files part ways") {
    add({"set/bvh/Happy/day1/x.bvh", "set/bvh/Old Man/01.bvh", "set/bvh/Old Man/y.bvh", "set/bvh/limp.bvh"});
    CHECK(styles({"set"}) == Names{"happy", "old-man", "old-man", "limp"});
    add({"one/takes/sad.bvh", "one/takes/sly.bvh", "two/sad/01.bvh", "two/sad/02.bvh", "sly/01.bvh"});
    CHECK(styles({"one"}) == Names{"sad", "sly"});
    CHECK(styles({"two"}) == Names{"sad", "sad"});
    CHECK(styles({"two/sad", "sly", "sly/01.bvh"}) == Names{"sad", "sad", "sly"});
}

TEST_CASE_FIXTURE(TrainingSet, "the takes of one file are styles, and can be chosen") {
    const fs::path file = folder.write("hero.gltf", gltf({"Rig|Walk", "Rig|Sneak"}));
    CHECK(styles() == Names{"walk", "sneak"});
    add({"limp.bvh"});
    CHECK(styles() == Names{"hero-walk", "hero-sneak", "limp"});

    folder.write("list.csv", "file,take,style\nhero.gltf,sneak,sly\nhero.gltf,1,plain\n");
    const auto clips = read({"list.csv"});
    REQUIRE(clips.size() == 2);
    CHECK(clips[0].clip.name == "Rig|Sneak");
    CHECK(clips[1].clip.name == "Rig|Walk");

    const sdk::Capture second = sdk::import_capture(file, {.take = "2", .fps = 25}, test::ignore_warning);
    REQUIRE(second.takes.size() == 1);
    CHECK(second.takes[0].name == "Rig|Sneak");
    CHECK(second.takes[0].fps == 25);
    CHECK_THROWS_AS(sdk::import_capture(file, {.take = "3"}, test::ignore_warning), sdk::InputError);
}

TEST_CASE_FIXTURE(TrainingSet, "a clip's place names its take, if the file has several") {
    add({"limp.bvh"});
    folder.write("hero.gltf", gltf({"Walk", ""}));
    const auto clips = read();
    REQUIRE(clips.size() == 3);
    CHECK(clips[0].place().ends_with("hero.gltf, take \"Walk\""));
    CHECK(clips[1].place().ends_with("hero.gltf, take 2"));
    CHECK(clips[2].place().ends_with("limp.bvh"));
    CHECK(error_of("hero.gltf,a,0,9").find("take \"Walk\" of \"hero.gltf\" lasts") != std::string::npos);
}

#ifdef SAUNTER_HAS_UTF8PROC
TEST_CASE_FIXTURE(TrainingSet, "composed and decomposed spellings are one style, and one file") {
    add({"a/Wu\u0308tend_1.bvh", "a/w\u00FCtend_2.bvh", "a/\u1100\u1161_1.bvh", "a/\uAC00_2.bvh"});
    CHECK(styles({"a"}) == Names{"w\u00FCtend", "w\u00FCtend", "\uAC00", "\uAC00"});
    folder.write("list.csv", "file,style\na/W\u00FCtend_1.bvh,E\u0301lan\na/wu\u0308tend_2.bvh,\u00E9lan\n");
    CHECK(styles({"list.csv"}) == Names{"\u00C9lan", "\u00C9lan"});
}
#endif
