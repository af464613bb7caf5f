#include <lo/lo.h>

#include <memory>

#include "live/osc_message.hpp"

namespace saunter::sdk {
namespace {

struct FreeLoMessage {
    using pointer = lo_message;
    void operator()(lo_message message) const { lo_message_free(message); }
};
using LoMessage = std::unique_ptr<void, FreeLoMessage>;

}  // namespace

std::optional<OscMessage> read_osc_message(std::string_view bytes) {
    std::string copy(bytes);  // liblo takes no const
    const LoMessage read(lo_message_deserialise(copy.data(), copy.size(), nullptr));
    if (!read) return std::nullopt;

    OscMessage message{copy.substr(0, copy.find('\0'))};
    const std::string_view types = lo_message_get_types(read.get());
    lo_arg** values = lo_message_get_argv(read.get());
    for (size_t i = 0; i < types.size(); ++i) {
        const auto type = static_cast<lo_type>(types[i]);
        if (lo_is_numerical_type(type) != 0) {
            message.arguments.emplace_back(static_cast<float>(lo_hires_val(type, values[i])));
        } else if (lo_is_string_type(type) != 0) {
            message.arguments.emplace_back(std::string(reinterpret_cast<const char*>(values[i])));
        } else if (type == LO_TRUE || type == LO_FALSE) {
            message.arguments.emplace_back(type == LO_TRUE ? 1.0F : 0.0F);
        } else if (type != LO_NIL && type != LO_INFINITUM) {
            return std::nullopt;
        }
    }
    return message;
}

std::string write_osc_message(const OscMessage& message) {
    const LoMessage written(lo_message_new());
    if (!written) throw std::bad_alloc();
    for (const OscArgument& argument : message.arguments) {
        if (const auto* whole = std::get_if<std::int32_t>(&argument)) lo_message_add_int32(written.get(), *whole);
        if (const auto* real = std::get_if<float>(&argument)) lo_message_add_float(written.get(), *real);
        if (const auto* text = std::get_if<std::string>(&argument)) lo_message_add_string(written.get(), text->c_str());
    }
    std::string bytes(lo_message_length(written.get(), message.address.c_str()), '\0');
    lo_message_serialise(written.get(), message.address.c_str(), bytes.data(), nullptr);
    return bytes;
}

}  // namespace saunter::sdk
