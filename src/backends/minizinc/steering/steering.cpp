#include "backends/minizinc/steering/steering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "backends/minizinc/shapes.hpp"
#include "backends/minizinc/steering/absent_booleans.hpp"
#include "backends/minizinc/steering/hazards.hpp"
#include "backends/minizinc/steering/substitutes.hpp"
#include "backends/minizinc/steering/totality.hpp"
#include "backends/minizinc/support.hpp"
#include "backends/minizinc/vocabulary.hpp"
#include "backends/minizinc/weighted_truths.hpp"
#include "ir/builder.hpp"
#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::minizinc {
namespace {

using namespace ir;

/// Of a formula, or of the formula nearest to a term.
enum class Context : std::uint8_t {
  Fixed,     // it is evaluated, where MiniZinc has none of the faults
  Root,      // it must hold
  Positive,  // it may fail, but nothing is gained by that
  Mixed,
};

Context atLeast(Context least, Context context) {
  return context == Context::Fixed ? context : std::max(context, least);
}
Context reified(Context context) { return atLeast(Context::Positive, context); }
Context mixed(Context context) { return atLeast(Context::Mixed, context); }

class Steering {
 public:
  explicit Steering(Model& model)
      : model_(model),
        original_(model),
        comparer_(original_),
        totality_(original_, comparer_),
        substitutes_(model) {}

  void run() {
    for (Item& item : model_.items) {
      if (auto* constraint = std::get_if<Constraint>(&item.content)) {
        constraint->condition = scoped(constraint->condition, Context::Root);
      }
      if (const auto* declared = std::get_if<Declaration>(&item.content)) {
        isInDeclaration_ = true;
        declare(declared->decl);
        isInDeclaration_ = false;
      }
    }
    for (Objective& objective : model_.objectives) objective.cost = whole(objective.cost);
    for (ExprId& annotation : model_.solveAnnotations) annotation = whole(annotation);
    for (ExprId& part : model_.output) part = scoped(part, Context::Fixed);
    steerFunctions();
    // What nothing calls is printed too, and may call what MiniZinc lacks.
    for (const Item& item : model_.items) {
      const auto* defined = std::get_if<Definition>(&item.content);
      if (defined != nullptr) reach(defined->function, Context::Root);
    }
    steerFunctions();
    keepCallsApart();
    pinAbsentBooleans(model_);
  }

 private:
  /// What must come before the nearest formula: a name for a term, or else a condition.
  struct Hoisted {
    std::optional<DeclId> local;
    ExprId expr;
  };

  Builder at(ExprId id) { return {model_, model_[id].span}; }
  bool isFixed(ExprId id) const { return model_[id].isFixed(); }
  bool isLogical(ExprId id) const { return model_.types.innermost(model_[id].type) == boolType; }

  void declare(DeclId id) {
    Decl& decl = model_[id];
    const std::optional<ExprId> array = wholeDefinition(model_, decl);
    const ExprId before = array.value_or(ExprId{});
    const ExprId after = array ? whole(*array) : before;
    replaceRoots(decl, [&](ExprId root) {
      Node node = model_[root].node;
      auto* operation = std::get_if<Operation>(&node);
      const bool readsDefinition = array && operation != nullptr && !operation->operands.empty() &&
                                   operation->operands[0] == before;
      if (!readsDefinition) return whole(root);
      operation->operands[0] = after;
      return rebuilt(root, std::move(node));
    });
  }

  /// MiniZinc may reuse what it made of a call in a positive context for one in a mixed context.
  void keepCallsApart() {
    const auto isMixed = [&](FunctionId id) { return contexts_.at(id) == Context::Mixed; };
    if (std::none_of(calledPositively_.begin(), calledPositively_.end(), isMixed)) return;
    const FunctionId hint =
        model_.functions.add({.name = "no_cse", .result = annotationType, .isStandard = true});
    for (const auto& [id, context] : contexts_) {
      Function& function = model_.functions[id];
      if (context != Context::Mixed || function.result != boolType || function.isTotal ||
          !function.body || hasAnnotation(model_, function.annotations, "no_cse")) {
        continue;
      }
      function.annotations.push_back(
          Builder(model_, function.span).typed(Call{hint, {}}, annotationType));
    }
  }

  void reach(FunctionId function, Context context) {
    if (context == Context::Positive) calledPositively_.insert(function);
    const auto [entry, isNew] = contexts_.emplace(function, context);
    if (!isNew && entry->second >= context) return;
    entry->second = context;
    waiting_.push_back(function);
  }

  /// Each for the least favourable context of its calls.
  void steerFunctions() {
    while (!waiting_.empty()) {
      const FunctionId id = waiting_.back();
      waiting_.pop_back();
      const std::optional<ExprId> body = original_.functions[substitutes_.originalOf(id)].body;
      if (!body) continue;
      isInTotalFunction_ = model_.functions[id].isTotal;
      // MiniZinc takes equal calls for one, whichever way their result matters.
      countsExactly_ = model_.types.innermost(model_.functions[id].result) != boolType;
      const ExprId steeredBody = scoped(*body, contexts_.at(id));
      countsExactly_ = false;
      substitutes_.define(id, steeredBody);
    }
  }

  ExprId rebuilt(ExprId id, Node node) {
    return model_.add(std::move(node), model_[id].type, model_[id].span);
  }

  /// A value at the top level.
  ExprId whole(ExprId id) { return scoped(id, isLogical(id) ? Context::Mixed : Context::Root); }

  /// Nothing is hoisted past this.
  ExprId scoped(ExprId id, Context context) {
    std::vector<Hoisted> outer = std::exchange(hoisted_, {});
    const bool isOuterFragile = std::exchange(isFragile_, false);
    ExprId result = visit(id, context);
    const Builder build = at(id);
    for (; !hoisted_.empty(); hoisted_.pop_back()) {
      const auto [local, expr] = hoisted_.back();
      const TypeId type = model_[result].type;
      result = local ? build.typed(Let{*local, expr, build.boolean(true), result}, type)
                     : build.operation(type == boolType ? Op::And : Op::Require, {expr, result});
    }
    hoisted_ = std::move(outer);
    const bool isFormula = model_[id].type == boolType;
    if (isFormula && isFragile_ && context > Context::Root && !hasFreeLocal(model_, id))
      result = helped(Helper::Reified, result, boolType);
    isFragile_ = isOuterFragile || (isFragile_ && !isFormula);
    return result;
  }

  ExprId helped(Helper helper, ExprId argument, TypeId result) {
    return substitutes_.builtIn(std::string(nameOf(helper)), argument, result);
  }

  ExprId scopedWhere(ExprId condition, bool truth, ExprId id, Context context) {
    Comparer::Assumption assumption(comparer_);
    assumption.add(condition, truth);
    return scoped(id, context);
  }

  /// An operand that is always evaluated, and whose truth may count either way.
  ExprId operand(ExprId id, Context context) {
    return isLogical(id) ? scoped(id, mixed(context)) : visit(id, context);
  }

  ExprId hoist(const char* name, ExprId value) {
    const DeclId local = model_.declare({.name = name,
                                         .span = model_[value].span,
                                         .type = model_[value].type,
                                         .introduced = true,
                                         .stage = model_[value].stage});
    hoisted_.push_back({local, value});
    return at(value).ref(local);
  }

  ExprId visit(ExprId id, Context context) {
    if (const auto source = namedSources_.find(id); source != namedSources_.end())
      return source->second;
    if (isFixed(id)) context = Context::Fixed;
    const bool countsExactly = countsExactly_;
    const ExprId result = byKind(id, context);
    countsExactly_ = countsExactly;
    if (context == Context::Fixed) return result;
    isFragile_ = isFragile_ || hidesFormulas(model_, id);
    if (isExtremeOfOptions(model_, id)) return presentExtreme(result);
    return countsExactly && countsFormulas(model_, id) ? helped(Helper::Counted, result, intType)
                                                       : result;
  }

  ExprId byKind(ExprId id, Context context) {
    const Expr& expr = model_[id];
    if (const auto* node = expr.as<Operation>()) return operation(id, *node, context);
    if (const auto* node = expr.as<Fold>()) return fold(id, *node, context);
    if (const auto* node = expr.as<Call>()) return call(id, *node, context);
    if (const auto* node = expr.as<Let>()) return binding(id, *node, context);
    return id;
  }

  ExprId presentExtreme(ExprId extreme) {
    const auto* each = model_[extreme].as<Fold>();
    const auto* called = model_[extreme].as<Call>();
    const bool isLeast = each != nullptr ? each->reduction == Reduction::Minimum
                                         : model_.functions[called->function].name == "min";
    const ExprId values = each != nullptr
                              ? at(extreme).fold(Reduction::List, each->clauses, each->body)
                              : called->arguments[0];
    return helped(isLeast ? Helper::LeastPresent : Helper::GreatestPresent, values,
                  model_[extreme].type);
  }

  ExprId binding(ExprId id, Let let, Context context) {
    const ExprId definition = let.value;
    // MiniZinc takes a local number to matter in the same way as the nearest number around it.
    const bool countsExactly = std::exchange(
        countsExactly_, countsExactly_ || !isLogical(id) || context == Context::Mixed);
    const bool isDeclaration =
        model_[let.value].as(Op::Unknown) != nullptr || model_[let.value].as(Op::Within) != nullptr;
    // What is hoisted out of a declared domain would part it from its name.
    let.value = isDeclaration ? eachScoped(let.value, context) : value(let.value, context);
    countsExactly_ = countsExactly;
    if (context != Context::Fixed && !isLogical(id) && mayBranch(model_, definition) &&
        !totality_.isTotal(declaredValueOf(model_, definition)))
      let.value = throughArray(let.value);
    let.condition = scoped(let.condition, context);
    let.body = scoped(let.body, context);
    if (context == Context::Mixed && model_[id].type == boolType && !isInTotalFunction_ &&
        !model_.is(let.condition, true)) {
      // MiniZinc negates the constraints of a negated let along with its body.
      let.body = at(id).operation(Op::And, {let.condition, let.body});
      let.condition = at(id).boolean(true);
    }
    return rebuilt(id, let);
  }

  /// `[definition][1]`, which does not.
  ExprId throughArray(ExprId definition) {
    const Builder build = at(definition);
    if (const Operation* declared = model_[definition].as(Op::Within))
      return build.operation(Op::Within,
                             {throughArray(declared->operands[0]), declared->operands[1]});
    return build.operation(Op::Index,
                           {build.operation(Op::ArrayOf, {definition}), build.integer(1)});
  }

  ExprId value(ExprId id, Context context) {
    return scoped(id, isLogical(id) ? mixed(context) : context);
  }

  ExprId eachScoped(ExprId id, Context context) {
    Node node = model_[id].node;
    forEachChild(node, [&](ExprId& child) { child = value(child, context); });
    return rebuilt(id, std::move(node));
  }

  /// MiniZinc requires what a generator runs through to be defined, in any context.
  ExprId fold(ExprId id, const Fold& node, Context context) {
    const std::map<ExprId, ExprId> outer = namedSources_;
    for (auto clause = node.clauses.begin();
         context > Context::Root && clause != node.clauses.end(); ++clause) {
      const std::optional<ExprId> source = computedSourceOf(model_, *clause);
      if (!source || namedSources_.contains(*source) || totality_.isTotal(*source)) continue;
      const auto isRead = [&](const Clause& earlier) {
        return earlier.binder && model_[*source].mentions(*earlier.binder);
      };
      if (std::none_of(node.clauses.begin(), clause, isRead)) {
        namedSources_.emplace(*source, hoist("items", value(*source, context)));
      } else if (node.reduction == Reduction::Forall || node.reduction == Reduction::Sum) {
        const ExprId inner = at(id).fold(node.reduction, {clause, node.clauses.end()}, node.body);
        return bindings(id, {node.reduction, {node.clauses.begin(), clause}, inner}, context,
                        outer);
      } else if (mayFailByDecision(model_, *source)) {
        throw Error(model_[*source].span,
                    "this may be undefined, which target 'minizinc' cannot express for a generator "
                    "that depends on another; give it a comprehension of its own");
      }
    }
    return bindings(id, node, context, outer);
  }

  ExprId bindings(ExprId id, Fold node, Context context, const std::map<ExprId, ExprId>& outer) {
    Comparer::Assumption filters(comparer_);
    bool hasTotalSets = true;
    Context inside = node.reduction == Reduction::Exists ? reified(context) : context;
    for (Clause& clause : node.clauses) {
      if (context == Context::Mixed) hasTotalSets = hasTotalSets && totality_.isTotal(clause.expr);
      if (!isFixed(clause.expr)) inside = reified(inside);
      const ExprId before = std::exchange(clause.expr, value(clause.expr, context));
      if (!clause.binder) filters.add(before);
    }
    const Operation* counted =
        node.reduction == Reduction::Sum ? model_[node.body].as(Op::BoolToInt) : nullptr;
    // A sum of formulas is counted as a whole.
    node.body = counted != nullptr ? eachScoped(node.body, inside) : scoped(node.body, inside);
    namedSources_ = outer;
    if (node.reduction == Reduction::Collect && context != Context::Fixed) {
      if (const std::optional<ExprId> parts = singletonsOf(model_, node))
        return substitutes_.builtIn("array_union", *parts, model_[id].type);
    }
    if (hasTotalSets || model_[id].type != boolType) return rebuilt(id, std::move(node));
    // The negation of a quantifier over an undefined set is taken for false.
    const char* quantifier = node.reduction == Reduction::Forall ? "forall" : "exists";
    const ExprId cases = at(id).fold(Reduction::List, node.clauses, node.body);
    return substitutes_.builtIn(quantifier, hoist("cases", cases), boolType);
  }

  ExprId call(ExprId id, Call node, Context context) {
    const Function& function = model_.functions[node.function];
    // MiniZinc may compute a definition again for the output, where `deopt` stops at an absent
    // value.
    if (isInDeclaration_ && context != Context::Fixed && function.isStandard &&
        function.name == "deopt" && function.result == intType) {
      ExprId option = visit(node.arguments[0], context);
      if (!totality_.isTotal(node.arguments[0])) option = hoist("term", option);
      return rebuilt(id, Operation{Op::Default, {option, at(id).integer(0)}});
    }
    const Passing passing = passingOf(function);
    if (!function.isStandard || model_[id].type == boolType)
      countsExactly_ = function.isStandard && context == Context::Mixed;

    for (ExprId& argument : node.arguments) {
      if (passing == Passing::Strict) {
        const bool isExposed = context > Context::Root && model_[id].type == boolType &&
                               mayFailByDecision(model_, argument) && !totality_.isTotal(argument);
        argument = operand(argument, context);
        // MiniZinc takes two equal calls for one, and then requires their arguments to be defined.
        if (isExposed) argument = hoist("term", argument);
      } else {
        argument = scoped(argument, passing == Passing::Alternatives ? reified(context) : context);
      }
    }
    node.function = substitutes_.callee(node, context > Context::Root);
    const Function& callee = model_.functions[node.function];
    // Its conditions are half-reified once, for all equal calls.
    if (!callee.isStandard && context != Context::Fixed && model_[id].type != boolType)
      isFragile_ = isFragile_ || !totality_.isTotal(substitutes_.originalOf(node.function));
    // A function on variables is flattened, whatever its arguments are.
    if (!callee.isStandard)
      reach(node.function, callee.hasFixedResult ? context : std::max(context, Context::Root));
    return rebuilt(id, std::move(node));
  }

  ExprId operation(ExprId id, Operation node, Context context) {
    std::vector<ExprId>& operands = node.operands;
    const auto all = [&](Context inside) {
      for (ExprId& each : operands) each = scoped(each, inside);
    };
    switch (node.op) {
      case Op::And: all(context); break;
      case Op::Or: all(reified(context)); break;
      case Op::Implies:
        // Only at the root does a fixed premise keep the conclusion from being evaluated.
        operands[1] = context == Context::Root && isFixed(operands[0])
                          ? scopedWhere(operands[0], true, operands[1], context)
                          : scoped(operands[1], reified(context));
        operands[0] = scoped(operands[0], mixed(context));
        // There it evaluates a fixed premise without flattening the calls in it.
        if (context <= Context::Root && isFixed(operands[0]) &&
            callsOnVariables(model_, operands[0]))
          node = {Op::If, {operands[0], operands[1], at(id).boolean(true)}};
        break;
      case Op::If: {
        const Context inside = isFixed(operands[0]) ? context : reified(context);
        operands[1] = scopedWhere(operands[0], true, operands[1], inside);
        operands[2] = scopedWhere(operands[0], false, operands[2], inside);
        operands[0] = scoped(operands[0], mixed(context));
        break;
      }
      case Op::Default:
      case Op::IsDefined: all(mixed(context)); break;
      case Op::Annotated:
      case Op::Assert:
      case Op::Require:
      case Op::ArrayOf:
      case Op::Concat:
      case Op::Reshape: all(context); break;
      case Op::BoolToInt: all(mixed(context)); break;
      default: return strict(id, std::move(node), context);
    }
    return rebuilt(id, std::move(node));
  }

  /// Whether MiniZinc may mistake the way in which an operand of `node` matters.
  bool misleads(const Operation& node, std::size_t place, Context context) const {
    const auto isVariable = [&](ExprId each) { return !isFixed(each); };
    if (node.op == Op::Equal || node.op == Op::NotEqual || node.op == Op::Member) return false;
    if (isComparison(node.op)) return context == Context::Mixed;
    if (node.op == Op::Index) return countsExactly_ || place > 0;
    const bool scales = node.op == Op::Multiply || node.op == Op::TruncDivide;
    return countsExactly_ || (scales && std::ranges::all_of(node.operands, isVariable));
  }

  ExprId strict(ExprId id, Operation node, Context context) {
    const Operation before = node;
    if (context >= (node.op == Op::Equal ? Context::Positive : Context::Root)) checkProducts(node);
    const bool isExposed = context > Context::Root && !isFixed(id);
    for (std::size_t i = 0; i < node.operands.size(); ++i) {
      ExprId& each = node.operands[i];
      countsExactly_ = misleads(before, i, context);
      each = operand(each, context);
      if ((isExposed ? mishandles(model_, before, i) : skipsCells(model_, id, i)) &&
          !totality_.isTotal(before.operands[i]))
        each = hoist("term", each);
    }
    const Builder build = at(id);
    if (isExposed && isDivision(node.op) && !isFixed(before.operands[1]) &&
        !totality_.isNonZero(before.operands[1])) {
      // The same division in two contexts can admit too much.
      ExprId& divisor = node.operands[1];
      if (model_[divisor].as<Ref>() == nullptr) divisor = hoist("divisor", divisor);
      hoisted_.push_back({{}, build.operation(Op::NotEqual, {divisor, build.integer(0)})});
      divisor = build.operation(Op::NonZero, {divisor});
    }
    if (node.op == Op::Index && model_[id].type == intType && context != Context::Fixed &&
        totality_.isEmpty(before.operands[0])) {
      hoisted_.push_back({{}, build.boolean(false)});
      return build.integer(0);
    }
    if (isExposed && mayWeighTruths(original_, before)) {
      if (node.op == Op::NotEqual) {
        const ExprId gap = build.operation(Op::Abs, {build.operation(Op::Subtract, node.operands)});
        return build.operation(Op::Greater, {gap, build.integer(0)});
      }
      isFragile_ = isFragile_ || context == Context::Mixed;
    }
    return rebuilt(id, std::move(node));
  }

  /// Unless an equation that must hold bounds it, a product gets a variable of its whole range.
  void checkProducts(const Operation& node) {
    for (const ExprId each : node.operands) {
      const Operation* product = model_[each].as(Op::Multiply);
      if (product == nullptr || isFixed(product->operands[0]) || isFixed(product->operands[1])) {
        continue;
      }
      const Interval values = comparer_.ranges().of(each);
      if (!values.finite() || values.magnitude() <= largestVariableValue) continue;
      throw Error(model_[each].span,
                  fmt::format("this value can reach {}, but target 'minizinc' holds integers only "
                              "up to {}",
                              values.high > largestVariableValue ? values.high : values.low,
                              largestVariableValue));
    }
  }

  Model& model_;
  /// What is proved, is proved of this.
  const Model original_;
  Comparer comparer_;
  Totality totality_;
  Substitutes substitutes_;
  std::vector<Hoisted> hoisted_;
  std::map<FunctionId, Context> contexts_;
  std::set<FunctionId> calledPositively_;
  std::vector<FunctionId> waiting_;
  /// The constraints of its lets go to the root.
  bool isInTotalFunction_ = false;
  bool isInDeclaration_ = false;
  /// The sources of the generators around, each with the name that was hoisted for it.
  std::map<ExprId, ExprId> namedSources_;
  /// The term at hand must not leave it to MiniZinc how its formulas are reified.
  bool countsExactly_ = false;
  /// Nor must the nearest formula.
  bool isFragile_ = false;
};

}  // namespace

Model steered(Model model) {
  Steering(model).run();
  return model;
}

}  // namespace calque::backends::minizinc
