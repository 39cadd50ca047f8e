#pragma once

#include "frontends/data/bind.hpp"
#include "frontends/data/facts.hpp"

namespace calque::frontends::data {

/// `bindData` for a model with rules. Its files add up.
void bindFacts(ir::Model& model, const Sources& sources, const DataInputs& inputs,
               Diagnostics& diagnostics);

// Each reader throws `Error` at the first fault in its file.

/// From record name to a list of objects.
void readJsonFacts(const Object& entries, Facts& facts);

/// Ground facts of ASP, with intervals and pools.
void readAspFacts(const Sources& sources, FileId file, Facts& facts);

/// A table of the record that the file is named after, with a column for each leaf.
void readCsvFacts(const Sources& sources, FileId file, Facts& facts);

}  // namespace calque::frontends::data
