#pragma once

#include <cstdint>
#include <functional>
#include <set>

#include "backends/minizinc/support.hpp"
#include "backends/minizinc/symbols.hpp"
#include "backends/minizinc/syntax.hpp"

namespace calque::backends::minizinc {

/// See `Backend::natives`.
std::set<std::string> nativeNames();

/// Prints the expressions of the core.
class Expressions {
 public:
  /// Where an expression stands.
  enum class Place : std::uint8_t {
    Root,    // it must hold, or is a term of something that must
    Nested,  // its truth is reified
    Typed,   // a name must keep its enumeration type, where elsewhere its position will do
    Output,  // variables must be fixed first
  };

  Expressions(const ir::Model& model, Symbols& symbols, Support& support);

  Doc print(ir::ExprId expr, Place place);
  /// A scalar or a set.
  Doc value(const ir::Value& value, ir::TypeId type) const;
  /// The MiniZinc index set of a dimension: the set itself, or its positions if it may have gaps.
  Doc indexSet(ir::ExprId set);
  /// `open body | clauses close`.
  Doc comprehension(const char* open, const ir::Clauses& clauses, Place place,
                    const std::function<Doc()>& body, const char* close);
  /// `term` with its enumeration type, if it is a name.
  Doc asName(ir::ExprId term, Place place);
  /// Whether the MiniZinc index set of a dimension is known to start at 1.
  bool isIndexedFromOne(ir::ExprId set) const;
  /// The cell of `array` at its own binders, which must have names; for the output item.
  Doc ownCell(ir::DeclId array);

 private:
  Phrase node(ir::ExprId id, Place place);
  Doc operand(ir::ExprId id, Place place, Level least) { return node(id, place).at(least); }
  Phrase operation(ir::ExprId id, const ir::Operation& node, Place place);
  Phrase infix(const ir::Operation& node, const char* symbol, Level level, Place place);
  Phrase equivalence(const ir::Operation& node, Place place);
  Phrase equation(const ir::Operation& node, Place place);
  /// An operand of `not`, or a premise.
  Doc negated(ir::ExprId formula, Place place, Level least);
  Phrase arithmetic(const ir::Operation& node, Place place);
  Phrase division(ir::ExprId id, const ir::Operation& node, Place place);
  Phrase indicator(ir::ExprId condition, Place place);
  Doc conditional(const ir::Operation& node, Place place);
  Doc call(const std::string& function, const std::vector<ir::ExprId>& arguments, Place place);
  Doc helper(Helper which, ir::ExprId id, Place place);
  Doc lookUp(const ir::Operation& node, Place place);
  Doc index(ir::ExprId term, ir::ExprId set, Place place);

  // natives.cpp
  Doc globalConstraint(const ir::Call& node);
  /// Whether `expr` is a cell of an array whose rows are set variables.
  bool readsSet(ir::ExprId expr) const;
  Doc rowOf(const ir::Operation& cell, Place place);
  /// `card` of one such row or of the intersection of several, if that is what the sum comes to.
  std::optional<Doc> sizeOfRows(const ir::Fold& sum, Place place);

  bool keepsItsType(ir::ExprId expr) const;
  bool isContiguous(ir::ExprId set) const;
  Doc fold(const ir::Fold& node, Place place);
  std::optional<Doc> wholeArray(const ir::Fold& node, Place place) const;
  /// Names the binders of `clauses`, until `unbind`, and gives their generators.
  std::vector<Doc> bind(const ir::Clauses& clauses, Place place);
  void unbind(const ir::Clauses& clauses);

  const ir::Model& model_;
  Symbols& symbols_;
  Support& support_;
  /// Binders over names that MiniZinc sees as plain integers.
  std::set<ir::DeclId> untypedBinders_;
  std::set<ir::DeclId> hiddenCycles_;
  bool isNegated_ = false;
};

}  // namespace calque::backends::minizinc
