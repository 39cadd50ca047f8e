#include "verify/pins.hpp"

#include <algorithm>

namespace calque::verifying {
namespace {

using ir::ExprId;
using ir::Op;
using ir::Value;

class Pinner {
 public:
  explicit Pinner(const ir::Model& model) : model_(model), evaluator_(model) {}

  Pins take() { return std::move(pins_); }

  void pin(ExprId shown, const Value& value) {
    const ir::Expr& expr = model_[shown];
    if (expr.isFixed()) return;
    if (const auto* ref = expr.as<ir::Ref>()) return pinVariable(ref->decl, value);
    if (const ir::Fold* list = expr.as(ir::Reduction::List)) return pinList(*list, value);
    const auto* node = expr.as<ir::Operation>();
    if (node == nullptr) return;
    switch (node->op) {
      case Op::Cast:
        if (!keepsValue(expr.type, model_[node->operands[0]].type)) return;
        [[fallthrough]];
      case Op::BoolToInt:
      case Op::Annotated: return pin(node->operands[0], value);
      case Op::Reshape: {
        const ExprId inner = node->operands[0];
        const bool isList = model_[model_[inner].type].detail == 1;
        const std::vector<Value>& cells = value.asArray().cells;
        if (isList) pin(inner, Value::array({{Value::range(1, std::ssize(cells))}, cells}));
        return;
      }
      case Op::Index: return pinIndexed(shown, *node, value);
      case Op::TupleOf: return pinParts(node->operands, value.items());
      case Op::ArrayOf:
        return pinParts(node->operands, model_[expr.type].detail == 1 ? value.asArray().cells
                                                                      : rowsOf(value.asArray()));
      default: return;
    }
  }

 private:
  bool keepsValue(ir::TypeId to, ir::TypeId from) const {
    const ir::Types& types = model_.types;
    return types.is(to, ir::TypeKind::Array) == types.is(from, ir::TypeKind::Array) &&
           types.innermost(to) != ir::floatType;
  }

  static std::vector<Value> rowsOf(const ir::ArrayValue& array) {
    std::vector<Value> rows;
    const std::ptrdiff_t count = std::ssize(array.indexSets.front().items());
    for (auto first = array.cells.begin(); std::ssize(rows) < count;) {
      const auto last = first + std::ssize(array.cells) / count;
      rows.push_back(
          Value::array({{array.indexSets.begin() + 1, array.indexSets.end()}, {first, last}}));
      first = last;
    }
    return rows;
  }

  void pinParts(const std::vector<ExprId>& parts, const std::vector<Value>& values) {
    if (parts.size() != values.size()) return;
    for (std::size_t i = 0; i < parts.size(); ++i) pin(parts[i], values[i]);
  }

  void pinCell(ir::DeclId id, std::size_t place, const Value& value) {
    // A Boolean may be shown as a number.
    const bool isNumber =
        value.kind() == Value::Kind::Int && model_.types.innermost(model_[id].type) == ir::boolType;
    pins_.try_emplace({id, place}, isNumber ? Value::boolean(value.asInt() != 0) : value);
  }

  void pinVariable(ir::DeclId id, const Value& value) {
    const ir::Decl& decl = model_[id];
    const bool isChosen = decl.isFree() || !listedWithBlanks(model_, decl).empty();
    if (decl.dimensions.empty()) {
      return isChosen ? pinCell(id, 0, value) : pin(*decl.definition, value);
    }
    if (const std::optional<ExprId> whole = ir::wholeDefinition(model_, decl); whole && !isChosen) {
      return pin(*whole, value);
    }
    const std::vector<Value>& cells = value.asArray().cells;
    for (std::size_t i = 0; isChosen && i < cells.size(); ++i) pinCell(id, i, cells[i]);
  }

  void pinIndexed(ExprId shown, const ir::Operation& node, const Value& value) {
    const ir::Operation* listed = model_[node.operands[0]].as(Op::ArrayOf);
    if (listed != nullptr && node.operands.size() == 2 && model_[node.operands[1]].isFixed()) {
      const ir::Evaluator::Result place = evaluator_.evaluate(node.operands[1]);
      if (place && place->asInt() >= 1 && place->asInt() <= std::ssize(listed->operands))
        pin(listed->operands[static_cast<std::size_t>(place->asInt() - 1)], value);
      return;
    }
    const std::optional<Cell> first = firstCellOf(model_, evaluator_, shown);
    if (!first) return;
    auto [array, place] = *first;
    if (value.kind() != Value::Kind::Array) return pinCell(array, place, value);
    for (const Value& cell : value.asArray().cells) pinCell(array, place++, cell);
  }

  void pinList(const ir::Fold& list, const Value& value) {
    const auto isFixed = [&](const ir::Clause& each) { return model_[each.expr].isFixed(); };
    if (!std::all_of(list.clauses.begin(), list.clauses.end(), isFixed)) return;
    const std::vector<Value>& cells = value.asArray().cells;
    std::size_t place = 0;
    evaluator_.forEachBinding(list.clauses, [&](bool) {
      if (place < cells.size()) pin(list.body, cells[place++]);
    });
  }

  const ir::Model& model_;
  ir::Evaluator evaluator_;
  Pins pins_;
};

}  // namespace

std::optional<Cell> firstCellOf(const ir::Model& model, ir::Evaluator& evaluator, ExprId term) {
  const ir::Operation* node = model[term].as(Op::Index);
  const auto* variable = model[node != nullptr ? node->operands[0] : term].as<ir::Ref>();
  if (variable == nullptr || !model[variable->decl].isFree()) return std::nullopt;
  if (node == nullptr) return Cell{variable->decl, 0};
  std::vector<Value> indices;
  for (const ExprId index : std::span(node->operands).subspan(1)) {
    const auto known = model[index].isFixed() ? evaluator.evaluate(index) : std::nullopt;
    if (!known) return std::nullopt;
    indices.push_back(*known);
  }
  const auto sets = evaluator.indexSetsOf(model[variable->decl]);
  const auto place = sets ? ir::ArrayValue{*sets}.offset(indices) : std::nullopt;
  return place ? std::optional(Cell{variable->decl, *place}) : std::nullopt;
}

std::vector<ExprId> listedWithBlanks(const ir::Model& model, const ir::Decl& variable) {
  std::optional<ExprId> whole =
      variable.dimensions.empty() ? variable.definition : ir::wholeDefinition(model, variable);
  if (!whole) return {};
  while (const ir::Operation* reshaped = model[*whole].as(Op::Reshape))
    whole = reshaped->operands[0];
  const ir::Operation* array = model[*whole].as(Op::ArrayOf);
  std::vector<ExprId> cells = array != nullptr ? array->operands : std::vector{*whole};
  const auto isBlank = [&](ExprId cell) { return model[cell].as(Op::Unknown) != nullptr; };
  if (std::none_of(cells.begin(), cells.end(), isBlank)) cells.clear();
  return cells;
}

Pins pinsOf(const ir::Model& model, const Claim& claim) {
  Pinner pinner(model);
  for (std::size_t i = 0; i < claim.size(); ++i) {
    if (claim[i]) pinner.pin(model.view[i].value, *claim[i]);
  }
  return pinner.take();
}

}  // namespace calque::verifying
