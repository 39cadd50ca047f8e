#include "backends/minizinc/expressions.hpp"

#include <algorithm>
#include <utility>

#include "backends/minizinc/equivalences.hpp"
#include "backends/minizinc/shapes.hpp"
#include "backends/minizinc/weighted_truths.hpp"
#include "backends/patterns.hpp"
#include "ir/cells.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::minizinc {

using namespace ir;
using Place = Expressions::Place;

namespace {

/// The place of an operand that is neither a conjunct nor a term of a linear sum.
Place below(Place place) { return place == Place::Output ? place : Place::Nested; }

}  // namespace

Expressions::Expressions(const Model& model, Symbols& symbols, Support& support)
    : model_(model), symbols_(symbols), support_(support), hiddenCycles_(hiddenCyclesOf(model)) {}

Doc Expressions::print(ExprId expr, Place place) { return node(expr, place).doc; }

Doc Expressions::value(const Value& value, TypeId type) const {
  if (type == boolType) return value.asBool() ? "true" : "false";
  if (type == intType) return std::to_string(value.asInt());
  if (model_.types.is(type, TypeKind::Enum)) {
    return symbols_.members(model_.types.enumOf(type))[static_cast<std::size_t>(value.asInt() - 1)];
  }
  const std::vector<Value>& members = value.items();
  const TypeId element = model_.types.element(type);
  if (element == intType && members.size() > 3 && runsOf(value).size() == 1)
    return "(" + this->value(members.front(), element) + ".." +
           this->value(members.back(), element) + ")";
  std::vector<Doc> parts;
  parts.reserve(members.size());
  for (const Value& member : members) parts.push_back(this->value(member, element));
  return bracketed("{", parts, "}");
}

Phrase Expressions::node(ExprId id, Place place) {
  const Expr& expr = model_[id];
  if (place == Place::Typed && model_.types.is(expr.type, TypeKind::Enum) && !keepsItsType(id)) {
    return {asName(id, Place::Nested)};
  }
  if (const auto* literal = expr.as<Literal>()) {
    return {value(literal->value, expr.type),
            model_.integerOf(id).value_or(0) < 0 ? Level::Unary : Level::Atom};
  }
  if (const auto* ref = expr.as<Ref>()) {
    const bool isOpen = place == Place::Output && !expr.isFixed();
    return {isOpen ? "fix(" + symbols_.of(ref->decl) + ")" : symbols_.of(ref->decl)};
  }
  if (const auto* native = expr.as<Call>()) return {globalConstraint(*native)};
  if (const auto* reduced = expr.as<Fold>()) {
    const std::optional<Doc> size = sizeOfRows(*reduced, place);
    return {size ? *size : fold(*reduced, place)};
  }
  return operation(id, *expr.as<Operation>(), place);
}

Phrase Expressions::infix(const Operation& node, const char* symbol, Level level, Place place) {
  const bool associates = node.op == Op::And || node.op == Op::Union || node.op == Op::Concat;
  std::vector<Doc> parts;
  parts.reserve(node.operands.size());
  const Level least = associates ? level : operandsOf(level);
  for (const ExprId each : node.operands) {
    const bool isPremise = node.op == Op::Implies && parts.empty();
    parts.push_back(isPremise ? negated(each, place, least) : operand(each, place, least));
  }
  if (level > Level::And) return {infixed(parts[0], symbol, parts[1]), level};
  return {Doc::group(Doc::join(parts, Doc::line() + symbol + " ")), level};
}

/// MiniZinc takes no `xor` for a definition.
Phrase Expressions::equivalence(const Operation& node, Place place) {
  const auto isCyclic = [&](ExprId side) {
    const std::optional<DeclId> variable = declarationAt(model_, side);
    return variable && hiddenCycles_.contains(*variable);
  };
  const Place inner = below(place);
  if (place != Place::Root ||
      (std::ranges::none_of(node.operands, isCyclic) && !mayLoseVariable(model_, node))) {
    return node.op == Op::Iff ? infix(node, "<->", Level::Iff, inner)
                              : infix(node, "=", Level::Comparison, inner);
  }
  return {infixed("not " + operand(node.operands[0], inner, Level::Atom), "xor",
                  operand(node.operands[1], inner, Level::Unary)),
          Level::Iff};
}

Phrase Expressions::equation(const Operation& node, Place place) {
  const bool isEqual = node.op == Op::Equal;
  const bool isMisread =
      place == Place::Nested && (!isEqual || isNegated_) && mayWeighTruths(model_, node);
  if (!isMisread) return infix(node, isEqual ? "=" : "!=", Level::Comparison, place);
  const Doc holds = support_.use(Helper::Reified, false) + "(" +
                    Doc::align(infix(node, "=", Level::Comparison, place).doc) + ")";
  return isEqual ? Phrase{holds} : Phrase{"not " + holds, Level::Unary};
}

Doc Expressions::negated(ExprId formula, Place place, Level least) {
  const bool outer = std::exchange(isNegated_, true);
  Doc doc = operand(formula, place, least);
  isNegated_ = outer;
  return doc;
}

/// A chain of `+` and `-`, or of `*`, flattened along its left operands.
Phrase Expressions::arithmetic(const Operation& node, Place place) {
  const bool isProduct = node.op == Op::Multiply;
  const Level level = isProduct ? Level::Product : Level::Sum;
  const bool isLinear =
      !isProduct || model_[node.operands[0]].isFixed() || model_[node.operands[1]].isFixed();
  if (!isLinear || place == Place::Typed) place = below(place);
  std::vector<Doc> parts;
  ExprId first{};
  for (const Operation* link = &node; link != nullptr;) {
    const char* symbol = isProduct ? "* " : link->op == Op::Add ? "+ " : "- ";
    parts.push_back(symbol +
                    operand(link->operands[1], place, isProduct ? Level::Unary : Level::Product));
    first = link->operands[0];
    const auto* next = model_[first].as<Operation>();
    link = !isProduct && next != nullptr && (next->op == Op::Add || next->op == Op::Subtract)
               ? next
               : nullptr;
  }
  parts.push_back(operand(first, place, level));
  std::reverse(parts.begin(), parts.end());
  return {Doc::fill(parts, ""), level};
}

Phrase Expressions::division(ExprId id, const Operation& node, Place place) {
  const bool isQuotient = node.op == Op::TruncDivide;
  if (!model_[node.operands[1]].isFixed() && place != Place::Root) {
    return {helper(isQuotient ? Helper::TruncDivide : Helper::TruncRemainder, id, place)};
  }
  const Doc dividend = operand(node.operands[0], below(place), Level::Product);
  return {dividend + (isQuotient ? " div " : " mod ") +
              operand(node.operands[1], below(place), Level::Unary),
          Level::Product};
}

/// MiniZinc 2.6 half-reifies the operand of a reified `bool2int` the wrong way round.
Phrase Expressions::indicator(ExprId condition, Place place) {
  const bool isPlain = isPlainCell(model_, condition) && !readsSet(condition);
  if (isPlain || place == Place::Root)
    return {"bool2int(" + Doc::align(print(condition, below(place))) + ")"};
  return {"if " + Doc::align(print(condition, below(place))) + " then 1 else 0 endif"};
}

Doc Expressions::conditional(const Operation& node, Place place) {
  const Branch first{print(node.operands[0], below(place)), print(node.operands[1], place)};
  return ifThenElse({first}, print(node.operands[2], place));
}

Doc Expressions::call(const std::string& function, const std::vector<ExprId>& arguments,
                      Place place) {
  std::vector<Doc> parts;
  parts.reserve(arguments.size());
  for (const ExprId argument : arguments) parts.push_back(print(argument, below(place)));
  return function + bracketed("(", parts, ")");
}

Doc Expressions::helper(Helper which, ExprId id, Place place) {
  return call(support_.use(which, model_[id].isFixed()), model_[id].as<Operation>()->operands,
              place);
}

bool Expressions::isContiguous(ExprId set) const {
  const Expr& expr = model_[model_.unfolded(set)];
  return expr.as(Op::Range) != nullptr ||
         (expr.as<Ref>() != nullptr &&
          model_.enumerationDeclaredBy(expr.as<Ref>()->decl) != nullptr);
}

bool Expressions::isIndexedFromOne(ExprId set) const {
  const Operation* range = model_[model_.unfolded(set)].as(Op::Range);
  return range == nullptr || model_.integerOf(range->operands[0]) == 1;
}

Doc Expressions::indexSet(ExprId set) {
  return isContiguous(set) ? print(set, Place::Nested) : "1.." + call("card", {set}, Place::Nested);
}

/// Whether MiniZinc gives a name, or a set of names, its enumeration type.
bool Expressions::keepsItsType(ExprId expr) const {
  if (const auto* ref = model_[expr].as<Ref>()) return !untypedBinders_.contains(ref->decl);
  const Operation* cell = model_[expr].as(Op::Index);
  return model_[expr].as<Literal>() != nullptr ||
         (cell != nullptr && model_[cell->operands[0]].as<Ref>() != nullptr);
}

Doc Expressions::asName(ExprId term, Place place) {
  const TypeId type = model_[term].type;
  if (type == intType || keepsItsType(term)) return print(term, place);
  return toEnum(symbols_.ofEnumeration(type), print(term, place));
}

Doc Expressions::index(ExprId term, ExprId set, Place place) {
  if (isContiguous(set)) return asName(term, place);
  return call(support_.use(Helper::Position, model_[term].isFixed()), {term, set}, place);
}

Doc Expressions::lookUp(const Operation& node, Place place) {
  const auto* array = model_[node.operands[0]].as<Ref>();
  if (array == nullptr)
    return print(node.operands[0], below(place)) + "[" + print(node.operands[1], below(place)) +
           "]";
  std::vector<Doc> indices;
  for (const Dimension& dimension : model_[array->decl].dimensions) {
    indices.push_back(index(node.operands[indices.size() + 1], dimension.set, below(place)));
  }
  const Doc cell = subscripted(symbols_.of(array->decl), indices);
  return place == Place::Output && !model_[node.operands[0]].isFixed() ? "fix(" + cell + ")" : cell;
}

Phrase Expressions::operation(ExprId id, const Operation& node, Place place) {
  const std::vector<ExprId>& operands = node.operands;
  const Place inner = below(place);
  const Place side = place == Place::Typed ? inner : place;
  switch (node.op) {
    case Op::Not: return {"not " + negated(operands[0], inner, Level::Atom), Level::Unary};
    case Op::And: return infix(node, "/\\", Level::And, side);
    case Op::Or: return infix(node, "\\/", Level::Or, inner);
    case Op::Implies: return infix(node, "->", Level::Implies, inner);
    case Op::Iff: return equivalence(node, place);
    case Op::If: return {conditional(node, place)};
    case Op::Equal:
      return isEquivalence(model_, node) ? equivalence(node, place) : equation(node, side);
    case Op::NotEqual: return equation(node, side);
    case Op::Less: return infix(node, "<", Level::Comparison, side);
    case Op::LessEqual: return infix(node, "<=", Level::Comparison, side);
    case Op::Greater: return infix(node, ">", Level::Comparison, side);
    case Op::GreaterEqual: return infix(node, ">=", Level::Comparison, side);
    case Op::Member: return infix(node, "in", Level::In, side);
    case Op::Concat: return infix(node, "++", Level::Concat, inner);
    case Op::Union: return infix(node, "union", Level::Union, place);
    case Op::Negate: return {"-" + operand(operands[0], side, Level::Atom), Level::Unary};
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply: return arithmetic(node, place);
    case Op::TruncDivide:
    case Op::TruncRemainder: return division(id, node, place);
    case Op::FloorDivide: return {helper(Helper::FloorDivide, id, place)};
    case Op::FloorModulo: return {helper(Helper::FloorModulo, id, place)};
    case Op::FloorRoot: return {helper(Helper::FloorRoot, id, place)};
    case Op::Clamp: return {helper(Helper::Clamp, id, place)};
    case Op::NonZero: return {helper(Helper::NonZero, id, place)};
    case Op::Abs: return {call("abs", operands, place)};
    case Op::Min: return {call("min", operands, place)};
    case Op::Max: return {call("max", operands, place)};
    case Op::Cardinality: return {call("card", operands, place)};
    case Op::BoolToInt: return indicator(operands[0], place);
    case Op::Cast: return this->node(operands[0], inner);
    case Op::Infimum: return {"-infinity", Level::Unary};
    case Op::Supremum: return {"infinity"};
    case Op::Range:
      return {
          operand(operands[0], inner, Level::Sum) + ".." + operand(operands[1], inner, Level::Sum),
          Level::Range};
    case Op::Index:
      if (!readsSet(id)) return {lookUp(node, place)};
      return {operand(operands.back(), inner, Level::Sum) + " in " + rowOf(node, inner), Level::In};
    case Op::SetOf:
    case Op::ArrayOf: {
      std::vector<Doc> parts;
      parts.reserve(operands.size());
      for (const ExprId each : operands)
        parts.push_back(print(each, place == Place::Typed ? place : inner));
      return {node.op == Op::SetOf ? bracketed("{", parts, "}") : bracketed("[", parts, "]")};
    }
    default: throw Error(model_[id].span, "target 'minizinc' cannot express this");
  }
}

std::vector<Doc> Expressions::bind(const Clauses& clauses, Place place) {
  std::vector<Doc> generators;
  for (auto clause = clauses.begin(); clause != clauses.end();) {
    const ExprId set = clause->expr;
    const Doc members = print(set, below(place));
    std::vector<Doc> names;
    for (; clause != clauses.end() && clause->binder && clause->expr == set; ++clause) {
      names.emplace_back(symbols_.bind(*clause->binder));
      if (!keepsItsType(set)) untypedBinders_.insert(*clause->binder);
    }
    std::vector<Doc> filters;
    const bool isAlone =
        clause == clauses.end() || std::next(clause) == clauses.end() || std::next(clause)->binder;
    for (; clause != clauses.end() && !clause->binder; ++clause) {
      filters.push_back(operand(clause->expr, below(place), isAlone ? Level::Iff : Level::And));
    }
    Doc generator = Doc::join(names, ", ") + " in " + members;
    if (!filters.empty()) {
      generator = generator + Doc::line() + "where " +
                  Doc::align(Doc::group(Doc::join(filters, Doc::line() + "/\\ ")));
    }
    generators.push_back(Doc::group(generator));
  }
  return generators;
}

void Expressions::unbind(const Clauses& clauses) {
  for (const Clause& clause : clauses) {
    if (clause.binder) symbols_.unbind(*clause.binder);
  }
}

Doc Expressions::comprehension(const char* open, const Clauses& clauses, Place place,
                               const std::function<Doc()>& body, const char* close) {
  const std::vector<Doc> generators = bind(clauses, place);
  const Doc each = body();
  unbind(clauses);
  return minizinc::comprehension(open, each, generators, close);
}

/// The name of an array, if that says the same as the list of the values of `node`.
std::optional<Doc> Expressions::wholeArray(const Fold& node, Place place) const {
  const std::optional<ExprId> array = arraySweptBy(model_, node);
  if (!array || place == Place::Output || readsSet(node.body)) return std::nullopt;
  // A global constraint may depend on the indices of its arguments.
  if (node.reduction == Reduction::List && !isIndexedFromOne(node.clauses.front().expr))
    return std::nullopt;
  return symbols_.of(model_[*array].as<Ref>()->decl);
}

Doc Expressions::fold(const Fold& node, Place place) {
  const Place inner = below(place);
  const Place side = place == Place::Typed ? inner : place;
  const std::optional<Doc> whole = wholeArray(node, place);
  const auto reduced = [&](const char* function, ExprId body, Place where) {
    if (whole) return function + ("(" + *whole + ")");
    const std::vector<Doc> generators = bind(node.clauses, place);
    const Doc each = print(body, where);
    unbind(node.clauses);
    return generatorCall(function, generators, each);
  };
  const auto listed = [&](const char* open, Place where, const char* close) {
    return comprehension(open, node.clauses, place, [&] { return print(node.body, where); }, close);
  };
  switch (node.reduction) {
    case Reduction::Forall: return reduced("forall", node.body, side);
    case Reduction::Exists: return reduced("exists", node.body, inner);
    case Reduction::Minimum: return reduced("min", node.body, inner);
    case Reduction::Maximum: return reduced("max", node.body, inner);
    case Reduction::Sum: {
      const Operation* counted =
          place == Place::Root ? model_[node.body].as(Op::BoolToInt) : nullptr;
      return counted != nullptr ? reduced("sum", counted->operands[0], inner)
                                : reduced("sum", node.body, side);
    }
    case Reduction::Collect: return listed("{", place == Place::Typed ? place : inner, "}");
    case Reduction::List: return whole ? *whole : listed("[", inner, "]");
    case Reduction::AllDifferent:
      return support_.global("all_different") + "(" + (whole ? *whole : listed("[", inner, "]")) +
             ")";
  }
  return {};
}

}  // namespace calque::backends::minizinc
