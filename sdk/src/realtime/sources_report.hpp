#pragma once

#include "realtime/lessons.hpp"

namespace saunter::sdk {

/// For the user: how much of each pupil's captures is used, what they show, and where its other moves come from.
std::string describe_sources(const Cast& cast);

}  // namespace saunter::sdk
