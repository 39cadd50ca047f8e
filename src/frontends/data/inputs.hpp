#pragma once

#include <optional>

#include "frontends/data/bind.hpp"
#include "frontends/data/datum.hpp"
#include "frontends/data/json_tables.hpp"

namespace calque::frontends::data {

/// In lower case, with its dot.
std::string suffixOf(std::string_view path);

/// The message for parameters without a value, whose `names` are in quotes.
std::string missingValues(const std::vector<std::string>& names);

/// The entry of a text `NAME=VALUE`, or those of `a=1;b=2`. Throws `Error` if it has another form.
Object readDefinition(const Sources& sources, FileId file);

/// The entries of all data files and definitions, where a definition overrides a file. Nothing if
/// one of them cannot be read.
std::optional<Object> readInputs(const Sources& sources, const DataInputs& inputs,
                                 Diagnostics& diagnostics, const Ranks& tables = {});

}  // namespace calque::frontends::data
