#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "frontends/data/bind.hpp"
#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends {

/// All that a front end may need beside the model's own file.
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
  /// The model without data, or nothing after an error.
  std::optional<ir::Model> (*read)(const Sources& sources, FileId file, Diagnostics& diagnostics);
  /// In place of `read`, for a language whose models name other files or depend on their data.
  std::optional<ir::Model> (*readRequest)(const Request& request, Diagnostics& diagnostics);

  std::optional<ir::Model> operator()(const Request& request, Diagnostics& diagnostics) const {
    return read != nullptr ? read(request.sources, request.file, diagnostics)
                           : readRequest(request, diagnostics);
  }
};

const Frontend& esraFrontend();
const Frontend& eFrontend();
const Frontend& sdlFrontend();
const Frontend& minizincFrontend();
const Frontend& casperFrontend();

}  // namespace calque::frontends
