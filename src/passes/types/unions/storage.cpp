// Builds arrays for the terms that have none, where a function or an array of terms needs them.
#include <ranges>

#include "ir/traverse.hpp"
#include "ir/types/values.hpp"
#include "passes/common/clauses.hpp"
#include "passes/types/unions/encoder.hpp"
#include "support/diagnostics.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

ExprId UnionEncoder::sizeOf(const Term& term) {
  Family& family = familyOf(term.type);
  if (term.size) return *term.size;
  if (term.stored) return family.sizeOf(*term.stored);
  std::optional<ExprId> below;
  for (const Term& child : term.children) {
    if (!holdsTerms(child.type)) continue;
    const ExprId size = sizeOf(child);
    below = below ? at(size).larger(*below, size) : size;
  }
  return family.sizeOfNode(!term.children.empty(), below);
}

/// Enough places for any value of `id`, or of its cells. It reads no variable.
ExprId UnionEncoder::sizeOf(ExprId id, const Scope& scope) {
  const Expr& expr = model_[id];
  const Maker make = at(id);
  Family& family = familyOf(expr.type);
  if (const std::optional<Int> deepest = deepestLevelOf(model_, scalarOf(model_, expr.type)))
    return family.sizeFor(make.integer(*deepest));
  if (isAtomic(model_, id) &&
      !(expr.as<Literal>() != nullptr && model_.types.is(expr.type, TypeKind::Array)))
    return withTerm(id, scope, [&](const Term& term) { return sizeOf(term); });
  Scope inner = scope;
  const auto note = [&](DeclId local, ExprId value) {
    const TypeId type = model_[local].type;
    if (holdsTerms(type)) {
      inner.terms[local] = {.type = type, .size = sizeOf(value, scope)};
    } else if (model_[value].isFixed() && !holdsTerms(model_[value].type)) {
      inner.values[local] = encode(value, scope);
    }
  };
  if (const auto* item = expr.as<Let>()) {
    note(item->local, item->value);
    return sizeOf(item->body, inner);
  }
  if (const auto* branch = expr.as<Match>()) {
    for (const DeclId argument : branch->arguments) note(argument, branch->subject);
    return sizeOf(branch->body, inner);
  }
  if (const Fold* list = expr.as(Reduction::List)) {
    const Clauses clauses = clausesIn(list->clauses, inner);
    const ExprId each = sizeOf(list->body, inner);
    const bool varies =
        model_[each].freeLocals != model_[make.fold(Reduction::Sum, clauses, each)].freeLocals;
    if (!varies) return each;
    return make.operation(Op::Default,
                          {make.fold(Reduction::Maximum, clauses, each), make.integer(1)});
  }
  if (const auto* node = expr.as<Call>();
      node != nullptr && source_.functions[node->function].body) {
    const Function& callee = source_.functions[node->function];
    if (isRecursive(node->function)) {
      const std::optional<ExprId> level = levelOfResult(*node, scope);
      return family.sizeFor(level ? *level : levelByType(expr.type, expr.span));
    }
    for (std::size_t i = 0; i < node->arguments.size(); ++i)
      note(callee.parameters[i], node->arguments[i]);
    return sizeOf(*callee.body, inner);
  }
  std::optional<ExprId> level;
  forEachChild(expr.node, [&](ExprId child) { level = level ? level : levelIn(child, scope); });
  if (level) return family.sizeFor(*level);
  if (expr.as(Op::Unknown) != nullptr) return family.sizeFor(levelByType(expr.type, expr.span));
  std::optional<ExprId> largest;
  forEachChild(expr.node, [&](ExprId child) {
    if (!holdsTerms(model_[child].type) || model_.types.is(model_[child].type, TypeKind::Set))
      return;
    const ExprId size = sizeOf(child, scope);
    largest = largest ? make.larger(*largest, size) : size;
  });
  const auto* made = expr.as<Construct>();
  return made != nullptr ? family.sizeOfNode(!made->arguments.empty(), largest)
                         : largest.value_or(make.integer(1));
}

/// What `column` holds at the fixed `place`, if `term` is laid out from position 1.
ExprId UnionEncoder::cellAt(const Term& term, std::size_t column, ExprId place) {
  const Maker make = at(place);
  Family& family = familyOf(term.type);
  const ExprId padding = family.columns()[column].padding;
  if (term.stored) {
    Stored node = *term.stored;
    if (family.width() == 0) return family.cell(node, column);
    node.position = family.placeUnder(node.position, place);
    if (model_.integerOf(place) == 1) return family.cell(*term.stored, column);
    const ExprId isInside =
        make.member(node.position, make.indexSet(node.columns[0], node.indices.size()));
    return make.choice(isInside, family.cell(node, column), padding);
  }
  ExprId root = column == 0 ? family.tagOf(term.type, term.constructor) : padding;
  ExprId below = padding;
  const bool isRoot = model_.integerOf(place) == 1;
  const std::vector<Family::Slot>& slots = family.slotsOf(term.type, term.constructor);
  for (std::size_t i = slots.size(); i-- > 0;) {
    if (!slots[i].isChild) {
      if (slots[i].number == column) root = term.payloads[i];
      continue;
    }
    if (isRoot) continue;
    const ExprId inChild = cellAt(term.children[i], column, family.placeInBranch(place));
    const ExprId isThere =
        make.equal(family.branchOf(place), make.integer(static_cast<Int>(slots[i].number)));
    below =
        family.width() == 1 || inChild == below ? inChild : make.choice(isThere, inChild, below);
  }
  if (root == below || family.width() == 0) return root;
  return make.choice(make.equal(place, make.integer(1)), root, below);
}

/// A list of `size` places for the term, or for each term of an array.
ExprId UnionEncoder::cellsOf(const Term& term, std::size_t column, ExprId size) {
  const Maker make = at(size);
  Clauses clauses;
  Term each = term;
  if (model_.types.is(term.type, TypeKind::Array)) {
    clauses = make.overIndices(term.stored->columns[0], model_[term.type].detail);
    each.type = model_.types.element(term.type);
    each.stored->indices = bindersOf(make, clauses);
  }
  constexpr Int mostListed = 15;
  if (const Int count = model_.integerOf(size).value_or(mostListed + 1);
      clauses.empty() && count <= mostListed) {
    std::vector<ExprId> cells;
    for (Int place = 1; place <= count; ++place)
      cells.push_back(cellAt(each, column, make.integer(place)));
    return make.operation(Op::ArrayOf, std::move(cells));
  }
  const DeclId place = make.local("p", intType);
  clauses.push_back(Clause::generator(place, make.fromOneTo(size)));
  return make.fold(Reduction::List, std::move(clauses), cellAt(each, column, make.ref(place)));
}

Stored UnionEncoder::stored(const Term& term) {
  if (term.stored) return *term.stored;
  const ExprId size = sizeOf(term);
  Stored arrays{{}, at(size).integer(1)};
  while (arrays.columns.size() < familyOf(term.type).columns().size())
    arrays.columns.push_back(cellsOf(term, arrays.columns.size(), size));
  return arrays;
}

/// The array of terms whose columns are `cells` with these index sets.
ExprId UnionEncoder::shaped(std::vector<ExprId> cells, const std::vector<ExprId>& sets, TypeId type,
                            const WithTerm& user) {
  const Maker make = at(cells.front());
  std::vector<std::pair<DeclId, ExprId>> names;
  for (ExprId& column : cells) {
    const ExprId array = make.operation(Op::Reshape, joined({column}, sets));
    names.emplace_back(make.nameFor("terms_" + familyOf(type).columns()[names.size()].name, array),
                       array);
    column = make.ref(names.back().first);
  }
  ExprId result = user({type, Stored{std::move(cells), make.integer(1)}});
  for (const auto& name : std::views::reverse(names))
    result = make.let(name.first, name.second, result);
  return result;
}

/// The array over `sets` of all the terms in `parts`.
ExprId UnionEncoder::joinedTerms(const std::vector<Term>& parts, TypeId type,
                                 const std::vector<ExprId>& sets, const WithTerm& user) {
  const Maker make = at(sets.front());
  ExprId size = parts.empty() ? make.integer(1) : sizeOf(parts.front());
  for (const Term& part : parts) size = make.larger(size, sizeOf(part));
  std::vector<ExprId> cells;
  for (const Family::Column& column : familyOf(type).columns()) {
    std::vector<ExprId> lists;
    lists.reserve(parts.size());
    for (const Term& part : parts) lists.push_back(cellsOf(part, cells.size(), size));
    cells.push_back(lists.empty() ? make.literal(Value::array({{Value::set({})}, {}}),
                                                 model_.types.array(1, column.type))
                                  : make.concatenation(lists));
  }
  return shaped(std::move(cells), joined(sets, {make.fromOneTo(size)}), type, user);
}

/// The array literal or concatenation `id`, whose first operands are `done`.
ExprId UnionEncoder::sideBySide(ExprId id, const Scope& scope, const std::vector<Term>& done,
                                const WithTerm& user) {
  const std::vector<ExprId>& operands = model_[id].as<Operation>()->operands;
  if (done.size() == operands.size())
    return joinedTerms(done, model_[id].type, {indexSetOf(id, 0, scope)}, user);
  return withTerm(operands[done.size()], scope, [&](const Term& term) {
    return sideBySide(id, scope, joined(done, {term}), user);
  });
}

/// A comprehension, once for each column and place.
ExprId UnionEncoder::listed(ExprId id, const Scope& scope, const WithTerm& user) {
  const Fold& list = *model_[id].as<Fold>();
  const Maker make = at(id);
  const ExprId places = make.fromOneTo(sizeOf(id, scope));
  std::vector<ExprId> cells;
  while (cells.size() < familyOf(model_[id].type).columns().size()) {
    Scope inner = scope;
    Clauses clauses = clausesIn(list.clauses, inner);
    const DeclId place = make.local("p", intType);
    clauses.push_back(Clause::generator(place, places));
    const ExprId cell = withTerm(list.body, inner, [&](const Term& term) {
      return cellAt(term, cells.size(), make.ref(place));
    });
    cells.push_back(make.fold(Reduction::List, std::move(clauses), cell));
    const bool hasGaps = model_.types.element(model_[cells.back()].type) != model_[cell].type;
    if (hasGaps ||
        anyNode(model_, cell, [](const Expr& part) { return part.as(Op::Unknown) != nullptr; })) {
      throw Error(model_[id].span,
                  "a comprehension of terms cannot have a variable condition, a local variable "
                  "without a value or a recursive call");
    }
  }
  return shaped(std::move(cells), {indexSetOf(id, 0, scope), places}, model_[id].type, user);
}

}  // namespace calque::passes
