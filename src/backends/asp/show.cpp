#include "backends/asp/show.hpp"

#include <algorithm>

#include "backends/asp/formulas.hpp"
#include "backends/asp/sets.hpp"
#include "backends/asp/shapes.hpp"
#include "backends/asp/terms.hpp"
#include "backends/asp/tidy.hpp"
#include "ir/builder.hpp"
#include "ir/printed_view.hpp"
#include "ir/program.hpp"
#include "ir/reads.hpp"
#include "ir/traverse.hpp"
#include "support/text.hpp"

namespace calque::backends::asp {
namespace {

/// What is shown where `body` holds.
struct Showing {
  Body body;
  std::vector<Term> arguments;
  /// Of the first arguments, where the source has names for what are numbers here.
  std::vector<ir::TypeId> indexTypes;

  void addIndex(Term index, ir::TypeId type) {
    const std::size_t place = arguments.size();
    add(std::move(index), place < indexTypes.size() ? indexTypes[place] : type);
  }

  /// Adds an argument, in its spelling if it is a name.
  void add(Term value, ir::TypeId type) {
    const ir::Types& types = body.model().types;
    type = types.innermost(type);
    if (types.is(type, ir::TypeKind::Enum)) {
      const Term spelling = body.variable(value.isVariable() ? value.name + "Name" : "Name");
      body.add(Atom{&body.context->symbols.spellingsOf(types.enumOf(type)), {value, spelling}});
      value = spelling;
    }
    arguments.push_back(std::move(value));
  }

  void addComponents(const Scope& scope, ir::ExprId value) {
    const ir::Expr& expr = body.model()[value];
    if (const ir::Operation* tuple = expr.as(ir::Op::TupleOf)) {
      for (const ir::ExprId component : tuple->operands) addComponents(scope, component);
    } else {
      add(termOf(body, scope, value), expr.type);
    }
  }
};

void showArray(Showing& showing, ir::DeclId id) {
  const ir::Model& model = showing.body.model();
  const ir::Decl& decl = model[id];
  const Atom atom = showing.body.context->symbols.patternOf(id);
  showing.body.add(atom);
  for (std::size_t i = 0; i < atom.arguments.size(); ++i) {
    if (i < decl.dimensions.size()) {
      showing.addIndex(atom.arguments[i], model[decl.dimensions[i].binder].type);
    } else {
      showing.add(atom.arguments[i], decl.type);
    }
  }
}

Showing showingOf(Showing showing, ir::ExprId value) {
  const ir::Types& types = showing.body.model().types;
  const ir::Expr& expr = showing.body.model()[value];
  Scope scope;
  if (const ir::Fold* collected = expr.as(ir::Reduction::Collect)) {
    enter(showing.body, scope, collected->clauses);
    showing.addComponents(scope, collected->body);
  } else if (types.is(expr.type, ir::TypeKind::Array)) {
    if (expr.as<ir::Ref>() == nullptr) throw unsupported(expr);
    showArray(showing, expr.as<ir::Ref>()->decl);
  } else if (types.is(expr.type, ir::TypeKind::Set)) {
    const Term member = showing.body.variable("X");
    enumerate(showing.body, scope, value, member);
    showing.add(member, types.element(expr.type));
  } else if (expr.type == ir::boolType) {
    require(showing.body, scope, {value});
  } else {
    showing.addComponents(scope, value);
  }
  return showing;
}

/// A nested value is shown scalar by scalar, each after the indices and fields that lead to it.
void addScalars(Showing showing, Scope scope, ir::ExprId value, std::vector<Showing>& all) {
  const ir::Model& model = showing.body.model();
  const ir::Expr& expr = model[value];
  const std::vector<std::string>& fields = model[expr.type].fieldNames;
  if (const ir::Fold* list = expr.as(ir::Reduction::List)) {
    enter(showing.body, scope, list->clauses);
    showing.addIndex(scope.variables.at(*list->clauses.front().binder), ir::intType);
    return addScalars(std::move(showing), std::move(scope), list->body, all);
  }
  for (std::size_t i = 0; i < fields.size(); ++i) {
    Showing field = showing;
    const std::string name = snakeCase(asciiIdentifier(fields[i]));
    field.arguments.push_back(function(name == "not" ? "not_" : name, {}));
    addScalars(std::move(field), scope, expr.as<ir::Operation>()->operands[i], all);
  }
  if (!fields.empty()) return;
  showing.addComponents(scope, value);
  all.push_back(std::move(showing));
}

std::vector<Showing> showingsOf(Context& context, const ir::Shown& shown) {
  const ir::Expr& expr = context.model[shown.value];
  const Showing start{.body = {&context}, .indexTypes = ir::indexTypesOf(context.model, shown)};
  if (expr.as(ir::Reduction::List) == nullptr && context.model[expr.type].fieldNames.empty()) {
    return {showingOf(start, shown.value)};
  }
  std::vector<Showing> all;
  addScalars(start, {}, shown.value, all);
  return all;
}

/// The predicate of which `rule` shows every atom as it is.
const Predicate* shownAsItIs(const Rule& rule) {
  const Atom* atom = rule.body.size() == 1 ? positiveAtom(rule.body.front()) : nullptr;
  if (atom == nullptr || rule.tuple.front() != function(atom->predicate->name, atom->arguments)) {
    return nullptr;
  }
  std::set<Term> variables;
  const bool isGeneral =
      std::all_of(atom->arguments.begin(), atom->arguments.end(), [&](const Term& argument) {
        return argument.isVariable() && variables.insert(argument).second;
      });
  return isGeneral ? atom->predicate : nullptr;
}

/// Whether grounding the values of `shown` would cost much more than the search needs.
bool isTooWide(Context& context, const ir::Shown& shown, const std::set<ir::DeclId>& needed) {
  constexpr Int mostShownAtoms = 2000;
  const std::set<ir::DeclId> variables = ir::variablesReadBy(context.model, {shown.value});
  ir::Ranges& ranges = context.joins.ranges();
  return std::any_of(variables.begin(), variables.end(), [&](ir::DeclId id) {
    const ir::Decl& decl = context.model[id];
    const auto isVariableSum = [](const ir::Expr& expr) {
      return !expr.isFixed() &&
             (expr.as(ir::Reduction::Sum) != nullptr || expr.as(ir::Op::Add) != nullptr);
    };
    if (!decl.definition || needed.contains(id) || !ranges.of(id).finite()) return false;
    const Int cells = ranges.bindingCount(ir::cellClauses(decl));
    const Int each =
        mostShownAtoms / (cells == ir::Interval::infinity ? 1 : std::clamp<Int>(cells, 1, 10));
    return ranges.of(id).size() > each && (context.model.cellTypeOf(decl) == ir::intType) &&
           ir::anyNode(context.model, *decl.definition, isVariableSum);
  });
}

/// The view, with the free variables that a pass introduced in place of what is too wide.
std::vector<ir::Shown> affordableView(Context& context, std::vector<std::string>& leftOut) {
  const std::set<ir::DeclId> needed = ir::neededVariables(context.model);
  std::vector<ir::Shown> view;
  std::set<ir::DeclId> parts;
  for (const ir::Shown& shown : context.model.view) {
    if (!isTooWide(context, shown, needed)) {
      view.push_back(shown);
      continue;
    }
    leftOut.push_back(shown.name);
    for (const ir::DeclId id : ir::variablesReadBy(context.model, {shown.value})) {
      const ir::Decl& decl = context.model[id];
      if (decl.isFree() && decl.introduced && !decl.existential && parts.insert(id).second)
        view.push_back({decl.name, ir::Builder(context.model, decl.span).ref(id)});
    }
  }
  return view;
}

}  // namespace

std::set<ir::DeclId> shownVariables(Context& context) {
  std::vector<std::string> leftOut;
  std::vector<ir::ExprId> values;
  for (const ir::Shown& shown : affordableView(context, leftOut)) values.push_back(shown.value);
  return ir::variablesReadBy(context.model, std::move(values));
}

void showView(Context& context) {
  std::vector<Rule> rules;
  std::vector<std::string> leftOut;
  const std::vector<ir::Shown> view = affordableView(context, leftOut);
  if (!leftOut.empty()) {
    context.listing.addComment(
        "These have too many values to ground, and follow from what is shown: " +
        join(leftOut, ", "));
  }
  for (const ir::Shown& shown : view) {
    const std::string name = context.symbols.shownName(shown.name);
    for (Showing& showing : showingsOf(context, shown)) {
      const Rule shape{{function(name, showing.arguments)}};
      for (Rule& rule : rulesOf(shape, std::move(showing.body))) {
        if (std::optional<Rule> tidy = tidied(std::move(rule))) rules.push_back(std::move(*tidy));
      }
    }
  }
  if (std::none_of(rules.begin(), rules.end(), shownAsItIs)) context.listing.addLine("#show.");
  for (Rule& rule : rules) {
    if (const Predicate* predicate = shownAsItIs(rule)) {
      context.listing.show(*predicate);
    } else {
      context.listing.add(std::move(rule));
    }
  }
}

void showCells(Context& context) {
  context.listing.addLine("#show.");
  Int position = 0;
  for (const ir::DeclId decl : ir::reportedVariablesOf(context.model)) {
    const Atom atom = context.symbols.patternOf(decl);
    std::vector<Term> arguments{number(position++)};
    arguments.insert(arguments.end(), atom.arguments.begin(), atom.arguments.end());
    if (!atom.predicate->valueName) arguments.push_back(number(1));
    context.listing.add({.tuple = {function("cell", std::move(arguments))}, .body = {atom}});
  }
}

}  // namespace calque::backends::asp
