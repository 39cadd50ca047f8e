#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "backends/minizinc/steering/substitutes.hpp"
#include "backends/minizinc/steering/totality.hpp"
#include "backends/minizinc/support.hpp"
#include "ir/builder.hpp"

namespace calque::backends::minizinc {

/// Of a formula, or of the formula nearest to a term.
enum class Context : std::uint8_t {
  Fixed,     // it is evaluated, where MiniZinc has none of the faults
  Root,      // it must hold
  Positive,  // it may fail, but nothing is gained by that
  Mixed,
};

inline Context atLeast(Context least, Context context) {
  return context == Context::Fixed ? context : std::max(context, least);
}
inline Context reified(Context context) { return atLeast(Context::Positive, context); }
inline Context mixed(Context context) { return atLeast(Context::Mixed, context); }

/// Goes through a model with the context of each expression, and rewrites what MiniZinc would get
/// wrong there.
class Steering {
 public:
  explicit Steering(ir::Model& model)
      : model_(model),
        original_(model),
        comparer_(original_),
        totality_(original_, comparer_),
        substitutes_(model) {}

  void run();

 private:
  /// What must come before the nearest formula: a name for a term, or else a condition.
  struct Hoisted {
    std::optional<ir::DeclId> local;
    ir::ExprId expr;
  };

  ir::Builder at(ir::ExprId id) { return {model_, model_[id].span}; }
  bool isFixed(ir::ExprId id) const { return model_[id].isFixed(); }
  bool isLogical(ir::ExprId id) const {
    return model_.types.innermost(model_[id].type) == ir::boolType;
  }

  // steering.cpp
  void declare(ir::DeclId id);
  void keepCallsApart();
  void reach(ir::FunctionId function, Context context);
  void steerFunctions();
  ir::ExprId whole(ir::ExprId id);

  // scopes.cpp
  ir::ExprId rebuilt(ir::ExprId id, ir::Node node);
  ir::ExprId helped(Helper helper, ir::ExprId argument, ir::TypeId result);
  ir::ExprId scoped(ir::ExprId id, Context context);
  ir::ExprId scopedWhere(ir::ExprId condition, bool truth, ir::ExprId id, Context context);
  ir::ExprId value(ir::ExprId id, Context context);
  ir::ExprId eachScoped(ir::ExprId id, Context context);
  ir::ExprId operand(ir::ExprId id, Context context);
  ir::ExprId hoist(const char* name, ir::ExprId value);
  ir::ExprId visit(ir::ExprId id, Context context);
  ir::ExprId byKind(ir::ExprId id, Context context);
  ir::ExprId binding(ir::ExprId id, ir::Let let, Context context);
  ir::ExprId throughArray(ir::ExprId definition);
  ir::ExprId fold(ir::ExprId id, const ir::Fold& node, Context context);
  ir::ExprId bindings(ir::ExprId id, ir::Fold node, Context context,
                      const std::map<ir::ExprId, ir::ExprId>& outer);
  ir::ExprId presentExtreme(ir::ExprId extreme);

  // operations.cpp
  ir::ExprId call(ir::ExprId id, ir::Call node, Context context);
  ir::ExprId operation(ir::ExprId id, ir::Operation node, Context context);
  bool misleads(const ir::Operation& node, std::size_t place, Context context) const;
  ir::ExprId strict(ir::ExprId id, ir::Operation node, Context context);
  void checkProducts(const ir::Operation& node);

  ir::Model& model_;
  /// What is proved, is proved of this.
  const ir::Model original_;
  Comparer comparer_;
  Totality totality_;
  Substitutes substitutes_;
  std::vector<Hoisted> hoisted_;
  std::map<ir::FunctionId, Context> contexts_;
  std::set<ir::FunctionId> calledPositively_;
  std::vector<ir::FunctionId> waiting_;
  /// The constraints of its lets go to the root.
  bool isInTotalFunction_ = false;
  bool isInDeclaration_ = false;
  /// The sources of the generators around, each with the name that was hoisted for it.
  std::map<ir::ExprId, ir::ExprId> namedSources_;
  /// The term at hand must not leave it to MiniZinc how its formulas are reified.
  bool countsExactly_ = false;
  /// Nor must the nearest formula.
  bool isFragile_ = false;
};

}  // namespace calque::backends::minizinc
