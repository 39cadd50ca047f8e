#include "backends/minizinc/unexpanded/listing.hpp"

#include <algorithm>
#include <utility>

#include "backends/comments.hpp"
#include "backends/minizinc/long_lists.hpp"
#include "backends/minizinc/steering/steering.hpp"
#include "backends/minizinc/unexpanded/writer.hpp"
#include "ir/program.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::minizinc {
namespace {

using namespace ir;

bool isOneLine(const std::string& text) { return std::count(text.begin(), text.end(), '\n') == 1; }

class Listing {
 public:
  Listing(Model model, const PrintOptions& options)
      : model_(std::move(model)), options_(options), names_(model_), writer_(model_, names_) {
    for (const Enumeration& enumeration : model_.enumerations) {
      for (const MentionedMember& member : enumeration.mentioned) implied_.insert(member.parameter);
    }
  }

  void appendData(std::string& text) {
    // A text that grows by steps is held twice at each.
    std::size_t room = text.size();
    for (const DeclId id : model_.declarations()) {
      if (hasLongList(id)) room += roomForLinesOf(model_[id].value->asArray());
    }
    text.reserve(room);
    for (const DeclId id : model_.declarations()) {
      if (!isInData(id)) continue;
      const Decl& decl = model_[id];
      if (!hasLongList(id)) {
        text += asItem(names_.of(id) + " = " + writer_.valueOf(id));
        continue;
      }
      // Straight into the text, which is then the only copy.
      const ArrayValue& array = decl.value->asArray();
      const std::string frame = asItem(names_.of(id) + " = " + writer_.shaped("[]", array, decl));
      const std::size_t close = frame.rfind(']');
      text += frame.substr(0, close) + "\n";
      forEachLineOf(array, [&](std::string_view line) { text.append("  ").append(line) += '\n'; });
      text += frame.substr(close);
    }
  }

  std::string program() {
    std::string body = items();
    body += "\n" + solveItem();
    body += apart(commentBlock(model_.outputComments) +
                  (options_.purpose == Purpose::Solve ? answerItem() : outputItems()));
    body += apart(commentBlock(model_.trailingComments));
    body += libraryFunctions();
    body += writer_.support().definitions();

    const std::vector<DeclId> declared = model_.declarations();
    const bool hasParameters =
        std::any_of(declared.begin(), declared.end(), [&](DeclId id) { return isInData(id); });
    std::string text = opening(options_, hasParameters && !model_.hasData) +
                       apart(commentBlock(model_.leadingComments)) +
                       apart(writer_.support().includes()) + body;
    if (hasParameters && model_.hasData) appendData(text += "\n% Data\n");
    return text;
  }

 private:
  bool hasLongList(DeclId id) const {
    const Decl& decl = model_[id];
    return isInData(id) && !decl.dimensions.empty() &&
           isLongList(decl.value->asArray(), model_.types.element(decl.type));
  }

  bool isInData(DeclId id) const {
    const Enumeration* enumeration = model_.enumerationDeclaredBy(id);
    return model_[id].role == Role::Parameter && !implied_.contains(id) &&
           (enumeration == nullptr || enumeration->runs.empty());
  }

  std::string textOf(const Item& item) {
    if (const auto* declared = std::get_if<Declaration>(&item.content))
      return implied_.contains(declared->decl) ? "" : asItem(writer_.declaration(declared->decl));
    if (const auto* defined = std::get_if<Definition>(&item.content))
      return definition(defined->function);
    return asItem(writer_.constraint(std::get<Constraint>(item.content).condition));
  }

  std::string definition(FunctionId function) {
    return defined_.insert(function).second ? asItem(writer_.function(function)) : "";
  }

  std::string items() {
    std::string text;
    for (const Item& item : model_.items) {
      std::vector<std::string> comments = item.comments;
      std::string written = textOf(item);
      if (item.endsInComment && !comments.empty()) {
        const std::string remark = commentBlock({comments.back()});
        if (isOneLine(written) && isOneLine(remark)) {
          written.replace(written.size() - 1, 1, "  " + remark);
          comments.pop_back();
        }
      }
      if (!item.description.empty()) comments.push_back(item.description);
      if (written.empty() && comments.empty()) continue;
      const bool runsOn = !text.empty() && (item.isAdjacent || item.continues);
      text += (runsOn ? "" : "\n") + commentBlock(comments) + written;
    }
    return text;
  }

  std::string libraryFunctions() {
    std::string text;
    // Writing one function may add others.
    for (std::size_t next = 0; next < writer_.called().size();) {
      text += apart(definition(writer_.called()[next++]));
    }
    return text;
  }

  std::string solveItem() {
    const Doc head = "solve" + writer_.annotations(model_.solveAnnotations);
    if (model_.objectives.empty()) {
      return commentBlock(model_.solveComments) +
             asItem(head + Doc::group(Doc::nest(2, Doc::line() + "satisfy")));
    }
    const Objective& objective = model_.objectives.front();
    const char* direction = objective.direction == Direction::Minimise ? "minimize " : "maximize ";
    return commentBlock(objective.comments) +
           asItem(head + Doc::group(Doc::nest(
                             2, Doc::line() + direction + writer_.hanging(objective.cost))));
  }

  std::string outputItems() {
    std::string text;
    for (const ExprId part : model_.output) text += asItem(writer_.output(part));
    return model_.output.empty() ? completeOutput() : text;
  }

  /// By itself MiniZinc shows no defined variable, and so would not tell apart the solutions that
  /// differ only where a definition leaves a choice. Nor does it know the source's names.
  std::string completeOutput() {
    const auto isBlank = [](const Expr& expr) { return expr.as(Op::Unknown) != nullptr; };
    const std::vector<DeclId> variables = reportedVariablesOf(model_);
    const auto needsOutput = [&](DeclId id) {
      const Decl& decl = model_[id];
      return names_.of(id) != decl.name ||
             (decl.definition && anyNode(model_, *decl.definition, isBlank));
    };
    if (std::none_of(variables.begin(), variables.end(), needsOutput)) return "";
    std::vector<Doc> lines;
    lines.reserve(variables.size());
    for (const DeclId id : variables) {
      lines.emplace_back(stringLiteral(model_[id].name + " = ") + ", show(" + names_.of(id) +
                         R"(), ";\n")");
    }
    return outputItem(lines);
  }

  /// `value` in numbers and lists of them.
  std::string answerCell(const std::string& value, TypeId type) const {
    if (model_.types.is(type, TypeKind::Set)) return "show([1 * m_ | m_ in fix(" + value + ")])";
    if (!model_.types.is(type, TypeKind::Option)) return "show(1 * fix(" + value + "))";
    return "if fix(occurs(" + value + ")) then " +
           answerCell("deopt(" + value + ")", model_.types.element(type)) + " else \"<>\" endif";
  }

  /// The output item that `solve` reads. An array is its index sets and then its cells.
  std::string answerItem() const {
    std::vector<Doc> lines{"\"solution [\""};
    for (const DeclId id : reportedVariablesOf(model_)) {
      const Decl& decl = model_[id];
      const std::string& name = names_.of(id);
      const std::size_t rank = decl.dimensions.size();
      if (lines.size() > 1) lines.emplace_back("\",\"");
      if (rank == 0) {
        lines.emplace_back(answerCell(name, decl.type));
        continue;
      }
      lines.emplace_back("\"[\"");
      for (std::size_t i = 1; i <= rank; ++i) {
        const std::string which =
            rank == 1 ? "" : "_" + std::to_string(i) + "of" + std::to_string(rank);
        lines.emplace_back("show([1 * m_ | m_ in index_set" + which + "(" + name + ")]), \",\"");
      }
      lines.emplace_back(R"("[", join(",", [)" + answerCell("c_", model_.types.element(decl.type)) +
                         " | c_ in array1d(" + name + ")]), \"]]\"");
    }
    lines.emplace_back(stringLiteral("]\n"));
    return outputItem(lines);
  }

  Model model_;
  const PrintOptions& options_;
  Spellings names_;
  Writer writer_;
  /// The members that the model mentions, and that the data's enumerations declare.
  std::set<DeclId> implied_;
  std::set<FunctionId> defined_;
};

}  // namespace

std::string printUnexpanded(const Model& model, const PrintOptions& options) {
  if (options.purpose == Purpose::Data) {
    std::string text = opening(options, true) + "\n";
    Listing(model, options).appendData(text);
    return text;
  }
  Model printed = model;
  if (options.purpose == Purpose::Solve) printed.output.clear();
  return Listing(steered(std::move(printed)), options).program();
}

}  // namespace calque::backends::minizinc
