#pragma once

#include <string_view>
#include <vector>

#include "ir/evaluator.hpp"

namespace calque::solving {

/// Reads the values of a model's free variables from a solver's text. Throws `BadAnswer` unless
/// each cell gets a value of its domain.
class AnswerParser {
 public:
  explicit AnswerParser(const ir::Model& model);

  /// From `[[1,2],[0]]`: the cells of each variable, the last index running fastest. In an
  /// unexpanded model a scalar is itself, a set is a list, and an array is a list of its index sets
  /// and its cells.
  ir::Assignment fromLists(std::string_view text);
  /// From `cell(0,1,7) cell(1,1)`: the variable's number, the indices and the value. A cell that
  /// is not there is false or absent. A model with rules shows its atoms instead.
  ir::Assignment fromCells(std::string_view text);

 private:
  struct Variable {
    ir::DeclId id;
    /// With every cell false or absent. A scalar has one cell and no index set.
    ir::ArrayValue blank;
    bool isBoolean = false;
    bool mayBeAbsent = false;
  };

  const std::vector<Variable>& variables();
  Variable describe(ir::DeclId id);
  ir::Value cellValue(const Variable& variable, Int number);
  ir::Value wholeValue(const Variable& variable, std::vector<ir::Value> cells) const;

  const ir::Model& model_;
  ir::Evaluator evaluator_;
  std::optional<std::vector<Variable>> variables_;
};

}  // namespace calque::solving
