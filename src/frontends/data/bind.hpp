#pragma once

#include <vector>

#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends {

struct DataInputs {
  std::vector<FileId> files;
  /// The texts `NAME=VALUE` of `-D`.
  std::vector<FileId> definitions;
  /// Whether a parameter without a value is an error even if no data is given at all.
  bool required = false;
};

/// Gives the parameters their values, all or none, and checks each declaration as far as the values
/// allow. Sets `Model::hasData`.
void bindData(ir::Model& model, const Sources& sources, const DataInputs& inputs,
              Diagnostics& diagnostics);

}  // namespace calque::frontends
