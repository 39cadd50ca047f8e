#include "backends/minizinc/output_item.hpp"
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
    std::vector<Doc> parts;
    const Fold* members = model_[value].as(Reduction::Collect);
    if (members != nullptr) {
      const Doc each = expressions_.comprehension(
          "[", members->clauses, Place::Output, [&] { return member(members->body); }, "]");
      parts = {stringLiteral(name + " = {"), "join(\", \", " + each + ")", stringLiteral("}\n")};
    } else {
      const bool isArray = model_.types.is(model_[value].type, TypeKind::Array) &&
                           model_[value].as<Ref>() != nullptr;
      parts = {stringLiteral(name + " = "),
               isArray ? rows(model_[value].as<Ref>()->decl, {}) : member(value),
               stringLiteral("\n")};
    }
    return Doc::nest(2, Doc::fill(parts, ","));
  }

  /// The declarations that the lines so far need.
  Doc lists() const { return Doc::concat(lists_); }

 private:
  Doc listed(const Listed& pick) {
    std::vector<Doc> strings;
    strings.reserve(pick.values.size());
    for (const Value& each : pick.values) {
      strings.emplace_back(stringLiteral(inFactNotation(model_, each)));
    }
    const std::string name = symbols_.newName(currentName_ + "_records");
    lists_.push_back("array[int] of string: " + name +
                     " :: output_only = " + bracketed("[", strings, "]") + ";" + Doc::hardLine());
    return name + "[" + expressions_.print(pick.index, Place::Output) + "]";
  }

  Doc scalar(ExprId term) {
    if (const std::optional<Listed> pick = listedIn(model_, term)) return listed(*pick);
    const TypeId type = model_[term].type;
    const bool isName = model_.types.is(type, TypeKind::Enum);
    const Doc text =
        isName ? expressions_.asName(term, Place::Output) : expressions_.print(term, Place::Output);
    const std::string* table = isName ? symbols_.spellingTable(model_.types.enumOf(type)) : nullptr;
    return table != nullptr ? *table + "[" + text + "]" : "show(" + text + ")";
  }

  Doc member(ExprId value) {
    if (const Fold* list = model_[value].as(Reduction::List)) {
      return joinedRow(list->clauses, [&] { return member(list->body); });
    }
    const Operation* tuple = model_[value].as(Op::TupleOf);
    if (tuple == nullptr) return scalar(value);
    const std::vector<std::string>& names = model_[model_[value].type].fieldNames;
    std::vector<Doc> parts;
    for (std::size_t i = 0; i < tuple->operands.size(); ++i) {
      parts.emplace_back(
          stringLiteral((i == 0 ? "(" : ", ") + (names.empty() ? "" : names[i] + ": ")));
      parts.push_back(member(tuple->operands[i]));
    }
    parts.emplace_back("\")\"");
    return Doc::fill(parts, " ++");
  }

  /// Nested by dimension, where `show` would give one flat list.
  Doc rows(DeclId array, std::vector<Doc> indices) {
    const std::vector<Dimension>& dimensions = model_[array].dimensions;
    if (indices.size() == dimensions.size() && holdsRowsAsSets(model_, array))
      return "show(" + expressions_.ownMembership(array) + ")";
    if (indices.size() == dimensions.size())
      return "show(" + symbols_.of(array) + "[" + Doc::join(indices, ", ") + "])";
    const Dimension& dimension = dimensions[indices.size()];
    const auto row = [&] {
      indices.emplace_back(symbols_.of(dimension.binder));
      return rows(array, indices);
    };
    return joinedRow({Clause::generator(dimension.binder, dimension.set)}, row);
  }

  Doc joinedRow(const Clauses& clauses, const std::function<Doc()>& element) {
    const Doc each = expressions_.comprehension("[", clauses, Place::Output, element, "]");
    return R"("[" ++ join(", ", )" + each + R"() ++ "]")";
  }

  const Model& model_;
  Symbols& symbols_;
  Expressions& expressions_;
  std::string currentName_;
  std::vector<Doc> lists_;
};

}  // namespace

Doc outputItem(const std::vector<Doc>& lines) {
  if (lines.empty()) return "output [];";
  return "output [" + Doc::nest(2, Doc::hardLine() + Doc::join(lines, "," + Doc::hardLine())) +
         Doc::hardLine() + "];";
}

Doc viewOutput(const Model& model, Symbols& symbols, Expressions& expressions) {
  ViewPrinter printer(model, symbols, expressions);
  std::vector<Doc> lines;
  lines.reserve(model.view.size() + 1);
  for (const Shown& shown : model.view) lines.push_back(printer.line(shown.name, shown.value));
  if (!model.objectives.empty())
    lines.emplace_back("\"cost:  \\(" + symbols.objective() + ")\\n\"");
  return printer.lists() + outputItem(lines);
}

Doc cellOutput(const Model& model, const Symbols& symbols, Expressions& expressions) {
  std::vector<Doc> lines{"\"solution [\""};
  for (const DeclId id : reportedVariablesOf(model)) {
    Doc cells = model[id].dimensions.empty() ? "[" + symbols.of(id) + "]"
                                             : "array1d(" + symbols.of(id) + ")";
    if (holdsRowsAsSets(model, id)) {
      cells = expressions.comprehension(
          "[", cellClauses(model[id]), Place::Output, [&] { return expressions.ownMembership(id); },
          "]");
    }
    lines.push_back((lines.size() > 1 ? "\",\", " : "") +
                    ("show([1 * cell | cell in " + cells + "])"));
  }
  lines.emplace_back(stringLiteral("]\n"));
  return outputItem(lines);
}

}  // namespace calque::backends::minizinc
