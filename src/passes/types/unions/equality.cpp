// Equality of terms, and the test of a level.
#include <algorithm>

#include "ir/types/values.hpp"
#include "passes/common/clauses.hpp"
#include "passes/types/unions/encoder.hpp"

namespace calque::passes {

using namespace ir;

/// `term` with its arguments known one by one, if `constructor` made it.
UnionEncoder::Term UnionEncoder::opened(const Term& term, std::size_t constructor) {
  if (!term.stored) return term;
  const Family& family = familyOf(term.type);
  Term root{.type = term.type, .constructor = constructor};
  const std::vector<DeclId>& arguments =
      unionOf(model_, term.type)->constructors[constructor].arguments;
  for (const Family::Slot& slot : family.slotsOf(term.type, constructor)) {
    const TypeId type = model_[arguments[root.payloads.size()]].type;
    root.payloads.push_back(slot.isChild ? ExprId{} : family.cell(*term.stored, slot.number));
    root.children.push_back(slot.isChild ? Term{type, family.child(*term.stored, slot.number)}
                                         : Term{type});
  }
  return root;
}

/// Whether `constructor` made `term`, and its arguments pass `test`.
ExprId UnionEncoder::hasRoot(const Term& term, std::size_t constructor, const WithArgument& test) {
  const Family& family = familyOf(term.type);
  const Maker make = at(family.tagOf(term.type, constructor));
  if (!term.stored && term.constructor != constructor) return make.boolean(false);
  const Term root = opened(term, constructor);
  std::vector<ExprId> conditions;
  if (term.stored) conditions.push_back(family.hasTag(*term.stored, term.type, constructor));
  for (std::size_t i = 0; i < root.payloads.size(); ++i) conditions.push_back(test(i, root));
  const auto isChild = [&](const Term& argument) { return holdsTerms(argument.type); };
  if (!term.stored || std::none_of(root.children.begin(), root.children.end(), isChild))
    return make.all(conditions);
  return make.choice(family.hasChildren(*term.stored), make.all(conditions), make.boolean(false));
}

/// `test` of a term itself, or of each term of an array.
ExprId UnionEncoder::everyElement(const Term& term, const WithTerm& test) {
  if (!model_.types.is(term.type, TypeKind::Array)) return test(term);
  Stored each = *term.stored;
  const Maker make = at(each.columns[0]);
  const Clauses indices = make.overIndices(each.columns[0], model_[term.type].detail);
  each.indices = bindersOf(make, indices);
  return make.fold(Reduction::Forall, indices, test({model_.types.element(term.type), each}));
}

ExprId UnionEncoder::areEqual(const Term& a, const Term& b) {
  if (model_.types.is(a.type, TypeKind::Array)) {
    const Maker make = at(a.stored->columns[0]);
    std::vector<ExprId> sameShape;
    for (std::size_t i = 0; i < model_[a.type].detail; ++i) {
      const auto numbers = [&](const Term& array) {
        return make.typed(
            Operation{Op::IndexSet, {array.stored->columns[0], make.integer(static_cast<Int>(i))}},
            intType);
      };
      sameShape.push_back(make.operation(Op::Equal, {numbers(a), numbers(b)}));
    }
    const ExprId sameCells = everyElement(a, [&](const Term& each) {
      return areEqual(
          each, {each.type, Stored{b.stored->columns, b.stored->position, each.stored->indices}});
    });
    return make.choice(make.all(sameShape), sameCells, make.boolean(false));
  }
  if (a.stored && b.stored) return familyOf(a.type).areEqual(*a.stored, *b.stored);
  if (b.stored) return areEqual(b, a);
  return hasRoot(a, b.constructor, [&](std::size_t i, const Term& root) {
    if (holdsTerms(root.children[i].type)) return areEqual(root.children[i], b.children[i]);
    return at(b.payloads[i]).operation(Op::Equal, {root.payloads[i], b.payloads[i]});
  });
}

/// Whether the value of `id` is `target`. It builds no arrays where it can compare the parts.
ExprId UnionEncoder::equals(ExprId id, const Scope& scope, const Term& target) {
  const Expr& expr = model_[id];
  const Maker make = at(id);
  const auto byItself = [&] {
    return withTerm(id, scope, [&](const Term& term) { return areEqual(target, term); });
  };
  if (const auto* made = expr.as<Construct>();
      made != nullptr && model_.semantics == Semantics::Relational) {
    return hasRoot(target, made->constructor, [&](std::size_t i, const Term& root) {
      if (holdsTerms(root.children[i].type))
        return equals(made->arguments[i], scope, root.children[i]);
      if (model_[made->arguments[i]].as(Op::Unknown) != nullptr) return make.boolean(true);
      return make.operation(Op::Equal, {root.payloads[i], encode(made->arguments[i], scope)});
    });
  }
  if (const Operation* unknown = expr.as(Op::Unknown))
    return isUpTo(target, levelIn(unknown->operands[0], scope));
  if (const Operation* within = expr.as(Op::Within))
    return make.all({isUpTo(target, levelIn(within->operands[1], scope)),
                     equals(within->operands[0], scope, target)});
  // The variable that a let returns is the target itself.
  ExprId result = id;
  while (const auto* item = model_[result].as<Let>()) result = item->body;
  if (const auto* item = expr.as<Let>(); item != nullptr && result == make.ref(item->local)) {
    Scope inner = scope;
    inner.terms[item->local] = target;
    return make.all({equals(item->value, scope, target), encode(item->condition, inner),
                     equals(item->body, inner, target)});
  }
  if (const auto* ref = expr.as<Ref>();
      ref != nullptr && scope.terms.contains(ref->decl) && scope.terms.at(ref->decl) == target)
    return make.boolean(true);
  const WithSource inside = [&](ExprId part, const Scope& inner) {
    return equals(part, inner, target);
  };
  if (const std::optional<ExprId> through = throughWrappers(id, scope, inside)) return *through;
  const auto* node = expr.as<Call>();
  return node != nullptr && source_.functions[node->function].body ? call(id, scope, &target)
                                                                   : byItself();
}

ExprId UnionEncoder::isUpTo(const Term& term, std::optional<ExprId> level) {
  const Maker make(model_, level ? model_[*level].span : Span{});
  if (!level) return make.boolean(true);
  if (term.stored)
    return everyElement(
        term, [&](const Term& each) { return familyOf(each.type).isUpTo(*each.stored, *level); });
  if (term.children.empty()) return make.boolean(true);
  const std::optional<Int> known = model_.integerOf(*level);
  std::vector<ExprId> conditions{known ? make.boolean(*known > 0)
                                       : make.operation(Op::Greater, {*level, make.integer(0)})};
  for (const Term& child : term.children) {
    if (holdsTerms(child.type)) conditions.push_back(isUpTo(child, make.plus(*level, -1)));
  }
  return make.all(conditions);
}

}  // namespace calque::passes
