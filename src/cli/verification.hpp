#pragma once

#include <string>

#include "calque/verify.hpp"

namespace calque::cli {

/// A table of the trials, the summary and any witness.
std::string asTable(const Verification& verification);

std::string asJson(const Verification& verification);

}  // namespace calque::cli
