#pragma once

#include <functional>
#include <map>
#include <optional>

#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::ir {

using Assignment = std::map<DeclId, Value>;

/// The evaluator came to a variable or parameter that has no value.
class MissingValue : public Error {
 public:
  using Error::Error;
};

/// The array of which `array` is a copy, if its definition is `Index(that, own binders)`.
std::optional<ExprId> wholeDefinition(const Model& model, const Decl& array);

/// Whether two lists of index sets are equal, or both leave no cell.
bool isSameShape(const std::vector<Value>& a, const std::vector<Value>& b);

/// The meaning of the IR, under the model's semantics of undefinedness. It shares nothing with the
/// passes, so it can judge them. Overflow, a set too large to list, a failed assertion, endless
/// recursion and a missing value throw `Error`.
class Evaluator {
 public:
  /// Nothing stands for "undefined".
  using Result = std::optional<Value>;

  /// `variables` gives the free variables their values, and overrides definitions.
  explicit Evaluator(const Model& model, Assignment variables = {});

  Result evaluate(ExprId expr);
  /// Whether `condition` is defined and true.
  bool holds(ExprId condition);
  Result valueOf(DeclId decl);
  /// Whether `member` is in `set`, which may be infinite.
  std::optional<bool> contains(ExprId set, const Value& member);
  /// The number of members of a finite set, without listing a range or product.
  std::optional<Int> sizeOf(ExprId set);
  /// Whether the set has a value, without listing a range or product.
  bool isDefinedSet(ExprId set);
  /// The index sets of an array.
  std::optional<std::vector<Value>> indexSetsOf(const Decl& array);
  /// The index sets of an expression, without the values of its variables where they do not matter.
  std::optional<std::vector<Value>> shapeOf(ExprId array);
  /// Calls `visit` with each binding in place that no filter rejects, telling it whether all its
  /// filters were defined. False if a generator's set was undefined.
  bool forEachBinding(std::span<const Clause> clauses, const std::function<void(bool)>& visit);

 private:
  struct Stamped {
    Result value;
    std::uint64_t time = 0;
  };

  /// Made page by page, so that a small question costs little however large the model is.
  using Table = std::vector<std::vector<Stamped>>;

  static Stamped& entryOf(Table& table, std::size_t index);
  Stamped& local(DeclId id);
  void bind(DeclId id, Result value);
  bool bindFrom(std::span<const Clause> clauses, bool filtersDefined,
                const std::function<void(bool)>& visit);
  Result within(const std::vector<DeclId>& locals, std::span<const Value> values,
                const std::function<Result()>& body);
  Result tabulate(DeclId id);
  std::optional<std::vector<Value>> evaluateAll(const std::vector<ExprId>& exprs);
  Result compute(const Expr& expr);
  Result call(const Expr& expr, const Call& node);
  Result let(const Expr& expr, const Let& node);
  bool areSourcesDefined(const Expr& expr, const Fold& node);
  Result fold(const Expr& expr, const Fold& node);
  Result quantify(const Fold& node);

  Result operation(const Expr& expr, const Operation& node);
  Result connective(const Operation& node);
  Result guarded(const Expr& expr, const Operation& node);
  Result onValues(const Expr& expr, Op op, const std::vector<Value>& operands);

  Result list(const Fold& node);
  Result onArrays(const Operation& node);
  bool liesIn(const Value& value, ExprId domain);
  bool hasIndexSets(const Value& array, std::span<const ExprId> sets);
  bool fitsDeclaration(DeclId parameter);

  Result onSets(const Expr& expr, const Operation& node);
  std::optional<std::pair<Int, Int>> endsOf(const Operation& range);
  std::optional<bool> floatRangeContains(const Operation& range, double number);
  Result listed(const Expr& expr, const Operation& node);
  Result clamp(const Value& value, ExprId set);
  Result apply(const Expr& expr, const Operation& node);

  const Model& model_;
  std::map<DeclId, Result> globals_;
  Table locals_;
  /// A result stays valid until one of its free locals is bound again, which keeps the work linear
  /// in the number of shared nodes.
  Table cache_;
  std::uint64_t clock_ = 1;
  std::uint64_t validFrom_ = 1;
  /// Each declaration has a sequence of its own, so every evaluator gives it the same value.
  std::uint64_t randomState_ = 0;
};

}  // namespace calque::ir
