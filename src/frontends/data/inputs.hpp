#pragma once

#include <optional>

#include "frontends/data/bind.hpp"
#include "frontends/data/datum.hpp"

namespace calque::frontends::data {

/// In lower case, with its dot.
std::string suffixOf(std::string_view path);

/// The message for parameters without a value, whose `names` are in quotes.
std::string missingValues(const std::vector<std::string>& names);

/// The one entry of a text `NAME=VALUE`. Throws `Error` if it has another form.
Object readDefinition(const Sources& sources, FileId file);

/// The entries of all data files and definitions, where a definition overrides a file. Nothing if
/// one of them cannot be read.
std::optional<Object> readInputs(const Sources& sources, const DataInputs& inputs,
                                 Diagnostics& diagnostics);

}  // namespace calque::frontends::data
