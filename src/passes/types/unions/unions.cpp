// Puts each term of a union type into arrays of tags and payloads, indexed by position.
#include <algorithm>
#include <utility>

#include "ir/traverse.hpp"
#include "ir/types/values.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/items.hpp"
#include "passes/types/encoding.hpp"
#include "passes/types/pruning.hpp"
#include "passes/types/unions/encoder.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes {

using namespace ir;

namespace {

bool holdsDirectly(const Model& model, TypeId outer, TypeId inner) {
  const std::vector<Constructor>& constructors = unionOf(model, outer)->constructors;
  return std::any_of(constructors.begin(), constructors.end(), [&](const Constructor& each) {
    return std::any_of(each.arguments.begin(), each.arguments.end(),
                       [&](DeclId argument) { return model[argument].type == inner; });
  });
}

void refuseNarrowingIn(const Model& model, const Expr& term) {
  if (isNarrowing(model, term)) {
    throw Error(term.span,
                "this part of a term narrows an extended value, which is possible only with "
                "--undefined relational");
  }
  forEachChild(term.node, [&](ExprId child) {
    if (model[child].type != boolType) refuseNarrowingIn(model, model[child]);
  });
}

/// A failed narrowing makes the nearest formula false, and the encoding of a term has its own.
void checkNarrowings(const Model& model) {
  if (model.semantics == Semantics::Relational || model.extensions.size() == 0) return;
  forEachNode(model, rootsOf(model), [&](ExprId id) {
    if (unionOf(model, scalarOf(model, model[id].type)) != nullptr)
      refuseNarrowingIn(model, model[id]);
  });
}

}  // namespace

bool UnionEncoder::holdsTerms(TypeId type) const {
  return unionOf(model_, scalarOf(model_, type)) != nullptr;
}

Family& UnionEncoder::familyOf(TypeId type) { return *familyOfType_.at(scalarOf(model_, type)); }

void UnionEncoder::formFamilies() {
  std::vector<TypeId> left;
  left.reserve(model_.unions.size());
  for (std::size_t index = 0; index < model_.unions.size(); ++index)
    left.push_back(model_.types.intern({TypeKind::Union, {}, index}));
  while (!left.empty()) {
    std::vector<TypeId> related{left.front()};
    std::erase(left, related.front());
    for (std::size_t next = 0; next < related.size(); ++next) {
      for (const TypeId other : std::vector(left)) {
        if (!holdsDirectly(model_, related[next], other) &&
            !holdsDirectly(model_, other, related[next]))
          continue;
        related.push_back(other);
        std::erase(left, other);
      }
    }
    Span span;
    for (const Constructor& each : unionOf(model_, related.front())->constructors) {
      if (!each.arguments.empty()) span = model_[each.arguments.front()].span;
    }
    families_.push_back(std::make_unique<Family>(model_, related, span, options_.intBounds));
    for (const TypeId type : related) familyOfType_[type] = families_.back().get();
  }
}

void UnionEncoder::rewrite(Decl& decl, const Scope& scope) {
  replaceRoots(decl, [&](ExprId root) { return encode(root, scope); });
  for (ExprId& annotation : decl.annotations) annotation = encode(annotation, scope);
  if (decl.definition) decl.stage = std::max(decl.stage, model_[*decl.definition].stage);
}

/// MiniZinc types a declaration's sets before the enumerations that a call in them may need.
void UnionEncoder::nameSetsOf(Decl& decl) {
  replaceRoots(decl, [&](ExprId root) {
    if (root == decl.definition || !involvesTerms(root) || !model_[root].freeLocals.empty())
      return root;
    const DeclId named = appendDeclaration(model_, {.name = decl.name + "_set",
                                                    .span = decl.span,
                                                    .role = Role::Constant,
                                                    .type = model_[root].type,
                                                    .definition = encode(root, {}),
                                                    .introduced = true});
    return at(root).ref(named);
  });
}

/// Puts in place of each function that gives a term those that its calls came to need.
void UnionEncoder::placeResultFunctions() {
  for (Item& item : std::exchange(model_.items, {})) {
    const auto* defined = std::get_if<Definition>(&item.content);
    if (defined == nullptr || !holdsTerms(model_.functions[defined->function].result)) {
      model_.items.push_back(std::move(item));
      continue;
    }
    const auto place = [&](FunctionId id) {
      model_.items.push_back({Definition{id}, std::exchange(item.comments, {})});
    };
    if (functions_.contains(defined->function)) place(functions_.at(defined->function));
    for (const auto& [key, part] : parts_) {
      if (key.first == defined->function) place(part);
    }
  }
}

void UnionEncoder::encodeItem(Item item) {
  if (auto* constraint = std::get_if<Constraint>(&item.content)) {
    constraint->condition = encode(constraint->condition, {});
  } else if (auto* defined = std::get_if<Definition>(&item.content)) {
    const Function& source = source_.functions[defined->function];
    // What becomes of one that gives a term depends on its calls.
    if (changes(source) && !holdsTerms(source.result))
      defined->function = function(defined->function);
  } else if (const DeclId id = std::get<Declaration>(item.content).decl;
             holdsTerms(model_[id].type)) {
    const std::size_t first = model_.items.size();
    declare(id);
    Item& head = groupFrom(model_, first);
    head.comments = std::move(item.comments);
    head.description =
        (model_[id].dimensions.empty() ? "The term " : "The terms ") + model_[id].name + ".";
    return;
  } else {
    nameSetsOf(model_[id]);
    rewrite(model_[id], {});
  }
  model_.items.push_back(std::move(item));
}

/// The view comes to show the arrays, and each variable of the source is defined by them.
void UnionEncoder::encodeView() {
  for (const Shown& shown : std::exchange(model_.view, {})) {
    if (!holdsTerms(model_[shown.value].type)) {
      model_.view.push_back(shown);
      continue;
    }
    const Maker make = at(shown.value);
    Stored term = *globals_.at(*shown.variable).stored;
    for (const ExprId column : term.columns) {
      const DeclId array = model_[column].as<Ref>()->decl;
      model_.view.push_back({.name = model_[array].name, .value = column, .variable = array});
    }
    Decl& variable = model_[*shown.variable];
    for (std::size_t i = 0; i < variable.dimensions.size(); ++i)
      variable.dimensions[i].set = make.indexSet(term.columns[0], i);
    term.indices = bindersOf(make, cellClauses(variable));
    variable.definition = familyOf(variable.type).decoded(term, scalarOf(model_, variable.type));
  }
}

void UnionEncoder::run() {
  shapes_ = forcedShapes(model_, options_.known.value_or(Stage::Constant));
  formFamilies();
  for (Item& item : std::exchange(model_.items, {})) encodeItem(std::move(item));
  for (Objective& objective : model_.objectives) objective.cost = encode(objective.cost, {});
  for (ExprId& annotation : model_.solveAnnotations) annotation = encode(annotation, {});
  for (ExprId& part : model_.output) part = encode(part, {});
  for (std::size_t index = 0; index < source_.functions.size(); ++index) {
    Function& each = model_.functions[static_cast<FunctionId>(index)];
    if (each.body) each.body = changes(each) ? std::nullopt : std::optional(encode(*each.body, {}));
  }
  placeResultFunctions();
  encodeView();
}

const Pass& unionsPass() {
  static const Pass pass{
      "unions", {}, {Feature::Unions}, [](Model& model, const PassOptions& options) {
        if (model.unions.size() == 0) return;
        checkNarrowings(model);
        keepSourceView(model, TypeKind::Union, options);
        UnionEncoder(model, options).run();
        pruneRepeatedTests(model);
      }};
  return pass;
}

}  // namespace calque::passes
