#include <utility>

#include "backends/backend.hpp"
#include "backends/comments.hpp"
#include "backends/minizinc/long_lists.hpp"
#include "backends/minizinc/output_item.hpp"
#include "backends/minizinc/search_annotation.hpp"
#include "backends/minizinc/shapes.hpp"
#include "backends/minizinc/unexpanded/listing.hpp"
#include "backends/minizinc/vocabulary.hpp"
#include "ir/notation.hpp"
#include "ir/set_rows.hpp"
#include "ir/traverse.hpp"

namespace calque::backends {
namespace minizinc {
namespace {

using namespace ir;
using Place = Expressions::Place;

class Program {
 public:
  Program(const Model& model, const PrintOptions& options)
      : model_(model),
        options_(options),
        symbols_(model),
        expressions_(model, symbols_, support_) {}

  std::string print() {
    if (options_.purpose == Purpose::Data) return opening(options_, true) + "\n" + data();
    std::string body = items();
    body += apart(solveItem());
    body += apart(options_.purpose == Purpose::Solve ? cellOutput(model_, symbols_, expressions_)
                                                     : viewOutput(model_, symbols_, expressions_));
    const std::string values = model_.hasData ? data() : "";
    return opening(options_, !model_.hasData) + apart(commentBlock(model_.leadingComments)) +
           apart(support_.includes()) + body + apart(commentBlock(model_.trailingComments)) +
           support_.definitions() + (values.empty() ? "" : "\n% Data\n" + values);
  }

 private:
  std::string items() {
    std::string text;
    bool afterPlainDeclaration = false;
    for (const Item& item : model_.items) {
      const auto* declared = std::get_if<Declaration>(&item.content);
      const std::string comments = commentBlock(commentsOf(item));
      const bool isPlain = declared != nullptr && comments.empty();
      if (!item.continues && !(isPlain && afterPlainDeclaration)) text += "\n";
      afterPlainDeclaration = declared != nullptr && item.description.empty() && !item.continues;
      text += comments;
      text += declared != nullptr ? declaration(declared->decl)
                                  : constraint(std::get<Constraint>(item.content).condition);
    }
    return text;
  }

  std::string constraint(ExprId condition) {
    if (const Operation* conjunction = model_[condition].as(Op::And)) {
      std::string text;
      for (const ExprId operand : conjunction->operands) text += constraint(operand);
      return text;
    }
    const Doc printed = expressions_.print(condition, Place::Root);
    const bool indentsItself =
        model_[condition].as<Operation>() == nullptr || model_[condition].as(Op::If) != nullptr;
    return asItem("constraint " + (indentsItself ? printed : Doc::nest(2, printed)));
  }

  std::string solveItem() {
    const Doc solve = "solve" + searchAnnotation(model_, symbols_);
    if (model_.objectives.empty()) return asItem(Doc::group(solve + Doc::line() + "satisfy"));
    const Objective& objective = model_.objectives.front();
    const char* direction = objective.direction == Direction::Minimise ? "minimize " : "maximize ";
    return commentBlock(objective.comments) +
           asItem(assignment("var int: " + symbols_.objective(),
                             expressions_.print(objective.cost, Place::Root))) +
           asItem(Doc::group(solve + Doc::line() + direction + symbols_.objective()));
  }

  static Doc assignment(const Doc& target, const Doc& value) { return target + " = " + value; }

  Doc baseType(TypeId type) const {
    if (model_.types.is(type, TypeKind::Set))
      return "set of " + baseType(model_.types.element(type));
    return type == boolType ? "bool" : type == intType ? "int" : symbols_.ofEnumeration(type);
  }

  /// A defined cell needs no domain.
  Doc cellType(const Decl& decl) {
    const TypeId cell = model_.cellTypeOf(decl);
    const char* inst = decl.role == Role::Variable ? "var " : "";
    const auto* element = std::get_if<ElementOf>(&decl.domain);
    const bool isRestricted =
        element != nullptr && (decl.isFree() || (decl.role == Role::Parameter &&
                                                 !restrictsNothing(model_, element->set)));
    return inst + (isRestricted ? expressions_.print(element->set, Place::Typed) : baseType(cell));
  }

  std::vector<Doc> indexSets(const Decl& decl) {
    std::vector<Doc> sets;
    sets.reserve(decl.dimensions.size());
    for (const Dimension& dimension : decl.dimensions)
      sets.push_back(expressions_.indexSet(dimension.set));
    return sets;
  }

  /// `cells` with the index sets of `decl`.
  Doc shaped(const Decl& decl, const Doc& cells) {
    const bool isList =
        decl.dimensions.size() == 1 && expressions_.isIndexedFromOne(decl.dimensions[0].set);
    return isList ? cells : withIndexSets(indexSets(decl), cells, decl.span);
  }

  Doc definition(const Decl& decl) {
    const auto cell = [&] { return expressions_.print(*decl.definition, Place::Typed); };
    if (decl.dimensions.empty()) return Doc::nest(2, cell());
    return shaped(decl,
                  expressions_.comprehension("[", cellClauses(decl), Place::Nested, cell, "]"));
  }

  /// A table too long for a line gets a line for each row.
  Doc value(const Decl& decl) {
    if (decl.dimensions.empty()) return expressions_.value(*decl.value, decl.type);
    const ArrayValue& array = decl.value->asArray();
    if (isLongList(array, model_.types.element(decl.type))) return shaped(decl, longList(array));
    const std::size_t rowLength = array.indexSets.back().size();
    std::vector<Doc> rows;
    std::vector<Doc> row;
    for (const Value& cell : array.cells) {
      row.push_back(expressions_.value(cell, model_.types.element(decl.type)));
      if (row.size() == rowLength) rows.push_back(Doc::fill(std::exchange(row, {}), ","));
    }
    return shaped(
        decl, Doc::group("[" + Doc::nest(2, Doc::softLine() + Doc::join(rows, "," + Doc::line())) +
                         Doc::softLine() + "]"));
  }

  Doc members(EnumId id) const {
    const std::vector<std::string>& names = symbols_.members(id);
    return bracketed("{", {names.begin(), names.end()}, "}");
  }

  Doc spellings(EnumId id) const {
    std::vector<Doc> strings;
    for (const Value& member : model_.enumerations[id].members)
      strings.emplace_back(stringLiteral(memberInSource(model_, member)));
    return bracketed("[", strings, "]");
  }

  EnumId enumerationOf(const Decl& all) const {
    return model_.types.enumOf(model_.types.element(all.type));
  }

  std::string enumeration(DeclId id) {
    const EnumId names = enumerationOf(model_[id]);
    const bool isListed = model_[id].role == Role::Constant;
    const Doc head = "enum " + symbols_.of(id);
    std::string text = asItem(isListed ? assignment(head, members(names)) : head);
    if (const std::string* table = symbols_.spellingTable(names)) {
      const Doc tableHead = "array[" + symbols_.of(id) + "] of string: " + *table;
      text += asItem(isListed ? assignment(tableHead, spellings(names)) : tableHead);
    }
    return text;
  }

  std::string declaration(DeclId id) {
    if (model_.enumerationDeclaredBy(id) != nullptr) return enumeration(id);
    const Decl& decl = model_[id];
    std::vector<Doc> sets = indexSets(decl);
    Doc head = cellType(decl);
    if (holdsRowsAsSets(model_, id)) {
      head = "var set of " + expressions_.print(decl.dimensions.back().set, Place::Typed);
      sets.pop_back();
    }
    head = head + ": " + symbols_.of(id);
    if (!sets.empty()) {
      head = "array" + bracketed("[", sets, "]") +
             Doc::group(Doc::nest(2, Doc::line() + "of " + head));
    }
    if (decl.definition) return asItem(assignment(head, definition(decl)));
    return asItem(decl.role == Role::Constant ? assignment(head, value(decl)) : head);
  }

  std::string data() {
    std::string text;
    for (const DeclId id : model_.declarations()) {
      const Decl& decl = model_[id];
      if (decl.role != Role::Parameter) continue;
      const bool isEnumeration = model_.enumerationDeclaredBy(id) != nullptr;
      text += asItem(
          assignment(symbols_.of(id), isEnumeration ? members(enumerationOf(decl)) : value(decl)));
      if (isEnumeration)
        text += asItem(assignment(*symbols_.spellingTable(enumerationOf(decl)),
                                  spellings(enumerationOf(decl))));
    }
    return text;
  }

  const Model& model_;
  const PrintOptions& options_;
  Symbols symbols_;
  Support support_;
  Expressions expressions_;
};

std::string print(const Model& model, const PrintOptions& options) {
  return model.needsExpansion ? printUnexpanded(model, options) : Program(model, options).print();
}

}  // namespace
}  // namespace minizinc

const Backend& minizincBackend() {
  static const Backend backend{.name = "minizinc",
                               .programSuffix = ".mzn",
                               .dataSuffix = ".dzn",
                               .accepts = {ir::Feature::UnboundedVariables, ir::Feature::Unexpanded,
                                           ir::Feature::ArrayExpressions},
                               .largestVariableValue = minizinc::largestVariableValue,
                               .largestFixedValue = INT64_MAX - 1,
                               .print = minizinc::print,
                               .natives = minizinc::nativeNames()};
  return backend;
}

}  // namespace calque::backends
