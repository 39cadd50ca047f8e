// Operators and calls.
#include <algorithm>
#include <ranges>
#include <utility>

#include "backends/minizinc/shapes.hpp"
#include "backends/minizinc/unexpanded/writer.hpp"
#include "backends/minizinc/vocabulary.hpp"
#include "ir/dump.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

std::string symbolOf(Op op) {
  if (op == Op::TruncDivide) return "div";
  return op == Op::TruncRemainder ? "mod" : std::string(nameOf(op));
}

}  // namespace

Doc Writer::hanging(ExprId expr) {
  const Phrase written = phrase(expr);
  return written.level == Level::Atom ? written.doc : Doc::nest(2, written.doc);
}

Doc Writer::inOutput(ExprId expr) {
  const bool outer = std::exchange(isInOutput_, true);
  Doc doc = hanging(expr);
  isInOutput_ = outer;
  return doc;
}

/// ` :: "name"` if that is the only annotation of `expr`, which it then takes off.
Doc Writer::takeLabel(ExprId& expr) {
  const Operation* node = model_[expr].as(Op::Annotated);
  if (node == nullptr || node->operands.size() != 2) return {};
  const ExprId label = node->operands[1];
  if (model_[label].type != stringType || model_[label].as<Literal>() == nullptr) return {};
  expr = node->operands[0];
  return annotations({label});
}

Doc Writer::constraint(ExprId condition) {
  const Doc head = "constraint" + takeLabel(condition);
  return head + " " + hanging(condition);
}

Doc Writer::output(ExprId strings) {
  const Doc head = "output" + takeLabel(strings);
  return head + " " + inOutput(strings);
}

Doc Writer::annotations(const std::vector<ExprId>& list) {
  std::vector<Doc> parts;
  parts.reserve(list.size());
  for (const ExprId annotation : list) parts.push_back(" :: " + operand(annotation, Level::Atom));
  return Doc::concat(std::move(parts));
}

std::vector<Doc> Writer::each(const std::vector<ExprId>& exprs) {
  std::vector<Doc> parts;
  parts.reserve(exprs.size());
  for (const ExprId expr : exprs) parts.push_back(expression(expr));
  return parts;
}

Doc Writer::applied(const std::string& name, const std::vector<ExprId>& arguments) {
  const Expr* only = arguments.size() == 1 ? &model_[arguments.front()] : nullptr;
  if (only != nullptr && (only->as(Op::ArrayOf) != nullptr || only->as(Reduction::List) != nullptr))
    return name + "(" + expression(arguments.front()) + ")";
  return name + bracketed("(", each(arguments), ")");
}

Phrase Writer::phrase(ExprId id) {
  Phrase written = unconverted(id);
  if (!losesEnumeration(model_, id)) return written;
  return {toEnum(names_.ofEnumeration(model_.types.innermost(model_[id].type)), written.doc)};
}

Phrase Writer::unconverted(ExprId id) {
  const Expr& expr = model_[id];
  if (const auto element = elements_.find(id); element != elements_.end())
    return {names_.of(element->second)};
  if (const auto* node = expr.as<Literal>()) return literal(node->value, expr.type, expr.span);
  if (const auto* node = expr.as<Ref>()) return {names_.of(node->decl)};
  if (const auto* node = expr.as<Operation>()) return operation(id, *node);
  if (const auto* node = expr.as<Fold>()) return {fold(*node)};
  if (const auto* node = expr.as<Call>()) return call(*node);
  if (expr.as<Let>() != nullptr) return let(id);
  throw Error(expr.span,
              "target 'minizinc' cannot express values of type " + dump(model_, expr.type));
}

/// Operators of one level, flattened along their left operands.
Phrase Writer::chain(const Operation& node, Level level) {
  const auto continues = [&](const Operation& link) {
    const auto isAdditive = [](Op op) { return op == Op::Add || op == Op::Subtract; };
    return link.op == node.op || (isAdditive(link.op) && isAdditive(node.op));
  };
  const bool associates = level == Level::And || level == Level::Concat;
  const Level tighter = associates ? level : operandsOf(level);
  std::vector<std::pair<Op, ExprId>> links;
  ExprId first{};
  for (const Operation* link = &node; link != nullptr;) {
    for (std::size_t i = link->operands.size(); i-- > 1;)
      links.emplace_back(link->op, link->operands[i]);
    first = link->operands[0];
    link = model_[first].as<Operation>();
    if (link != nullptr && (link->operands.empty() || !continues(*link))) link = nullptr;
  }
  std::vector<Doc> parts{
      operand(first, level == Level::Sum || level == Level::Product ? level : tighter)};
  parts.reserve(links.size() + 1);
  for (const auto& link : std::views::reverse(links)) {
    parts.push_back(symbolOf(link.first) + " " + operand(link.second, tighter));
  }
  return {level <= Level::And ? Doc::group(Doc::join(parts, Doc::line())) : Doc::fill(parts, ""),
          level};
}

Phrase Writer::binary(const std::string& symbol, Level level, const std::vector<ExprId>& operands) {
  // Versions of MiniZinc disagree about the precedence of `intersect`.
  const Level tighter = symbol == "intersect" ? Level::Unary : operandsOf(level);
  const Doc left = operand(operands[0], tighter);
  const Doc right = operand(operands[1], tighter);
  if (level == Level::Range) return {left + symbol + right, level};
  return {infixed(left, symbol, right), level == Level::Unary ? Level::Let : level};
}

std::optional<Phrase> Writer::operatorCall(const std::string& name, const Call& node) {
  using enum Level;
  static const std::map<std::string, Level> levels{
      {"<->", Iff},         {"->", Implies},     {"<-", Implies},    {"\\/", Or},
      {"xor", Or},          {"/\\", And},        {"=", Comparison},  {"!=", Comparison},
      {"<", Comparison},    {"<=", Comparison},  {">", Comparison},  {">=", Comparison},
      {"~=", Comparison},   {"~!=", Comparison}, {"in", In},         {"subset", In},
      {"superset", In},     {"union", Union},    {"diff", Union},    {"symdiff", Union},
      {"intersect", Union}, {"..", Range},       {"..<", Range},     {"<..", Range},
      {"<..<", Range},      {"+", Sum},          {"-", Sum},         {"~+", Sum},
      {"~-", Sum},          {"*", Product},      {"/", Product},     {"div", Product},
      {"mod", Product},     {"~*", Product},     {"~/", Product},    {"~div", Product},
      {"++", Concat},       {"^", Unary},        {"default", Unary}, {"not", Unary}};
  const auto level = levels.find(name);
  if (level == levels.end()) return std::nullopt;
  if (node.arguments.size() == 2) return binary(name, level->second, node.arguments);
  if (level->second == Range) return Phrase{applied("'" + name + "'", node.arguments)};
  return Phrase{name + (name == "not" ? " " : "") + operand(node.arguments[0], Atom), Unary};
}

Phrase Writer::call(const Call& node) {
  const Function& callee = model_.functions[node.function];
  std::string name = callee.name;
  if (!callee.isStandard) {
    name = names_.of(node.function);
    if (std::find(called_.begin(), called_.end(), node.function) == called_.end())
      called_.push_back(node.function);
  } else if (isEnumConstructor(model_, callee)) {
    if (!name.ends_with("⁻¹")) name = identifier(name);
  } else if (std::optional<Phrase> written = operatorCall(name, node)) {
    return std::move(*written);
  } else if (const std::optional<Helper> helper = helperNamed(name)) {
    support_.use(*helper, false);
  } else if (!callee.header.empty()) {
    const std::optional<Global> global = globalFor(model_, callee);
    support_.include(global ? global->header : callee.header);
  }
  const bool isName = node.arguments.empty() && callee.result == annotationType && !callee.body;
  return {isName ? Doc(name) : applied(name, node.arguments)};
}

Phrase Writer::helper(Helper which, ExprId id) {
  return {applied(support_.use(which, model_[id].isFixed()), model_[id].as<Operation>()->operands)};
}

/// What MiniZinc coerces by itself is left to it.
Phrase Writer::coercion(ExprId id, ExprId from) {
  const auto memberType = [&](ExprId expr) {
    const TypeId cell = model_.types.innermost(model_[expr].type);
    return model_.types.is(cell, TypeKind::Set) ? model_.types.element(cell) : cell;
  };
  const TypeId type = model_[id].type;
  const bool isLiteral = model_[from].as<Literal>() != nullptr;
  if (const std::optional<Int> number = model_.integerOf(from); number && type == floatType)
    return literal(Value::real(static_cast<double>(*number)), type, model_[id].span);
  if (type == floatType && model_[from].type == intType) return {applied("int2float", {from})};
  const bool isNumberless = isLiteral && model_[from].as<Literal>()->value.isAbsent();
  if (model_.types.is(memberType(id), TypeKind::Enum) && memberType(from) != memberType(id) &&
      !isNumberless) {
    const std::string& enumeration = names_.ofEnumeration(memberType(id));
    if (model_[id].isFixed() || !model_.types.is(type, TypeKind::Set))
      return {toEnum(enumeration, expression(from))};
    return {support_.use(Helper::MembersIn, false) +
            bracketed("(", {enumeration, expression(from)}, ")")};
  }
  return memberType(id) == intType ? unconverted(from) : phrase(from);
}

/// An end that is computed may lie outside its enumeration, as long as the range is empty.
Phrase Writer::range(std::vector<ExprId> ends) {
  const TypeId type = model_[ends[0]].type;
  bool isComputed = false;
  for (ExprId& end : ends) {
    const Operation* cast = model_[end].as(Op::Cast);
    if (cast == nullptr || !model_.types.is(type, TypeKind::Enum)) continue;
    end = cast->operands[0];
    isComputed = true;
  }
  Phrase written = binary("..", Level::Range, ends);
  if (!isComputed) return written;
  return {toEnum(names_.ofEnumeration(type), written.doc)};
}

Doc Writer::conditional(const Operation& node) {
  std::vector<Branch> branches;
  ExprId otherwise{};
  for (const Operation* link = &node; link != nullptr; link = model_[otherwise].as(Op::If)) {
    branches.push_back({expression(link->operands[0]), expression(link->operands[1])});
    otherwise = link->operands[2];
  }
  return ifThenElse(branches, expression(otherwise));
}

Phrase Writer::operation(ExprId id, const Operation& node) {
  const std::vector<ExprId>& operands = node.operands;
  if (isComparison(node.op)) return binary(symbolOf(node.op), Level::Comparison, operands);
  switch (node.op) {
    case Op::Not: return {"not " + operand(operands[0], Level::Atom), Level::Unary};
    case Op::And:
    case Op::Or:
      if (operands.empty()) return {node.op == Op::And ? "true" : "false"};
      if (operands.size() == 1) return phrase(operands[0]);
      return chain(node, node.op == Op::And ? Level::And : Level::Or);
    case Op::Implies: return binary("->", Level::Implies, operands);
    case Op::Iff: return binary("<->", Level::Iff, operands);
    case Op::If: return {conditional(node)};
    case Op::Member: return binary("in", Level::In, operands);
    case Op::Union: return chain(node, Level::Union);
    case Op::Range: return range(operands);
    case Op::Default: return binary("default", Level::Unary, operands);
    case Op::Negate: return {"-" + operand(operands[0], Level::Atom), Level::Unary};
    case Op::Add:
    case Op::Subtract: return chain(node, Level::Sum);
    case Op::Multiply: return chain(node, Level::Product);
    case Op::TruncDivide:
    case Op::TruncRemainder:
      if (model_[operands[1]].as(Op::NonZero) == nullptr) return chain(node, Level::Product);
      return helper(node.op == Op::TruncDivide ? Helper::TruncDivide : Helper::TruncRemainder, id);
    case Op::NonZero: return helper(Helper::NonZero, id);
    case Op::Concat:
      if (const std::optional<Doc> text = interpolated(id)) return {*text};
      return chain(node, Level::Concat);
    case Op::Abs:
    case Op::Min:
    case Op::Max:
    case Op::Cardinality:
    case Op::Occurs: return {applied(symbolOf(node.op), operands)};
    case Op::ValueOf:
    case Op::ValueOrAny: return {applied("deopt", operands)};
    case Op::BoolToInt: return {applied("bool2int", operands)};
    case Op::Cast: return coercion(id, operands[0]);
    case Op::Infimum: return {"-infinity", Level::Unary};
    case Op::Supremum: return {"infinity"};
    case Op::Hull: {
      const Operation* listed = model_[operands[0]].as(Op::SetOf);
      const bool isOfOne = listed != nullptr && listed->operands.size() == 1;
      return {isOfOne ? applied("dom", listed->operands) : applied("ub", operands)};
    }
    case Op::SetOf: return {bracketed("{", each(operands), "}")};
    case Op::ArrayOf: return {bracketed("[", each(operands), "]")};
    case Op::Index: return {lookUp(node)};
    case Op::IndexSet: return {indexSet(id, node)};
    case Op::Reshape: return {reshaped(node)};
    case Op::Unknown:
    case Op::Within:
    case Op::Require:
    case Op::IsDefined: return restriction(id, node);
    case Op::Assert: {
      const bool isBare = model_.is(operands[2], true);
      return {applied("assert", {operands.begin(), operands.end() - (isBare ? 1 : 0)})};
    }
    case Op::Annotated: {
      const Doc value = operand(operands[0], Level::Atom);
      return {value + annotations({operands.begin() + 1, operands.end()}), Level::Unary};
    }
    default: throw Error(model_[id].span, "target 'minizinc' cannot express this");
  }
}

}  // namespace calque::backends::minizinc
