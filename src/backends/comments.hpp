#pragma once

#include <string>
#include <vector>

#include "backends/backend.hpp"

namespace calque::backends {

/// `lines` as `%` comments, wrapped at 100 columns, each with its line end. Nothing in them can
/// end the comment or start another kind.
std::string commentBlock(const std::vector<std::string>& lines);

/// The comment that opens an output: its source, and the `command` that runs it.
std::string openingComment(const PrintOptions& options, const std::string& command);

/// `word` as one word of a shell command.
std::string shellWord(const std::string& word);

/// Whether the output needs a data file beside it.
bool needsDataFile(const ir::Model& model);

}  // namespace calque::backends
