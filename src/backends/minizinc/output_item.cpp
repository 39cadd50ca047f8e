#include "backends/minizinc/output_item.hpp"

#include "backends/minizinc/message.hpp"
#include "backends/minizinc/shapes.hpp"
#include "backends/patterns.hpp"
#include "ir/cells.hpp"
#include "ir/notation.hpp"
#include "ir/program.hpp"
#include "ir/set_rows.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::minizinc {

using namespace ir;
using Place = Expressions::Place;

namespace {

class ViewPrinter {
 public:
  ViewPrinter(const Model& model, Symbols& symbols, Expressions& expressions)
      : model_(model), symbols_(symbols), expressions_(expressions) {}

  Doc line(const std::string& name, ExprId value) {
    currentName_ = name;
    return Doc::nest(2, Doc::fill((Message(name + " = ") + shown(value) + "\n").strings(), ","));
  }

  /// The declarations that the lines so far need.
  const std::string& lists() const { return lists_; }

 private:
  Doc listed(const Listed& pick) {
    std::vector<Doc> strings;
    strings.reserve(pick.values.size());
    for (const Value& each : pick.values) {
      strings.emplace_back(stringLiteral(inFactNotation(model_, each)));
    }
    const std::string name = symbols_.newName(currentName_ + "_records");
    lists_ += asItem("array[int] of string: " + name +
                     " :: output_only = " + bracketed("[", strings, "]"));
    return subscripted(name, {expressions_.print(pick.index, Place::Output)});
  }

  Message scalar(ExprId term) {
    if (const std::optional<Listed> pick = listedIn(model_, term))
      return Message::computed(listed(*pick));
    const TypeId type = model_[term].type;
    // `show` reads the value of a variable by itself.
    const bool isCell = declarationAt(model_, term) && isPlainCell(model_, term);
    const Place place = isCell ? Place::Nested : Place::Output;
    if (!model_.types.is(type, TypeKind::Enum))
      return Message::showing(expressions_.print(term, place));
    const std::string* table = symbols_.spellingTable(model_.types.enumOf(type));
    if (table == nullptr) return Message::showing(expressions_.asName(term, place));
    return Message::computed(subscripted(*table, {expressions_.asName(term, Place::Output)}));
  }

  Message shown(ExprId value) {
    const Expr& expr = model_[value];
    if (const Fold* set = expr.as(Reduction::Collect))
      return "{" + separated(set->clauses, [&] { return shown(set->body); }) + "}";
    if (const Fold* list = expr.as(Reduction::List)) {
      const std::optional<ExprId> array = arraySweptBy(model_, *list);
      if (array && isShownAsHeld(model_[*array].as<Ref>()->decl)) return shown(*array);
      return "[" + separated(list->clauses, [&] { return shown(list->body); }) + "]";
    }
    if (expr.as<Ref>() != nullptr && model_.types.is(expr.type, TypeKind::Array))
      return rows(expr.as<Ref>()->decl, 0);
    const Operation* tuple = expr.as(Op::TupleOf);
    if (tuple == nullptr) return scalar(value);
    const std::vector<std::string>& names = model_[expr.type].fieldNames;
    Message text = "(";
    for (std::size_t i = 0; i < tuple->operands.size(); ++i) {
      const std::string label = (i == 0 ? "" : ", ") + (names.empty() ? "" : names[i] + ": ");
      text = std::move(text) + label + shown(tuple->operands[i]);
    }
    return std::move(text) + ")";
  }

  /// Whether `show` writes `array` as the source does.
  bool isShownAsHeld(DeclId array) const {
    const TypeId cell = model_.cellTypeOf(model_[array]);
    return model_[array].dimensions.size() == 1 && (cell == intType || cell == boolType) &&
           !holdsRowsAsSets(model_, array);
  }

  /// Nested from `dimension` on, where `show` would give one flat list.
  Message rows(DeclId array, std::size_t dimension) {
    if (isShownAsHeld(array)) return Message::showing(symbols_.of(array));
    const std::vector<Dimension>& dimensions = model_[array].dimensions;
    if (dimension == dimensions.size()) return Message::showing(expressions_.ownCell(array));
    const Clause each = Clause::generator(dimensions[dimension].binder, dimensions[dimension].set);
    return "[" + separated({each}, [&] { return rows(array, dimension + 1); }) + "]";
  }

  Message separated(const Clauses& clauses, const std::function<Message()>& element) {
    const auto joined = [&] { return Doc::fill(element().strings(), " ++"); };
    const Doc each = expressions_.comprehension("[", clauses, Place::Output, joined, "]");
    return Message::computed(R"(join(", ", )" + each + ")");
  }

  const Model& model_;
  Symbols& symbols_;
  Expressions& expressions_;
  std::string currentName_;
  std::string lists_;
};

}  // namespace

std::string viewOutput(const Model& model, Symbols& symbols, Expressions& expressions) {
  ViewPrinter printer(model, symbols, expressions);
  std::vector<Doc> lines;
  lines.reserve(model.view.size() + 1);
  for (const Shown& shown : model.view) lines.push_back(printer.line(shown.name, shown.value));
  if (!model.objectives.empty()) lines.emplace_back("\"cost: \\(" + symbols.objective() + ")\\n\"");
  return printer.lists() + outputItem(lines);
}

std::string cellOutput(const Model& model, const Symbols& symbols, Expressions& expressions) {
  std::vector<Doc> lines{"\"solution [\""};
  for (const DeclId id : reportedVariablesOf(model)) {
    Doc cells = model[id].dimensions.empty() ? "[" + symbols.of(id) + "]"
                                             : "array1d(" + symbols.of(id) + ")";
    if (holdsRowsAsSets(model, id)) {
      cells = expressions.comprehension(
          "[", cellClauses(model[id]), Place::Output, [&] { return expressions.ownCell(id); }, "]");
    }
    lines.push_back((lines.size() > 1 ? "\",\", " : "") +
                    ("show([1 * cell | cell in " + cells + "])"));
  }
  lines.emplace_back(stringLiteral("]\n"));
  return outputItem(lines);
}

}  // namespace calque::backends::minizinc
