// The evaluator's names, scopes and folds. Its operators are in the other `evaluator_*.cpp`.
#include "ir/evaluator.hpp"

#include <algorithm>
#include <utility>

#include "ir/effort.hpp"
#include "ir/intrinsics/invocation.hpp"
#include "ir/reflection.hpp"
#include "ir/traverse.hpp"
#include "ir/types/values.hpp"
#include "ir/unknowns/search.hpp"
#include "support/diagnostics.hpp"

namespace calque::ir {
namespace {

/// Stops a recursion while the stack, of 8 MB on the usual systems, still has room.
class RecursionGuard {
 public:
  RecursionGuard(Span span, const std::string& name) : isOutermost_(outermost() == 0) {
    constexpr std::intptr_t budget = 5'000'000;
    const auto here = reinterpret_cast<std::intptr_t>(__builtin_frame_address(0));
    if (isOutermost_) outermost() = here;
    if (std::abs(outermost() - here) > budget) {
      throw Error(span, "the recursion of '" + name + "' is too deep");
    }
  }
  RecursionGuard(const RecursionGuard&) = delete;
  RecursionGuard& operator=(const RecursionGuard&) = delete;
  ~RecursionGuard() {
    if (isOutermost_) outermost() = 0;
  }

 private:
  static std::intptr_t& outermost() {
    thread_local std::intptr_t address = 0;
    return address;
  }

  bool isOutermost_;
};

Value annotationOf(const Model& model, const Function& function,
                   const std::vector<Value>& arguments) {
  std::string text = function.name;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    text += (i == 0 ? "(" : ",") +
            shownAsMiniZinc(model, arguments[i], model[function.parameters[i]].type);
  }
  return Value::string(arguments.empty() ? text : text + ")");
}

/// Why an expression is undefined, going by the terms directly in it.
struct Causes {
  bool narrowing = false;
  bool other = false;
};

void addCauses(const Model& model, Evaluator& evaluator, const Expr& expr, Causes& causes) {
  bool isInherited = false;
  const auto lookAt = [&](ExprId term) {
    if (model[term].type == boolType || evaluator.evaluate(term)) return;
    isInherited = true;
    addCauses(model, evaluator, model[term], causes);
  };
  if (const Operation* choice = expr.as(Op::If)) {
    lookAt(choice->operands[evaluator.holds(choice->operands[0]) ? 1 : 2]);
  } else if (const auto* fold = expr.as<Fold>()) {
    evaluator.forEachBinding(fold->clauses, [&](bool) { lookAt(fold->body); });
  } else if (expr.as<Let>() == nullptr && expr.as<Match>() == nullptr) {
    forEachChild(expr.node, lookAt);
  }
  if (!isInherited) (isNarrowing(model, expr) ? causes.narrowing : causes.other) = true;
}

/// Whether the undefined `formula` narrows an extended constant. That makes it false in every
/// semantics.
bool narrowingFails(const Model& model, Evaluator& evaluator, const Expr& formula) {
  Causes causes;
  addCauses(model, evaluator, formula, causes);
  if (causes.narrowing && causes.other) {
    throw Error(formula.span,
                "this is false by a narrowing and undefined for another reason, and only "
                "--undefined relational says which counts");
  }
  return causes.narrowing;
}

}  // namespace

Evaluator::Evaluator(const Model& model, Assignment variables) : model_(model) {
  for (auto& [decl, value] : variables) globals_.emplace(decl, std::move(value));
}

Evaluator::Stamped& Evaluator::entryOf(Table& table, std::size_t index) {
  constexpr std::size_t pageSize = 128;
  if (index / pageSize >= table.size()) table.resize(index / pageSize + 1);
  std::vector<Stamped>& page = table[index / pageSize];
  if (page.empty()) page.resize(pageSize);
  return page[index % pageSize];
}

Evaluator::Stamped& Evaluator::local(DeclId id) { return entryOf(locals_, indexOf(id)); }

void Evaluator::bind(DeclId id, Result value) { local(id) = {std::move(value), ++clock_}; }

Evaluator::Result Evaluator::evaluate(ExprId expr) {
  const Expr& node = model_[expr];
  if (const auto* literal = node.as<Literal>()) return literal->value;
  if (const auto* ref = node.as<Ref>()) return valueOf(ref->decl);

  Stamped& cached = entryOf(cache_, indexOf(expr));
  const auto isUnchanged = [&](DeclId id) { return local(id).time <= cached.time; };
  if (cached.time >= validFrom_ &&
      std::all_of(node.freeLocals.begin(), node.freeLocals.end(), isUnchanged)) {
    return cached.value;
  }
  const std::uint64_t randomBefore = randomState_;
  Result result = compute(node);
  if (!result && node.type == boolType &&
      (model_.semantics == Semantics::Relational ||
       (model_.extensions.size() > 0 && node.as(Op::Cast) == nullptr &&
        narrowingFails(model_, *this, node)))) {
    result = Value::boolean(false);
  }
  // A step of a search fails by itself, in every semantics.
  if (!result && node.type == goalType) result = Value::boolean(false);
  if (randomState_ == randomBefore) cached = {result, clock_};
  return result;
}

bool Evaluator::holds(ExprId condition) {
  const Result result = evaluate(condition);
  return result && result->asBool();
}

Evaluator::Result Evaluator::valueOf(DeclId decl) {
  const Decl& declared = model_[decl];
  if (declared.role == Role::Local) return local(decl).value;
  if (declared.value) return declared.value;
  if (const auto known = globals_.find(decl); known != globals_.end()) return known->second;
  if (!declared.definition) {
    throw MissingValue(declared.span, "the value of '" + declared.name + "' is needed here");
  }
  const RecursionGuard guard(declared.span, declared.name);
  const std::uint64_t outerRandom = std::exchange(randomState_, indexOf(decl) + 1);
  Result result = declared.dimensions.empty() ? evaluate(*declared.definition) : tabulate(decl);
  randomState_ = outerRandom;
  globals_[decl] = result;
  return result;
}

std::optional<std::vector<Value>> Evaluator::indexSetsOf(const Decl& array) {
  std::vector<Value> sets;
  for (const Dimension& dimension : array.dimensions) {
    Result set = evaluate(dimension.set);
    if (!set) return std::nullopt;
    sets.push_back(std::move(*set));
  }
  return sets;
}

Evaluator::Result Evaluator::tabulate(DeclId id) {
  const Decl& decl = model_[id];
  std::optional<std::vector<Value>> indexSets = indexSetsOf(decl);
  if (!indexSets) return std::nullopt;
  if (const std::optional<ExprId> whole = wholeDefinition(model_, decl)) {
    Result copy = evaluate(*whole);
    if (copy && copy->asArray().indexSets == *indexSets) return copy;
  }
  std::size_t cellCount = 1;
  for (const Value& set : *indexSets) {
    cellCount *= set.items().size();
    checkSize(cellCount, decl.span);
  }
  const Value padding =
      model_.types.element(decl.type) == boolType ? Value::boolean(false) : Value();
  Value table = Value::array({std::move(*indexSets), std::vector(cellCount, padding)});

  // A recursive definition starts from all false, and is repeated until nothing changes.
  for (bool changed = true; changed;) {
    if (decl.recursive) {
      globals_[id] = table;
      validFrom_ = ++clock_;
    }
    ArrayValue next = table.asArray();
    bool defined = true;
    forEachBinding(cellClauses(decl), [&](bool) {
      std::vector<Value> indices;
      indices.reserve(decl.dimensions.size());
      for (const Dimension& dimension : decl.dimensions)
        indices.push_back(*valueOf(dimension.binder));
      const Result cell = evaluate(*decl.definition);
      defined = defined && cell;
      next.cells[*next.offset(indices)] = cell.value_or(padding);
    });
    if (!defined) return std::nullopt;
    changed = decl.recursive && next.cells != table.asArray().cells;
    table = Value::array(std::move(next));
  }
  return table;
}

Evaluator::Result Evaluator::within(const std::vector<DeclId>& locals,
                                    std::span<const Value> values,
                                    const std::function<Result()>& body) {
  std::vector<Result> outer;
  for (std::size_t i = 0; i < locals.size(); ++i) {
    outer.push_back(local(locals[i]).value);
    bind(locals[i], values[i]);
  }
  Result result = body();
  for (std::size_t i = 0; i < locals.size(); ++i) bind(locals[i], outer[i]);
  return result;
}

std::optional<std::vector<Value>> Evaluator::evaluateAll(const std::vector<ExprId>& exprs) {
  std::vector<Value> values;
  values.reserve(exprs.size());
  for (const ExprId expr : exprs) {
    Result value = evaluate(expr);
    if (!value) return std::nullopt;
    values.push_back(std::move(*value));
  }
  return values;
}

Evaluator::Result Evaluator::compute(const Expr& expr) {
  return std::visit(
      Overloaded{
          [](const Literal& node) -> Result { return node.value; },
          [&](const Ref& node) { return valueOf(node.decl); },
          [&](const Operation& node) { return operation(expr, node); },
          [&](const Fold& node) { return fold(expr, node); },
          [&](const Field& node) -> Result {
            const Result tuple = evaluate(node.tuple);
            return tuple ? Result(tuple->items()[node.index]) : std::nullopt;
          },
          [&](const Call& node) { return call(expr, node); },
          [&](const Let& node) { return let(expr, node); },
          [&](const Construct& node) -> Result {
            auto items = evaluateAll(node.arguments);
            if (!items) return std::nullopt;
            items->insert(items->begin(), Value::integer(static_cast<Int>(node.constructor)));
            const Value term = Value::tuple(std::move(*items));
            const bool fits =
                unionOf(model_, expr.type) == nullptr || belongsTo(model_, *this, term, expr.type);
            return fits ? Result(term) : std::nullopt;
          },
          [&](const Match& node) -> Result {
            const Result subject = evaluate(node.subject);
            if (!subject) return std::nullopt;
            const std::span<const Value> items = subject->items();
            if (items.front().asInt() != static_cast<Int>(node.constructor))
              return expr.type == boolType ? Result(Value::boolean(true)) : std::nullopt;
            return within(node.arguments, items.subspan(1), [&] { return evaluate(node.body); });
          }},
      expr.node);
}

Evaluator::Result Evaluator::call(const Expr& expr, const Call& node) {
  const Function& function = model_.functions[node.function];
  if (Result bound = declaredBound(model_, *this, node)) return bound;
  const auto arguments = evaluateAll(node.arguments);
  if (!arguments) return std::nullopt;
  if (function.intrinsic) return invoke({model_, function, *arguments, expr.span}, randomState_);
  if (!function.body) {
    if (function.result == annotationType) return annotationOf(model_, function, *arguments);
    throw MissingValue(
        expr.span, function.result == goalType
                       ? "the evaluator cannot follow the recursive search '" + function.name + "'"
                       : "'" + function.name + "' has no definition");
  }
  const RecursionGuard guard(expr.span, function.name);
  const Effort effort(expr.span);
  Effort::step();
  return within(function.parameters, *arguments, [&]() -> Result {
    const bool fit = std::all_of(function.parameters.begin(), function.parameters.end(),
                                 [&](DeclId parameter) { return fitsDeclaration(parameter); });
    return fit ? evaluate(*function.body) : std::nullopt;
  });
}

Evaluator::Result Evaluator::let(const Expr& expr, const Let& node) {
  const auto bodyWith = [&](const Value& value) {
    return within({node.local}, {&value, 1}, [&]() -> Result {
      if (expr.type == boolType) return connective({Op::And, {node.condition, node.body}});
      return holds(node.condition) ? evaluate(node.body) : std::nullopt;
    });
  };
  if (model_[node.value].as(Op::Unknown) != nullptr) {
    const Binder binder = [&](DeclId id, Result value) { bind(id, std::move(value)); };
    return overAllValues(model_, *this, binder, node, bodyWith);
  }
  const Result value = evaluate(node.value);
  return value ? bodyWith(*value) : std::nullopt;
}

bool Evaluator::forEachBinding(std::span<const Clause> clauses,
                               const std::function<void(bool)>& visit) {
  return bindFrom(clauses, true, visit);
}

bool Evaluator::bindFrom(std::span<const Clause> clauses, bool filtersDefined,
                         const std::function<void(bool)>& visit) {
  if (clauses.empty()) {
    visit(filtersDefined);
    return true;
  }
  const Clause& clause = clauses.front();
  const Result value = evaluate(clause.expr);
  if (!clause.binder) {
    if (value && !value->asBool()) return true;
    return bindFrom(clauses.subspan(1), filtersDefined && value, visit);
  }
  if (!value) return false;
  const Result outer = local(*clause.binder).value;
  bool setsDefined = true;
  const TypeId type = model_[*clause.binder].type;
  const bool hasOwnOrder = extensionOf(model_, type) != nullptr;
  const std::vector<Value> ordered =
      hasOwnOrder ? membersInOrder(model_, *value, type) : std::vector<Value>();
  for (const Value& member : hasOwnOrder ? ordered : value->items()) {
    Effort::step();
    bind(*clause.binder, member);
    setsDefined = bindFrom(clauses.subspan(1), filtersDefined, visit) && setsDefined;
  }
  bind(*clause.binder, outer);
  return setsDefined;
}

Evaluator::Result Evaluator::quantify(const Fold& node) {
  const bool decisive = node.reduction == Reduction::Exists;
  const bool strict = model_.semantics == Semantics::Strict;
  bool decided = false;
  bool undefined = false;
  const bool setsDefined = forEachBinding(node.clauses, [&](bool filtersDefined) {
    if (decided && !strict) return;
    const Result body = evaluate(node.body);
    const bool decides = body && body->asBool() == decisive;
    // An undefined filter is a premise of `forall` and a conjunct of `exists`.
    if (!body || (!filtersDefined && (strict || decides))) {
      undefined = true;
    } else if (decides) {
      decided = true;
    }
  });
  if (!setsDefined || (undefined && (strict || !decided))) return std::nullopt;
  return Value::boolean(decided == decisive);
}

/// The index set of an array is known without its cells, but a generator needs them all.
bool Evaluator::areSourcesDefined(const Expr& expr, const Fold& node) {
  bool defined = true;
  for (std::size_t i = 0; i < node.clauses.size(); ++i) {
    const Operation* indices = model_[node.clauses[i].expr].as(Op::IndexSet);
    if (indices == nullptr) continue;
    const ExprId array = indices->operands[0];
    if (model_[array].as<Ref>() != nullptr || (expr.isFixed() && !model_[array].isFixed()))
      continue;
    forEachBinding(std::span(node.clauses).first(i),
                   [&](bool) { defined = defined && evaluate(array); });
  }
  return defined;
}

Evaluator::Result Evaluator::fold(const Expr& expr, const Fold& node) {
  const Effort effort(expr.span);
  if (!areSourcesDefined(expr, node)) return std::nullopt;
  if (node.reduction == Reduction::Forall || node.reduction == Reduction::Exists)
    return quantify(node);
  if (node.reduction == Reduction::List) return list(node);
  std::vector<Value> values;
  std::size_t parts = 0;
  bool defined = true;
  const bool setsDefined = forEachBinding(node.clauses, [&](bool filtersDefined) {
    Result value = evaluate(node.body);
    defined = defined && filtersDefined && value;
    if (!defined) return;
    parts += value->components().size();
    checkSize(parts, expr.span);
    values.push_back(std::move(*value));
  });
  if (!defined || !setsDefined) return std::nullopt;

  const std::size_t count = values.size();
  if (node.reduction == Reduction::Collect) return Value::set(std::move(values));
  if (node.reduction == Reduction::AllDifferent) {
    return Value::boolean(Value::set(std::move(values)).items().size() == count);
  }
  const Op op = node.reduction == Reduction::Sum       ? Op::Add
                : node.reduction == Reduction::Minimum ? Op::Min
                                                       : Op::Max;
  Result result;
  if (op == Op::Add) result = expr.type == floatType ? Value::real(0) : Value::integer(0);
  for (const Value& value : values) result = result ? onValues(expr, op, {*result, value}) : value;
  return result;
}

}  // namespace calque::ir
