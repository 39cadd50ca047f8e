#include "solve/answers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "ir/program.hpp"
#include "solve/atoms.hpp"
#include "solve/failure.hpp"

namespace calque::solving {
namespace {

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  bool atEnd() {
    skipSpaces();
    return rest_.empty();
  }

  bool accept(std::string_view token) {
    skipSpaces();
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void expect(std::string_view token) {
    if (!accept(token)) throw BadAnswer(fmt::format("expected '{}'", token));
  }

  template <class Number = Int>
  Number number() {
    skipSpaces();
    Number value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc()) throw BadAnswer("expected a number");
    rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
    return value;
  }

 private:
  void skipSpaces() {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
  }

  std::string_view rest_;
};

ir::Value readValue(Scanner& scanner, const ir::Model& model, ir::TypeId type);

std::vector<ir::Value> readValues(Scanner& scanner, const ir::Model& model, ir::TypeId type) {
  std::vector<ir::Value> values;
  for (scanner.expect("["); !scanner.accept("]");) {
    if (!values.empty()) scanner.expect(",");
    values.push_back(readValue(scanner, model, type));
  }
  return values;
}

ir::Value readArray(Scanner& scanner, const ir::Model& model, const ir::Type& type) {
  ir::ArrayValue array;
  std::size_t cellCount = 1;
  scanner.expect("[");
  while (array.indexSets.size() < type.detail) {
    array.indexSets.push_back(ir::Value::set(readValues(scanner, model, ir::intType)));
    cellCount *= array.indexSets.back().items().size();
    scanner.expect(",");
  }
  array.cells = readValues(scanner, model, type.parts.front());
  if (array.cells.size() != cellCount) throw BadAnswer("an array has the wrong number of values");
  scanner.expect("]");
  return ir::Value::array(std::move(array));
}

ir::Value readValue(Scanner& scanner, const ir::Model& model, ir::TypeId type) {
  const ir::Type& shape = model[type];
  switch (shape.kind) {
    case ir::TypeKind::Array: return readArray(scanner, model, shape);
    case ir::TypeKind::Set: return ir::Value::set(readValues(scanner, model, shape.parts.front()));
    case ir::TypeKind::Option:
      return scanner.accept("<>") ? ir::Value() : readValue(scanner, model, shape.parts.front());
    case ir::TypeKind::Float: return ir::Value::real(scanner.number<double>());
    case ir::TypeKind::Bool: return ir::Value::boolean(scanner.number() != 0);
    default: return ir::Value::integer(scanner.number());
  }
}

/// The variables of an unexpanded model, whose shapes only the solver may know.
ir::Assignment readTyped(Scanner scanner, const ir::Model& model) {
  ir::Assignment assignment;
  scanner.expect("[");
  for (const ir::DeclId id : ir::reportedVariablesOf(model)) {
    if (!assignment.empty()) scanner.expect(",");
    assignment.emplace(id, readValue(scanner, model, model[id].type));
  }
  scanner.expect("]");
  if (!scanner.atEnd()) throw BadAnswer("expected the end of the line");
  return assignment;
}

}  // namespace

AnswerParser::AnswerParser(const ir::Model& model) : model_(model), evaluator_(model) {}

// Not before the first answer, since a model without solutions may have undefined index sets.
const std::vector<AnswerParser::Variable>& AnswerParser::variables() {
  if (!variables_) {
    variables_.emplace();
    for (const ir::DeclId id : ir::reportedVariablesOf(model_)) variables_->push_back(describe(id));
  }
  return *variables_;
}

AnswerParser::Variable AnswerParser::describe(ir::DeclId id) {
  const ir::Decl& decl = model_[id];
  std::optional<std::vector<ir::Value>> indexSets = evaluator_.indexSetsOf(decl);
  if (!indexSets) throw BadAnswer(fmt::format("'{}' can have no value", decl.name));
  std::size_t cellCount = 1;
  for (const ir::Value& set : *indexSets) cellCount *= set.items().size();
  const ir::TypeId cell = decl.dimensions.empty() ? decl.type : model_.types.element(decl.type);
  const ir::Value blank = cell == ir::boolType ? ir::Value::boolean(false) : ir::Value();
  return {.id = id,
          .blank = {std::move(*indexSets), std::vector(cellCount, blank)},
          .isBoolean = model_.types.innermost(cell) == ir::boolType,
          .mayBeAbsent = decl.where || model_.types.is(cell, ir::TypeKind::Option)};
}

ir::Value AnswerParser::cellValue(const Variable& variable, Int number) {
  const ir::Decl& decl = model_[variable.id];
  if (variable.isBoolean) {
    if (number == 0 || number == 1) return ir::Value::boolean(number == 1);
  } else {
    const auto* domain = std::get_if<ir::ElementOf>(&decl.domain);
    ir::Value value = ir::Value::integer(number);
    if (domain == nullptr || evaluator_.contains(domain->set, value).value_or(false)) return value;
  }
  throw BadAnswer(fmt::format("{} is outside the domain of '{}'", number, decl.name));
}

ir::Value AnswerParser::wholeValue(const Variable& variable, std::vector<ir::Value> cells) const {
  const auto isAbsent = [](const ir::Value& cell) { return cell.isAbsent(); };
  if (cells.size() != variable.blank.cells.size() ||
      (!variable.mayBeAbsent && std::any_of(cells.begin(), cells.end(), isAbsent))) {
    throw BadAnswer(fmt::format("'{}' has the wrong number of values", model_[variable.id].name));
  }
  if (variable.blank.indexSets.empty()) return cells.front();
  return ir::Value::array({variable.blank.indexSets, std::move(cells)});
}

ir::Assignment AnswerParser::fromLists(std::string_view text) {
  Scanner scanner(text);
  if (model_.needsExpansion) return readTyped(scanner, model_);
  ir::Assignment assignment;
  scanner.expect("[");
  for (const Variable& variable : variables()) {
    if (!assignment.empty()) scanner.expect(",");
    scanner.expect("[");
    std::vector<ir::Value> cells;
    cells.reserve(variable.blank.cells.size());
    while (!scanner.accept("]")) {
      if (!cells.empty()) scanner.expect(",");
      cells.push_back(cellValue(variable, scanner.number()));
    }
    assignment.emplace(variable.id, wholeValue(variable, std::move(cells)));
  }
  scanner.expect("]");
  if (!scanner.atEnd()) throw BadAnswer("expected the end of the line");
  return assignment;
}

ir::Assignment AnswerParser::fromCells(std::string_view text) {
  if (ir::hasRules(model_)) return readAnswerSet(model_, text);
  if (!text.empty() && !text.starts_with("cell(")) throw BadAnswer("");
  const std::vector<Variable>& all = variables();
  std::vector<std::vector<ir::Value>> cells;
  cells.reserve(all.size());
  for (const Variable& variable : all) cells.push_back(variable.blank.cells);

  std::vector<ir::Value> indices;
  for (Scanner scanner(text); !scanner.atEnd();) {
    scanner.expect("cell(");
    const auto number = static_cast<std::size_t>(scanner.number());
    if (number >= all.size()) throw BadAnswer("there is no such variable");
    const Variable& variable = all[number];
    indices.resize(variable.blank.indexSets.size());
    for (ir::Value& index : indices) {
      scanner.expect(",");
      index = ir::Value::integer(scanner.number());
    }
    const std::optional<std::size_t> place = variable.blank.offset(indices);
    if (!place || cells[number][*place] != variable.blank.cells[*place]) {
      throw BadAnswer(fmt::format("a cell of '{}' is wrong or repeated", model_[variable.id].name));
    }
    scanner.expect(",");
    cells[number][*place] = cellValue(variable, scanner.number());
    scanner.expect(")");
  }

  ir::Assignment assignment;
  for (std::size_t i = 0; i < all.size(); ++i) {
    assignment.emplace(all[i].id, wholeValue(all[i], std::move(cells[i])));
  }
  return assignment;
}

}  // namespace calque::solving
