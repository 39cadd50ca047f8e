#pragma once

#include <optional>

#include "frontends/data/bind.hpp"
#include "frontends/data/datum.hpp"

namespace calque::frontends::data {

/// The entries of all data files and definitions, where a definition overrides a file. Nothing if
/// one of them cannot be read.
std::optional<Object> readInputs(const Sources& sources, const DataInputs& inputs,
                                 Diagnostics& diagnostics);

}  // namespace calque::frontends::data
