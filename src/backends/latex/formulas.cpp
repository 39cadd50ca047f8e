#include "backends/latex/formulas.hpp"

#include <fmt/core.h>

#include <array>

#include "backends/latex/names.hpp"
#include "ir/notation.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace calque::backends::latex {
namespace {

using ir::ExprId;
using ir::Op;
using ir::TypeKind;
using ir::Value;

constexpr std::string_view naturals = "\\mathbb{N}";

std::string_view comparisonSymbol(Op op) {
  switch (op) {
    case Op::Equal: return "=";
    case Op::NotEqual: return "\\neq";
    case Op::Less: return "<";
    case Op::LessEqual: return "\\leq";
    case Op::Greater: return ">";
    default: return "\\geq";
  }
}

std::string valuesOf(const ir::Model& model, std::span<const Value> values, ir::TypeId type,
                     Span span) {
  std::vector<std::string> parts;
  for (const Value& value : values) parts.push_back(valueOf(model, value, type, span).text);
  return commaSeparated(parts);
}

std::string rowsOf(const ir::Model& model, std::span<const Value> indexSets,
                   std::span<const Value> cells, ir::TypeId type, Span span) {
  if (indexSets.size() == 1) return "[" + valuesOf(model, cells, type, span) + "]";
  std::vector<std::string> rows(indexSets.front().items().size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const std::size_t length = cells.size() / rows.size();
    rows[row] =
        rowsOf(model, indexSets.subspan(1), cells.subspan(row * length, length), type, span);
  }
  return "[" + commaSeparated(rows) + "]";
}

}  // namespace

void refuse(Span span, std::string_view what) {
  throw Error(span, fmt::format("the target latex writes ESRA's notation, which has no {}", what));
}

std::string Math::at(Level least) const {
  if (level >= least) return text;
  // Brackets that grow by themselves would keep the line from breaking between them.
  const bool isTall = text.find("\\sum") != std::string::npos;
  return isTall ? "\\Bigl( " + text + " \\Bigr)" : "(" + text + ")";
}

std::string commaSeparated(const std::vector<std::string>& parts) {
  constexpr std::size_t shortList = 60;
  std::string text = join(parts, ", ");
  return text.size() > shortList ? join(parts, ",\\allowbreak ") : text;
}

Math valueOf(const ir::Model& model, const Value& value, ir::TypeId type, Span span) {
  switch (model[type].kind) {
    case TypeKind::Bool: return {value.asBool() ? "\\mathrm{true}" : "\\mathrm{false}"};
    case TypeKind::Int:
      return {std::to_string(value.asInt()), value.asInt() < 0 ? Level::Prefix : Level::Atom};
    case TypeKind::Enum: return {literalText(ir::inSourceNotation(model, value, type))};
    case TypeKind::Set:
      return {"\\{" + valuesOf(model, value.items(), model.types.element(type), span) + "\\}"};
    case TypeKind::Array:
      return {rowsOf(model, value.asArray().indexSets, value.asArray().cells,
                     model.types.element(type), span)};
    case TypeKind::Tuple: {
      std::vector<std::string> parts;
      for (const Value& part : value.items()) {
        parts.push_back(valueOf(model, part, model[type].parts[parts.size()], span).text);
      }
      return {"(" + commaSeparated(parts) + ")"};
    }
    default: refuse(span, "values of this type");
  }
}

Math Formulas::operator()(ExprId id) const {
  const ir::Expr& expr = model_[id];
  if (const auto* node = expr.as<ir::Literal>()) {
    return valueOf(model_, node->value, expr.type, expr.span);
  }
  if (const auto* node = expr.as<ir::Ref>()) return reference(node->decl);
  if (const auto* node = expr.as<ir::Operation>()) return operation(expr, *node);
  if (const auto* node = expr.as<ir::Fold>()) return fold(expr, *node);
  if (const auto* node = expr.as<ir::Field>()) return field(*node);
  refuse(expr.span, "calls, lets or cases");
}

std::string Formulas::multiplicity(ExprId set) const {
  const ir::Operation* literal = model_[set].as(Op::SetOf);
  const bool isOne = literal != nullptr && literal->operands.size() == 1;
  std::string text = (*this)(isOne ? literal->operands.front() : set).text;
  return text == naturals ? "" : text;
}

Math Formulas::operation(const ir::Expr& expr, const ir::Operation& operation) const {
  using enum Level;
  const Operands operands = operation.operands;
  const auto operand = [&](std::size_t place) { return (*this)(operands[place]); };
  if (operation.op == Op::Equal || operation.op == Op::Member) {
    if (const ir::Fold* counted = asCount(operands[0])) return count(*counted, operands[1]);
  }
  if (ir::isComparison(operation.op)) {
    return chain(operands, comparisonSymbol(operation.op), Comparison, Product, Product);
  }
  switch (operation.op) {
    case Op::Not: return {"\\lnot " + operand(0).at(Prefix), Prefix};
    case Op::And: return chain(operands, "\\land", Conjunction, Conjunction, Conjunction);
    case Op::Or: return chain(operands, "\\lor", Disjunction, Disjunction, Disjunction);
    case Op::Implies: return chain(operands, "\\Rightarrow", Implication, Disjunction, Disjunction);
    case Op::Iff: return chain(operands, "\\Leftrightarrow", Implication, Disjunction, Disjunction);
    case Op::Negate: return {"-" + operand(0).at(Atom), Prefix};
    case Op::Abs: return {"\\lvert " + operand(0).text + " \\rvert"};
    case Op::Add: return chain(operands, "+", Addition, Addition, Multiplication);
    case Op::Subtract: return chain(operands, "-", Addition, Addition, Multiplication);
    case Op::Multiply: return chain(operands, "*", Multiplication, Multiplication, Prefix);
    case Op::FloorDivide: return chain(operands, "/", Multiplication, Multiplication, Prefix);
    case Op::FloorModulo: return chain(operands, "\\bmod", Multiplication, Atom, Atom);
    case Op::ExactRoot: return {"\\sqrt{" + operand(0).text + "}"};
    case Op::BoolToInt: return {"\\mathrm{boolToInt}(" + operand(0).text + ")"};
    case Op::Infimum: return {"\\mathrm{inf}"};
    case Op::Supremum: return {"\\mathrm{sup}"};
    case Op::Range: return range(operands);
    case Op::SetOf: return {"\\{" + listed(operands) + "\\}"};
    case Op::Product: return chain(operands, "\\times", Product, Atom, Atom);
    case Op::Member: return membership(operands[0], operands[1]);
    case Op::Cardinality: return {"\\mathrm{card}(" + operand(0).text + ")"};
    case Op::Image:
    case Op::Apply:
    case Op::Index: return application(operands[0], operands.subspan(1));
    case Op::Path: return application(operands[0], operands.subspan(1), "^{*}");
    case Op::TupleOf: {
      const std::vector<std::string> parts = components(operands);
      return {parts.size() == 1 ? parts.front() : "(" + commaSeparated(parts) + ")"};
    }
    case Op::ArrayOf: return {"[" + listed(operands) + "]"};
    case Op::ValueOf: return operand(0);
    default: refuse(expr.span, fmt::format("operator '{}'", ir::nameOf(operation.op)));
  }
}

Math Formulas::chain(Operands operands, std::string_view symbol, Level level, Level first,
                     Level others) const {
  std::vector<std::string> parts;
  for (const ExprId operand : operands) {
    parts.push_back((*this)(operand).at(parts.empty() ? first : others));
  }
  return {join(parts, fmt::format(" {} ", symbol)), level};
}

Math Formulas::range(Operands ends) const {
  if (model_[ends[1]].as(Op::Supremum) != nullptr) {
    if (model_[ends[0]].as(Op::Infimum) != nullptr) return {"\\mathbb{Z}"};
    if (model_.integerOf(ends[0]) == 0) return {std::string(naturals)};
  }
  return chain(ends, "\\ldots", Level::Range, Level::Addition, Level::Addition);
}

Math Formulas::membership(ExprId member, ExprId set) const {
  if (model_[set].as<ir::Ref>() != nullptr) return application(set, {&member, 1});
  return chain(std::array{member, set}, "\\in", Level::Comparison, Level::Product, Level::Product);
}

Math Formulas::application(ExprId function, Operands arguments, std::string_view mark) const {
  const std::vector<std::string> parts = components(arguments);
  return {fmt::format("{}{}({})", (*this)(function).at(Level::Atom), mark, commaSeparated(parts))};
}

std::string Formulas::listed(Operands operands) const {
  std::vector<std::string> parts;
  for (const ExprId operand : operands) parts.push_back((*this)(operand).text);
  return commaSeparated(parts);
}

}  // namespace calque::backends::latex
