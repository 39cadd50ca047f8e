#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "frontends/data/bind.hpp"
#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends {

/// A model's file, and all else that a front end may need.
struct Request {
  Sources& sources;
  FileId file;
  /// The folders of `-I`.
  const std::vector<std::string>& includePaths;
  DataInputs& data;
  ir::Semantics semantics = ir::Semantics::Relational;
};

struct Frontend {
  /// As `--from` spells it.
  std::string_view name;
  std::vector<std::string_view> suffixes;
  /// The model, or nothing after an error. It has no data yet, unless `DataInputs::isBound` says
  /// so.
  std::optional<ir::Model> (*read)(const Request& request, Diagnostics& diagnostics);
};

const Frontend& esraFrontend();
const Frontend& eFrontend();
const Frontend& sdlFrontend();
const Frontend& minizincFrontend();
const Frontend& casperFrontend();

}  // namespace calque::frontends
