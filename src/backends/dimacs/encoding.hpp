#pragma once

#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "backends/dimacs/sums.hpp"
#include "ir/evaluator.hpp"

namespace calque::backends::dimacs {

/// The cells of a variable, where a Boolean is 0 or 1. A scalar has one, and no index set.
struct Cells {
  /// Its own cells are left empty.
  ir::ArrayValue shape;
  std::vector<Sum> sums;
};

/// A model of the core, with its data, as a circuit. Throws `Error` at a variable of the source
/// that has more than two values; one that a pass has introduced is written in binary.
class Encoding {
 public:
  explicit Encoding(const ir::Model& model);

  Circuit& circuit() { return circuit_; }
  const Arithmetic& arithmetic() const { return arithmetic_; }
  ir::Evaluator& evaluator() { return evaluator_; }
  /// What makes an assignment to the inputs a solution.
  const Bits& requirements() const { return requirements_; }
  const Cells& cellsOf(ir::DeclId variable) const { return variables_.at(variable); }
  /// Those that tell solutions apart.
  const Bits& shownInputs() const { return shownInputs_; }

  // Both read the evaluator's bindings.
  Bit formula(ir::ExprId expr);
  Sum term(ir::ExprId expr);

 private:
  struct Remembered {
    std::vector<ir::Evaluator::Result> locals;
    Sum sum;
  };

  void declare(ir::DeclId id);
  Sum freeCell(const ir::Decl& decl);
  Bit newInput(const ir::Decl& decl);

  Sum compute(const ir::Expr& expr);
  Sum operation(const ir::Expr& expr, const ir::Operation& node);
  Bit condition(const ir::Expr& expr, const ir::Operation& node);
  Bit comparison(ir::Op op, const Sum& difference);
  Bit membership(const Sum& value, ir::ExprId set);
  Sum fold(const ir::Fold& node);
  Sum lookUp(const ir::Expr& expr, const ir::Operation& node);
  Sum cellAt(ir::ExprId array, std::span<const ir::Value> indices);
  ir::Value membersOf(ir::ExprId set);

  const ir::Model& model_;
  ir::Evaluator evaluator_;
  Circuit circuit_;
  Arithmetic arithmetic_{circuit_};
  Bits requirements_;
  Bits shownInputs_;
  std::map<ir::DeclId, Cells> variables_;
  /// The last result of each node, which keeps the work linear in the number of shared nodes.
  std::unordered_map<ir::ExprId, Remembered> last_;
};

}  // namespace calque::backends::dimacs
