#pragma once

#include <string>

#include "backends/backend.hpp"

namespace calque::backends::asp {

/// The whole output: the command that runs it, `rules` between the source's first and last
/// comments, and `facts`. A data file has only the command and the facts.
std::string framed(const ir::Model& model, const PrintOptions& options, const std::string& rules,
                   const std::string& facts);

}  // namespace calque::backends::asp
