// What MiniZinc has beyond the core: global constraints and set variables.
#include <algorithm>
#include <map>

#include "backends/minizinc/expressions.hpp"
#include "ir/set_rows.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

const std::map<std::string, std::string>& globalsByNative() {
  static const std::map<std::string, std::string> globals{
      {"circuit_from_one", "circuit"},
      {"closed_cardinality", "global_cardinality"},
      {"inverse_from_one", "inverse"},
      {"lex_at_most", "lex_lesseq"},
      {"loads_from_one", "bin_packing_load"}};
  return globals;
}

}  // namespace

std::set<std::string> nativeNames() {
  std::set<std::string> names{"basic_diffn", "different_terms", "set_variables"};
  for (const auto& [native, global] : globalsByNative()) names.insert(native);
  return names;
}

Doc Expressions::globalConstraint(const Call& node) {
  const std::string& name = model_.functions[node.function].name;
  if (name == "basic_diffn") {
    support_.global("diffn");
    return call(support_.use(Helper::RectanglesApart, false), node.arguments, Place::Nested);
  }
  std::vector<Doc> arguments;
  arguments.reserve(node.arguments.size());
  for (const ExprId each : node.arguments)
    arguments.push_back(Doc::group(print(each, Place::Nested)));
  return support_.global(globalsByNative().at(name)) + bracketed("(", arguments, ")");
}

bool Expressions::readsSet(ExprId expr) const {
  const Operation* cell = model_[expr].as(Op::Index);
  const auto* array = cell != nullptr ? model_[cell->operands[0]].as<Ref>() : nullptr;
  return array != nullptr && holdsRowsAsSets(model_, array->decl);
}

Doc Expressions::rowOf(const Operation& cell, Place place) {
  const DeclId array = model_[cell.operands[0]].as<Ref>()->decl;
  std::vector<Doc> indices;
  for (std::size_t i = 1; i + 1 < cell.operands.size(); ++i)
    indices.push_back(index(cell.operands[i], model_[array].dimensions[i - 1].set, place));
  const Doc row = subscripted(symbols_.of(array), indices);
  return place == Place::Output ? "fix(" + row + ")" : row;
}

Doc Expressions::ownCell(DeclId array) {
  const std::vector<Dimension>& dimensions = model_[array].dimensions;
  const bool holdsSets = holdsRowsAsSets(model_, array);
  std::vector<Doc> indices;
  for (std::size_t i = 0; i < dimensions.size() - (holdsSets ? 1 : 0); ++i) {
    const Doc binder = symbols_.of(dimensions[i].binder);
    const ExprId set = dimensions[i].set;
    indices.push_back(isContiguous(set)
                          ? binder
                          : support_.use(Helper::Position, true) +
                                bracketed("(", {binder, print(set, Place::Nested)}, ")"));
  }
  const Doc cell = subscripted(symbols_.of(array), indices);
  return holdsSets ? symbols_.of(dimensions.back().binder) + " in fix(" + cell + ")" : cell;
}

std::optional<Doc> Expressions::sizeOfRows(const Fold& sum, Place place) {
  const Operation* counted = model_[sum.body].as(Op::BoolToInt);
  if (sum.reduction != Reduction::Sum || sum.clauses.size() != 1 || counted == nullptr)
    return std::nullopt;
  const Operation* both = model_[counted->operands[0]].as(Op::And);
  const std::vector<ExprId>& cells = (both != nullptr ? both : counted)->operands;
  const Clause& members = sum.clauses.front();
  const auto readsMember = [&](ExprId term) { return model_[term].mentions(*members.binder); };
  const auto isWholeRow = [&](ExprId cell) {
    if (!readsSet(cell)) return false;
    const std::vector<ExprId>& parts = model_[cell].as(Op::Index)->operands;
    const Decl& array = model_[model_[parts.front()].as<Ref>()->decl];
    return array.dimensions.back().set == members.expr &&
           model_[parts.back()].as<Ref>() != nullptr &&
           std::ranges::find_if(parts, readsMember) == std::prev(parts.end()) &&
           std::all_of(parts.begin() + 1, parts.end(), [&](ExprId each) {
             // Without members the rows are not read, and an index need not be in its set.
             return model_[each].as<Ref>() != nullptr && model_[each].isFixed() &&
                    !model_[each].freeLocals.empty();
           });
  };
  if (!std::ranges::all_of(cells, isWholeRow)) return std::nullopt;
  std::vector<Doc> rows;
  rows.reserve(cells.size());
  for (const ExprId cell : cells) {
    rows.push_back(
        rowOf(*model_[cell].as(Op::Index), place == Place::Output ? place : Place::Nested));
  }
  return "card(" + Doc::join(rows, " intersect ") + ")";
}

}  // namespace calque::backends::minizinc
