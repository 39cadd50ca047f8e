// How `ValueReader` reads arrays.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/data/values.hpp"
#include "ir/evaluator.hpp"
#include "support/text.hpp"

namespace calque::frontends::data {
namespace {

using Shape = std::vector<ir::Value>;

/// How many levels of lists a cell of `type` has by itself.
std::size_t listLevelsOf(const ir::Model& model, ir::TypeId type) {
  return model.types.is(type, ir::TypeKind::Set) || model.types.is(type, ir::TypeKind::Tuple) ? 1
                                                                                              : 0;
}

/// The index sets from 1 of nested lists, as their first elements tell.
Shape shapeOfLists(const Datum& datum, std::size_t rank) {
  Shape shape;
  for (const List* list = datum.as<List>(); list != nullptr && shape.size() < rank;) {
    shape.push_back(ir::Value::range(1, std::ssize(*list)));
    list = list->empty() ? list : list->front().as<List>();
  }
  return shape;
}

std::string shapeInWords(const Shape& shape) {
  std::vector<std::string> sets;
  for (const ir::Value& set : shape) {
    const std::vector<ir::Value>& all = set.items();
    sets.push_back(all.empty() ? "{}"
                               : fmt::format("{}..{}", all.front().asInt(), all.back().asInt()));
  }
  return "[" + join(sets, ", ") + "]";
}

}  // namespace

/// A dimension over all integers takes its index set from `given`.
std::vector<ir::Value> ValueReader::indexSets(const Shape& given) const {
  ir::Evaluator evaluator(model_);
  // The evaluator would refuse to list a range as long as data can be.
  const auto isRange = [&](ir::ExprId set, const ir::Value& range) {
    const auto has = [&](std::size_t i) { return evaluator.contains(set, range.item(i)) == true; };
    return model_[model_.unfolded(set)].as(ir::Op::Range) != nullptr && range.size() > 0 &&
           evaluator.sizeOf(set) == static_cast<Int>(range.size()) && has(0) &&
           has(range.size() - 1);
  };
  Shape sets;
  for (const ir::Dimension& dimension : decl_->dimensions) {
    const ir::Operation* ends = model_[dimension.set].as(ir::Op::Range);
    if (ends != nullptr && model_[ends->operands[0]].as(ir::Op::Infimum) != nullptr) {
      sets.push_back(sets.size() < given.size() ? given[sets.size()] : ir::Value::range(1, 1));
    } else if (sets.size() < given.size() && isRange(dimension.set, given[sets.size()])) {
      sets.push_back(given[sets.size()]);
    } else if (ir::Evaluator::Result set = evaluator.evaluate(dimension.set)) {
      sets.push_back(std::move(*set));
    } else {
      throw Error(decl_->span, "no data fits '" + decl_->name + "': an index range is undefined");
    }
  }
  return sets;
}

ir::Value ValueReader::array(const Datum& datum) {
  const ir::TypeId type = model_.types.element(decl_->type);
  if (const auto* packed = datum.as<ir::Value>()) {
    ir::Value result = reindexed(*packed, datum.span);
    const auto isAsDeclared = [&](const ir::Value& each) {
      return type == ir::intType && each.kind() == ir::Value::Kind::Int;
    };
    const std::vector<ir::Value>& cells = result.asArray().cells;
    if (std::all_of(cells.begin(), cells.end(), isAsDeclared)) return result;
    ir::ArrayValue converted = result.asArray();
    for (ir::Value& each : converted.cells) each = cell(type, datumOf(each, datum.span));
    return ir::Value::array(std::move(converted));
  }
  const std::size_t rank = decl_->dimensions.size();
  const std::size_t ownLevels = listLevelsOf(model_, type);
  const Shape given = shapeOfLists(datum, rank + ownLevels);
  ir::ArrayValue result{indexSets(given)};
  const List* list = datum.as<List>();
  // MiniZinc also takes all cells in one list.
  if (list != nullptr && std::ssize(*list) == ir::cellCountOf(result.indexSets) &&
      (list->empty() || (given.size() == 1 && rank > 1 && list->size() > 1))) {
    for (const Datum& each : *list) result.cells.push_back(cell(type, each));
  } else {
    readCells(datum, 0, result);
  }
  return ir::Value::array(std::move(result));
}

void ValueReader::readCells(const Datum& datum, std::size_t dimension, ir::ArrayValue& array) {
  if (dimension == array.indexSets.size()) {
    return array.cells.push_back(cell(model_.types.element(decl_->type), datum));
  }
  const std::size_t size = array.indexSets[dimension].size();
  const auto* list = datum.as<List>();
  if (list == nullptr || list->size() != size) {
    throw mismatch(datum, fmt::format("a list of {}", size));
  }
  for (const Datum& each : *list) readCells(each, dimension + 1, array);
}

/// `value` with the declared index sets. Where its own start at 1, only their sizes count.
ir::Value ValueReader::reindexed(const ir::Value& value, Span span) const {
  const Shape& given = value.asArray().indexSets;
  Shape declared = indexSets(given);
  if (given == declared) return value;
  const auto fits = [](const ir::Value& own, const ir::Value& wanted) {
    return own == wanted || own == ir::Value::range(1, static_cast<Int>(wanted.size()));
  };
  if (!ir::isSameShape(given, declared) &&
      !std::equal(given.begin(), given.end(), declared.begin(), declared.end(), fits)) {
    throw Error(span, fmt::format("'{}' is declared with the indices {}, but its value has {}",
                                  decl_->name, shapeInWords(declared), shapeInWords(given)));
  }
  return ir::Value::array({std::move(declared), value.asArray().cells});
}

ir::Value ValueReader::computed(const Formula& formula, Span span) const {
  const ir::Evaluator::Result result = formula.typed
                                           ? ir::Evaluator(model_).evaluate(*formula.typed)
                                           : readFormula_(model_, sources_, span, decl_->type);
  if (!result) throw Error(span, "the value of '" + decl_->name + "' is undefined");
  return decl_->dimensions.empty() ? *result : reindexed(*result, span);
}

}  // namespace calque::frontends::data
