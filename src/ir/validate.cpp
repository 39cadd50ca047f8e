#include "ir/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "ir/domains.hpp"
#include "ir/traverse.hpp"
#include "ir/types/soundness.hpp"
#include "support/text.hpp"

namespace calque::ir {
namespace {

/// The sets that make up the domain of `decl`.
std::vector<ExprId> domainSets(const Decl& decl) {
  return rootsOf(Decl{.dimensions = decl.dimensions, .domain = decl.domain});
}

bool isDefined(const Model& model, Evaluator& evaluator, ExprId expr) {
  if (model.types.is(model[expr].type, TypeKind::Set)) return evaluator.isDefinedSet(expr);
  return evaluator.evaluate(expr).has_value();
}

std::string shapeText(const std::vector<Value>& indexSets) {
  std::vector<std::string> parts;
  for (const Value& set : indexSets) {
    const std::vector<Value>& members = set.items();
    parts.push_back(members.empty()
                        ? "{}"
                        : fmt::format("{}..{}", members.front().asInt(), members.back().asInt()));
  }
  return "[" + join(parts, ", ") + "]";
}

/// Runs `check` as far as it gets without the values of variables and of missing data.
void asFarAsKnown(const std::function<void()>& check) {
  try {
    check();
  } catch (const MissingValue&) {
    return;
  }
}

void validateShape(const Model& model, Evaluator& evaluator, const Decl& decl) {
  const std::optional<ExprId> whole = wholeDefinition(model, decl);
  if (!whole) return;
  const auto declared = evaluator.indexSetsOf(decl);
  const auto actual = evaluator.shapeOf(*whole);
  if (!actual && decl.role == Role::Constant) {
    throw Error(decl.span, "the value of '" + decl.name + "' is undefined");
  }
  if (declared && actual && !isSameShape(*declared, *actual)) {
    throw Error(decl.span, fmt::format("'{}' is declared with the indices {}, but its value has {}",
                                       decl.name, shapeText(*declared), shapeText(*actual)));
  }
}

/// Evaluates the assertions that `formula` makes whatever the variables are.
void validateAssertions(const Model& model, Evaluator& evaluator, ExprId formula) {
  const Expr& expr = model[formula];
  const auto mayAssert = [&](const Expr& part) {
    return part.as(Op::Assert) != nullptr || (expr.isFixed() && part.as<Call>() != nullptr);
  };
  const auto descend = [&](ExprId part) { validateAssertions(model, evaluator, part); };
  if (!anyNode(model, formula, mayAssert)) return;
  if (expr.isFixed()) {
    asFarAsKnown([&] { evaluator.evaluate(formula); });
  } else if (const Operation* all = expr.as(Op::And)) {
    for (const ExprId conjunct : all->operands) descend(conjunct);
  } else if (const Operation* annotated = expr.as(Op::Annotated)) {
    descend(annotated->operands[0]);
  } else if (const Operation* choice = expr.as(Op::If)) {
    descend(choice->operands[evaluator.holds(choice->operands[0]) ? 1 : 2]);
  } else if (const Fold* each = expr.as(Reduction::Forall)) {
    evaluator.forEachBinding(each->clauses, [&](bool) { descend(each->body); });
  } else if (const Operation* assertion = expr.as(Op::Assert)) {
    // Evaluating a failed assertion reports it, and does not come to the variables.
    if (!evaluator.holds(assertion->operands[0])) evaluator.evaluate(formula);
    descend(assertion->operands[2]);
  }
}

void validate(const Model& model, Evaluator& evaluator, DeclId id,
              std::optional<Span> placeOfData) {
  const Decl& decl = model[id];
  bool domainIsKnown = true;
  for (const ExprId set : domainSets(decl)) {
    domainIsKnown = domainIsKnown && model.isKnown(set);
    if (!decl.domainMayBeUndefined && model.isKnown(set) && !evaluator.isDefinedSet(set)) {
      throw Error(decl.span, "the domain of '" + decl.name + "' is undefined");
    }
  }
  if (model.types.innermost(decl.type) == annotationType) return;
  if (model.needsExpansion) asFarAsKnown([&] { validateShape(model, evaluator, decl); });
  if (decl.stage > (model.hasData ? Stage::Data : Stage::Constant)) return;
  if (decl.definition && decl.dimensions.empty() &&
      !isDefined(model, evaluator, *decl.definition)) {
    throw Error(decl.span, "the value of '" + decl.name + "' is undefined");
  }
  const bool isInData = placeOfData && hasOwnValues(model, decl.type);
  if (!domainIsKnown || (std::holds_alternative<Unrestricted>(decl.domain) && !isInData)) return;
  const Evaluator::Result value = evaluator.valueOf(id);
  if (!value) throw Error(decl.span, "the value of '" + decl.name + "' is undefined");
  if (std::optional<std::string> violation = domainViolation(model, evaluator, id, *value)) {
    throw Error(placeOfData.value_or(decl.span), std::move(*violation));
  }
}

bool satisfiesDeclaration(const Model& model, Evaluator& evaluator, DeclId id) {
  if (model[id].role != Role::Variable) return true;
  const std::vector<ExprId> sets = domainSets(model[id]);
  if (!std::all_of(sets.begin(), sets.end(),
                   [&](ExprId set) { return evaluator.isDefinedSet(set); }))
    return false;
  const Evaluator::Result value = evaluator.valueOf(id);
  return value && !domainViolation(model, evaluator, id, *value);
}

}  // namespace

void validateDeclarations(const Model& model, const std::map<DeclId, Span>& placeOfData,
                          Diagnostics& diagnostics) {
  checkUnions(model, diagnostics);
  // A recursion that does not end must not be evaluated.
  if (model.unions.size() > 0 && diagnostics.hasErrors()) return;
  Evaluator evaluator(model);
  // What is built on a faulty declaration would only repeat its fault.
  std::set<DeclId> faulty;
  const auto isFaulty = [&](const Expr& expr) {
    return expr.as<Ref>() != nullptr && faulty.contains(expr.as<Ref>()->decl);
  };
  for (const DeclId id : model.declarations()) {
    const std::vector<ExprId> roots = rootsOf(model[id]);
    if (!faulty.empty() && std::any_of(roots.begin(), roots.end(), [&](ExprId root) {
          return anyNode(model, root, isFaulty);
        })) {
      faulty.insert(id);
      continue;
    }
    try {
      const auto place = placeOfData.find(id);
      validate(model, evaluator, id,
               place == placeOfData.end() ? std::nullopt : std::optional(place->second));
    } catch (const Error& error) {
      diagnostics.add(error.diagnostic());
      faulty.insert(id);
    }
  }
  if (!model.needsExpansion || !faulty.empty()) return;
  for (const Item& item : model.items) {
    const auto* constraint = std::get_if<Constraint>(&item.content);
    if (constraint == nullptr) continue;
    try {
      asFarAsKnown([&] { validateAssertions(model, evaluator, constraint->condition); });
    } catch (const Error& error) {
      diagnostics.add(error.diagnostic());
    }
  }
}

bool isSolution(const Model& model, const Assignment& variables) {
  Evaluator evaluator(model, variables);
  const auto satisfied = [&](const Item& item) {
    return std::visit(
        Overloaded{[&](const Declaration& each) {
                     return satisfiesDeclaration(model, evaluator, each.decl);
                   },
                   [&](const Constraint& each) { return evaluator.holds(each.condition); },
                   [](const Definition&) { return true; },
                   [](const auto& /*rule*/) -> bool {
                     throw Error({}, "rules cannot be checked one by one");
                   }},
        item.content);
  };
  const auto defined = [&](const Objective& objective) {
    return evaluator.evaluate(objective.cost).has_value();
  };
  return std::all_of(model.items.begin(), model.items.end(), satisfied) &&
         std::all_of(model.objectives.begin(), model.objectives.end(), defined);
}

}  // namespace calque::ir
