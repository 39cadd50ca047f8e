#pragma once

#include <optional>
#include <vector>

#include "frontends/data/datum.hpp"
#include "frontends/data/formula_reader.hpp"
#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends {

struct DataInputs {
  std::vector<FileId> files;
  /// The texts `NAME=VALUE` of `-D`.
  std::vector<FileId> definitions;
  /// Whether a parameter without a value is an error even if no data is given at all.
  bool required = false;
  /// What the files and definitions hold, if the front end has read them already.
  std::optional<data::Object> entries;
  /// An entry that the front end has made a part of the model, such as the value of a variable.
  std::optional<Span> partOfModel;
  /// The front end has given the parameters their values itself.
  bool isBound = false;
};

/// Gives the parameters their values, all or none, and checks each declaration as far as the values
/// allow. Sets `Model::hasData`.
void bindData(ir::Model& model, const Sources& sources, const DataInputs& inputs,
              data::FormulaReader readFormula, Diagnostics& diagnostics);

}  // namespace calque::frontends
