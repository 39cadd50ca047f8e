#include <fmt/core.h>

#include "backends/comments.hpp"
#include "backends/latex/formulas.hpp"
#include "backends/latex/names.hpp"
#include "ir/program.hpp"
#include "support/layout.hpp"
#include "support/overloaded.hpp"
#include "support/text.hpp"

namespace calque::backends {
namespace latex {
namespace {

// The list needs nothing of the preamble but its packages, so it can be pasted into a paper.
constexpr std::string_view opening = R"(\documentclass{article}
\usepackage{amsmath,amssymb}
\usepackage[margin=25mm]{geometry}
\pagestyle{empty}
\begin{document}

\begin{list}{}{\leftmargin=5em \itemindent=-5em \labelsep=0pt \itemsep=0pt}
\raggedright\everymath{\displaystyle}
)";
constexpr std::string_view closing = "\\end{list}\n\n\\end{document}\n";

std::string keyword(std::string_view word) { return fmt::format("\\textbf{{{}}}", word); }

std::string superscript(const std::string& text) { return text.empty() ? "" : "^{" + text + "}"; }

/// A line of declarations: `cst g, s, w : N`.
struct Declared {
  std::vector<std::string> comments;
  std::string_view keyword;
  std::vector<std::string> names;
  std::string value;
  std::string domain;
};

class Document {
 public:
  explicit Document(const ir::Model& model) : model_(model), formulas_(model) {}

  std::string body() && {
    std::vector<const ir::Item*> constraints;
    for (const ir::Item& item : model_.items) {
      if (const auto* declaration = std::get_if<ir::Declaration>(&item.content)) {
        declare(declaration->decl, item.comments);
      } else {
        constraints.push_back(&item);
      }
    }
    for (const Declared& line : declared_) {
      addLine(line.comments, fmt::format("{} ${}{}{}$", keyword(line.keyword),
                                         commaSeparated(line.names), line.value, line.domain));
    }
    for (const ir::Objective& objective : model_.objectives) {
      const bool minimises = objective.direction == ir::Direction::Minimise;
      addLine(objective.comments,
              fmt::format("{} ${}$", keyword(minimises ? "minimise" : "maximise"),
                          formulas_(objective.cost).text));
    }
    addLine({}, keyword(model_.objectives.empty() ? "solve" : "such that") +
                    (constraints.empty() ? " $\\mathrm{true}$" : ""));
    for (const ir::Item* item : constraints) {
      const Math formula = formulas_(std::get<ir::Constraint>(item->content).condition);
      // Each has a line of its own, which ends the body of a quantifier.
      const bool isBare = constraints.size() == 1 || formula.level == Level::Quantifier;
      addLine(item->comments,
              fmt::format("\\makebox[2em][r]{{{}}} ${}$", item == constraints[0] ? "" : "$\\land$",
                          isBare ? formula.text : formula.at(Level::Conjunction)));
    }
    return std::move(text_) + commentBlock(model_.trailingComments);
  }

 private:
  void addLine(const std::vector<std::string>& comments, std::string_view line) {
    std::vector<Doc> words{"\\item"};
    for (std::size_t begin = 0; begin < line.size();) {
      const std::size_t end = std::min(line.find(' ', begin), line.size());
      words.emplace_back(std::string(line.substr(begin, end - begin)));
      begin = end + 1;
    }
    text_ += commentBlock(comments) + Doc::nest(2, Doc::fill(words, {})).render() + "\n";
  }

  void declare(ir::DeclId id, const std::vector<std::string>& comments) {
    const ir::Decl& decl = model_[id];
    // It stands for a name of the data, and is written as that name.
    if (decl.introduced && model_.types.is(decl.type, ir::TypeKind::Enum)) return;
    if (decl.existential || decl.where || (decl.definition && !decl.dimensions.empty())) {
      refuse(decl.span, "declarations of this kind");
    }
    Declared line{
        comments, decl.role == ir::Role::Variable ? "var" : "cst", {identifier(decl.name)}};
    if (decl.definition) {
      line.value = " = " + formulas_(*decl.definition).text;
    } else if (decl.value) {
      line.value = " = " + valueOf(model_, *decl.value, decl.type, decl.span).text;
    }
    if (decl.role != ir::Role::Variable && std::holds_alternative<ir::Unrestricted>(decl.domain) &&
        model_.types.is(decl.type, ir::TypeKind::Set)) {
      line.keyword = "dom";
    } else {
      line.domain = " : " + indicesOf(decl) + domainOf(decl);
    }
    add(std::move(line));
  }

  void add(Declared line) {
    Declared* last = declared_.empty() ? nullptr : &declared_.back();
    if (last == nullptr || !last->value.empty() || !line.value.empty() || !line.comments.empty() ||
        last->keyword != line.keyword || last->domain != line.domain) {
      declared_.push_back(std::move(line));
    } else {
      last->names.push_back(line.names.front());
    }
  }

  /// An array is written as a function of its indices.
  std::string indicesOf(const ir::Decl& decl) const {
    std::vector<std::string> sets;
    sets.reserve(decl.dimensions.size());
    for (const ir::Dimension& dimension : decl.dimensions) sets.push_back(side(dimension.set));
    if (sets.empty()) return "";
    const Math product{join(sets, " \\times "), sets.size() > 1 ? Level::Product : Level::Atom};
    return product.at(Level::Atom) + " \\longrightarrow ";
  }

  std::string domainOf(const ir::Decl& decl) const {
    const auto ofType = [&](const ir::Unrestricted&) -> std::string {
      const ir::TypeId cell = model_.cellTypeOf(decl);
      if (cell == ir::boolType) return "\\mathbb{B}";
      if (cell != ir::intType) refuse(decl.span, "declarations of this type");
      return "\\mathbb{Z}";
    };
    const auto ofElements = [&](const ir::ElementOf& domain) { return formulas_(domain.set).text; };
    const auto ofSubsets = [&](const ir::SubsetOf& domain) {
      const std::string sizes = formulas_.multiplicity(domain.sizes);
      return side(domain.universe) + "[" + (sizes.empty() ? "\\mathbb{N}" : sizes) + "]";
    };
    const auto ofRelations = [&](const ir::RelationOf& domain) {
      return fmt::format("{} \\mathrel{{{}{}}} {}", side(domain.left), constructorOf(domain),
                         superscript(formulas_.multiplicity(domain.partnersOfRight)),
                         side(domain.right));
    };
    return std::visit(Overloaded{ofType, ofElements, ofSubsets, ofRelations}, decl.domain);
  }

  std::string constructorOf(const ir::RelationOf& domain) const {
    if (domain.mapping == ir::Mapping::TotalFunction) return "\\longrightarrow";
    const std::string partners = formulas_.multiplicity(domain.partnersOfLeft);
    if (partners == "0 \\ldots 1") return R"(\mathrel{\,\not\!\!\longrightarrow})";
    return (partners.empty() ? "" : "{}" + superscript(partners)) + "{\\times}";
  }

  std::string side(ir::ExprId set) const { return formulas_(set).at(Level::Atom); }

  const ir::Model& model_;
  Formulas formulas_;
  std::vector<Declared> declared_;
  std::string text_;
};

void requireRelationalModel(const ir::Model& model) {
  if (ir::hasRules(model)) refuse({}, "rules");
  if (model.needsExpansion) refuse({}, "counterpart of a MiniZinc model");
  if (model.search) refuse(model[*model.search].span, "search trees");
  if (model.objectives.size() > 1) refuse(model[model.objectives[1].cost].span, "levels of costs");
}

std::string print(const ir::Model& model, const PrintOptions& options) {
  requireRelationalModel(model);
  const std::string about = commentBlock(model.leadingComments);
  return fmt::format("{}{}{}{}{}",
                     openingComment(options, "pdflatex " + shellWord(options.outputName)),
                     about.empty() ? "" : "%\n" + about, opening, Document(model).body(), closing);
}

}  // namespace
}  // namespace latex

const Backend& latexBackend() {
  static const Backend backend{.name = "latex", .programSuffix = ".tex", .print = latex::print};
  return backend;
}

}  // namespace calque::backends
