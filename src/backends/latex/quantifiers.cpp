// Folds, their binders, and the names that those bind.
#include <fmt/core.h>

#include <algorithm>

#include "backends/latex/formulas.hpp"
#include "backends/latex/names.hpp"
#include "ir/notation.hpp"
#include "support/text.hpp"

namespace calque::backends::latex {
namespace {

using ir::Clause;
using ir::ExprId;
using ir::Reduction;

/// A subscript cannot break, so a longer quantifier follows the sign of its sum.
constexpr std::size_t longestSubscript = 120;

bool refersTo(const ir::Model& model, ExprId id, const Clause& generator) {
  const auto* ref = model[id].as<ir::Ref>();
  return ref != nullptr && ref->decl == generator.binder;
}

/// Whether the clauses are `a < b : S`: generators over one set, then a comparison that has their
/// binders as sides.
bool isComparisonBinder(const ir::Model& model, std::span<const Clause> clauses) {
  const auto* filter = model[clauses.back().expr].as<ir::Operation>();
  if (clauses.back().binder || filter == nullptr || !ir::isComparison(filter->op)) return false;
  const auto isSide = [&](std::size_t side, const Clause& generator) {
    return refersTo(model, filter->operands[side], generator);
  };
  if (clauses.size() == 2) return isSide(0, clauses[0]) || isSide(1, clauses[0]);
  return clauses[0].expr == clauses[1].expr && isSide(0, clauses[0]) && isSide(1, clauses[1]);
}

}  // namespace

Math Formulas::fold(const ir::Expr& expr, const ir::Fold& fold) const {
  const std::string bindings = quantifier(fold.clauses);
  const Math body = (*this)(fold.body);
  const auto quantified = [&](std::string_view sign) -> Math {
    const std::string scope =
        body.level == Level::Quantifier ? body.text : body.at(Level::Comparison);
    return {fmt::format("{} ({})\\;\\allowbreak {}", sign, bindings, scope), Level::Quantifier};
  };
  switch (fold.reduction) {
    case Reduction::Forall: return quantified("\\forall");
    case Reduction::Exists:
      return model_.is(fold.body, true) ? Math{"\\exists (" + bindings + ")", Level::Comparison}
                                        : quantified("\\exists");
    case Reduction::Sum: {
      const std::string term = body.level == Level::BigSum ? body.text : body.at(Level::Atom);
      return {bindings.size() > longestSubscript ? "\\sum (" + bindings + ")\\; " + term
                                                 : "\\sum_{" + bindings + "} " + term,
              Level::BigSum};
    }
    case Reduction::Collect: {
      const bool selects = fold.clauses.size() == 2 && !fold.clauses[1].binder &&
                           refersTo(model_, fold.body, fold.clauses[0]);
      return {"\\{" + (selects ? "" : body.text + " \\mid ") + bindings + "\\}"};
    }
    default: refuse(expr.span, fmt::format("quantifier '{}'", ir::nameOf(fold.reduction)));
  }
}

const ir::Fold* Formulas::asCount(ExprId id) const {
  const ir::Fold* sum = model_[id].as(Reduction::Sum);
  return sum != nullptr && model_.integerOf(sum->body) == 1 ? sum : nullptr;
}

Math Formulas::count(const ir::Fold& fold, ExprId allowed) const {
  return {fmt::format("\\mathrm{{count}}({})({})", (*this)(allowed).text, quantifier(fold.clauses)),
          Level::Comparison};
}

std::string Formulas::quantifier(const ir::Clauses& clauses) const {
  std::vector<std::string> binders;
  std::vector<ExprId> filters;
  for (std::span<const Clause> rest = clauses; !rest.empty();) {
    if (rest.front().binder) {
      binders.push_back(binder(rest));
    } else {
      filters.push_back(rest.front().expr);
      rest = rest.subspan(1);
    }
  }
  std::string text = join(binders, ",\\: ");
  if (filters.empty()) return text;
  const Level least = filters.size() == 1 ? Level::Quantifier : Level::Conjunction;
  return text + " \\mid " + chain(filters, "\\land", least, least, least).text;
}

/// Writes the first of `clauses` and those that share its binder, and drops them.
std::string Formulas::binder(std::span<const Clause>& clauses) const {
  const ExprId set = clauses.front().expr;
  const auto take = [&](std::size_t count, const std::string& names) {
    clauses = clauses.subspan(count);
    return names + " : " + (*this)(set).text;
  };
  if (clauses.size() >= 3 && isComparisonBinder(model_, clauses.first(3))) {
    return take(3, (*this)(clauses[2].expr).text);
  }
  // As the last clause, the comparison reads better as a filter.
  if (clauses.size() >= 3 && isComparisonBinder(model_, clauses.first(2))) {
    return take(2, (*this)(clauses[1].expr).text);
  }
  std::vector<std::string> names;
  for (const Clause& clause : clauses) {
    if (!clause.binder || clause.expr != set) break;
    names.push_back(reference(*clause.binder).text);
  }
  return take(names.size(), join(names, " \\mathbin{\\&} "));
}

/// The name of each component, if the source takes this local apart.
std::vector<std::string> Formulas::componentNames(ir::DeclId id) const {
  const ir::Decl& decl = model_[id];
  if (decl.role != ir::Role::Local || !model_.types.is(decl.type, ir::TypeKind::Tuple)) return {};
  std::vector<std::string> names(1);
  for (const char byte : decl.name) {
    if (byte == ',') {
      names.emplace_back();
    } else {
      names.back() += byte;
    }
  }
  return names.size() == model_[decl.type].parts.size() ? names : std::vector<std::string>();
}

Math Formulas::reference(ir::DeclId id) const {
  const ir::Decl& decl = model_[id];
  if (decl.introduced && model_.types.is(decl.type, ir::TypeKind::Enum)) {
    return {literalText(ir::memberInSource(model_, ir::Value::string(decl.name)))};
  }
  std::vector<std::string> names = componentNames(id);
  if (names.empty()) return {identifier(decl.name)};
  names.erase(std::unique(names.begin(), names.end()), names.end());
  for (std::string& name : names) name = identifier(name);
  return {"(" + commaSeparated(names) + ")"};
}

Math Formulas::field(const ir::Field& field) const {
  const auto projection = [](std::size_t index, const std::string& tuple) {
    return Math{fmt::format("\\pi_{{{}}}({})", index + 1, tuple)};
  };
  const auto* ref = model_[field.tuple].as<ir::Ref>();
  const auto names = ref != nullptr ? componentNames(ref->decl) : std::vector<std::string>();
  if (names.empty()) return projection(field.index, (*this)(field.tuple).text);
  const std::string& name = names[field.index];
  if (std::count(names.begin(), names.end(), name) == 1) return {identifier(name)};
  const auto first = std::find(names.begin(), names.end(), name) - names.begin();
  return projection(field.index - static_cast<std::size_t>(first), identifier(name));
}

/// Spliced, with all the fields of a tuple in a row as the name that the source has for them.
std::vector<std::string> Formulas::components(Operands operands) const {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (const ir::Operation* tuple = model_[operands[i]].as(ir::Op::TupleOf)) {
      for (std::string& part : components(tuple->operands)) parts.push_back(std::move(part));
    } else if (const std::optional<Run> run = runAt(operands.subspan(i))) {
      parts.push_back(identifier(run->name));
      i += run->length - 1;
    } else {
      parts.push_back((*this)(operands[i]).text);
    }
  }
  return parts;
}

std::optional<Formulas::Run> Formulas::runAt(Operands operands) const {
  const auto* first = model_[operands.front()].as<ir::Field>();
  const auto* ref = first != nullptr ? model_[first->tuple].as<ir::Ref>() : nullptr;
  const auto names = ref != nullptr ? componentNames(ref->decl) : std::vector<std::string>();
  if (names.empty()) return std::nullopt;
  Run run{names[first->index]};
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index] != run.name) continue;
    const auto* next =
        run.length < operands.size() ? model_[operands[run.length++]].as<ir::Field>() : nullptr;
    if (next == nullptr || *next != ir::Field{first->tuple, index}) return std::nullopt;
  }
  return run;
}

}  // namespace calque::backends::latex
