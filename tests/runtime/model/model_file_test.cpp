#include "networks/kinds.hpp"

#include <doctest/doctest.h>

#include <fstream>

#include "support/files.hpp"

using namespace saunter;

namespace {

std::string shipped_bytes(const std::string& name = "ten-walks") {
    std::ifstream file(test::project_file("assets/models/" + name + ".saunter"), std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

void check_refused(const std::string& bytes, saunter_status status, std::string_view cause) {
    const test::ScratchFolder folder;
    const std::string path = folder.write("bad.saunter", bytes).string();
    saunter_model* model = nullptr;
    CHECK(saunter_model_load_file(path.c_str(), &model) == status);
    const std::string message = saunter_last_error();
    CAPTURE(message);
    CHECK(message.starts_with(path + ": "));
    CHECK(message.find(cause) != std::string::npos);
    CHECK(saunter_model_load_memory(bytes.data(), bytes.size(), &model) == status);
    CHECK(model == nullptr);
}

}  // namespace

TEST_CASE("a model is written as it was read, and the checksum is the standard CRC-32") {
    for (const std::string& bytes : {shipped_bytes(), shipped_bytes("locomotion")}) {
        CHECK(bytes.size() < 1000000);
        CHECK((core::write_model(core::read_model(bytes)) == bytes));
    }
    CHECK(core::crc32("123456789") == 0xCBF43926);
}

TEST_CASE("a truncated, corrupt or newer model gets a clear error") {
    const std::string bytes = shipped_bytes();
    for (const size_t length : {size_t{0}, size_t{5}, size_t{19}, size_t{20}, size_t{5000}, bytes.size() - 1}) {
        check_refused(bytes.substr(0, length), SAUNTER_ERROR_CORRUPT, "truncated");
    }
    for (const size_t at : {size_t{17}, size_t{40}, bytes.size() - 1}) {
        std::string flipped = bytes;
        flipped[at] ^= 4;
        check_refused(flipped, SAUNTER_ERROR_CORRUPT, "checksum");
    }
    check_refused("HIERARCHY\nROOT Hips\n{\n  OFFSET 0 0 0", SAUNTER_ERROR_CORRUPT, "not a Saunter model");
    check_refused(std::string(bytes).replace(8, 1, "\x04"), SAUNTER_ERROR_VERSION, "version 4");

    const std::string body = bytes.substr(core::kModelHeaderBytes);
    check_refused(core::seal_model(std::string(body).replace(4, 5, "other")), SAUNTER_ERROR_VERSION, "'other'");
    check_refused(core::seal_model(body.substr(0, body.size() - 4)), SAUNTER_ERROR_CORRUPT, "end early");
    check_refused(core::seal_model(body.substr(0, body.size() - 4) + "\xFF\xFF\xFF\xFF"), SAUNTER_ERROR_CORRUPT,
                  "not finite");
    saunter_model* model = nullptr;
    CHECK(saunter_model_load_file("no-such.saunter", &model) == SAUNTER_ERROR_FILE);
}

TEST_CASE("controls are matched by name, and one that the runtime lacks is named") {
    std::string body = shipped_bytes("locomotion").substr(core::kModelHeaderBytes);
    const auto swapped = [&](const std::string& a, const std::string& b) {
        const size_t first = body.find(a), second = body.find(b);
        return core::seal_model(std::string(body).replace(first, b.size(), b).replace(second, a.size(), a), 2);
    };
    const core::ModelData model = core::read_model(swapped("variation1", "variation2"));
    const auto& names = core::kClockedControlNames;
    CHECK(names[model.control_order[names.size() - 8]] == "variation2");
    CHECK(names[model.control_order[names.size() - 7]] == "variation1");
    check_refused(core::seal_model(body.replace(body.find("fidget"), 6, "crawls"), 2), SAUNTER_ERROR_VERSION,
                  "'crawls'");
}
