#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends {

struct Frontend {
  /// As `--from` spells it.
  std::string_view name;
  std::vector<std::string_view> suffixes;
  /// The model without data, or nothing after an error.
  std::optional<ir::Model> (*read)(const Sources& sources, FileId file, Diagnostics& diagnostics);
};

const Frontend& esraFrontend();
const Frontend& eFrontend();
const Frontend& sdlFrontend();

}  // namespace calque::frontends
