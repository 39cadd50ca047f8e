#pragma once

#include "frontends/data/datum.hpp"
#include "frontends/data/json_tables.hpp"

namespace calque::frontends::data {

/// The JSON value that is the text of `span`. Throws `Error` at the first fault.
Datum readJson(const Sources& sources, Span span);

/// The parameters of a JSON data file. Throws `Error` at the first fault.
Object readJsonFile(const Sources& sources, FileId file, const Ranks& tables = {});

}  // namespace calque::frontends::data
