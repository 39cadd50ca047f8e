// The expressions that read terms, and whose own values are of other types.
#include <algorithm>

#include "ir/traverse.hpp"
#include "ir/types/values.hpp"
#include "passes/common/clauses.hpp"
#include "passes/types/unions/encoder.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes {

using namespace ir;

bool UnionEncoder::involvesTerms(ExprId id) {
  if (const auto known = involved_.find(id); known != involved_.end()) return known->second;
  bool involves = holdsTerms(model_[id].type);
  forEachChild(model_[id].node, [&](ExprId child) { involves = involves || involvesTerms(child); });
  return involved_[id] = involves;
}

ExprId UnionEncoder::encode(ExprId id, const Scope& scope) {
  const Expr& expr = model_[id];
  const auto isReplaced = [&](DeclId local) { return scope.values.contains(local); };
  if (!involvesTerms(id) &&
      std::none_of(expr.freeLocals.begin(), expr.freeLocals.end(), isReplaced))
    return id;
  if (holdsTerms(expr.type)) throw Error(expr.span, "a term of a union type cannot be used here");
  // A formula has a value even where its terms have none.
  if (scope.isKnownToExist && expr.type == boolType) return encode(id, {scope.values, scope.terms});
  const Maker make = at(id);
  if (const auto* ref = expr.as<Ref>()) return scope.values.at(ref->decl);
  if (const auto* node = expr.as<Let>())
    return let(*node, scope, [&](const Scope& inner) { return encode(node->body, inner); });
  if (const auto* node = expr.as<Match>())
    return match(*node, scope, expr.type == boolType,
                 [&](const Scope& inner) { return encode(node->body, inner); });
  if (expr.as<Call>() != nullptr) return call(id, scope, nullptr);
  if (const auto* node = expr.as<Fold>()) {
    Scope inner = scope;
    Clauses clauses = clausesIn(node->clauses, inner);
    return make.fold(node->reduction, std::move(clauses), encode(node->body, inner));
  }
  Operation node = *expr.as<Operation>();
  if (holdsTerms(model_[node.operands[0]].type)) return onTerms(id, node, scope);
  for (ExprId& operand : node.operands) operand = encode(operand, scope);
  if (node.op == Op::And) return make.all(node.operands);
  if (node.op == Op::If && model_[expr.as<Operation>()->operands[0]].as<Match>() != nullptr)
    return byPattern(make, node.operands[0], node.operands[1], node.operands[2]);
  return make.typed(std::move(node), expr.type);
}

ExprId UnionEncoder::onTerms(ExprId id, const Operation& node, const Scope& scope) {
  const Maker make = at(id);
  const ExprId first = node.operands.front();
  const ExprId last = node.operands.back();
  switch (node.op) {
    case Op::Equal: {
      // The side that is only compared needs no arrays of its own.
      const bool isLastNamed =
          model_[last].as<Ref>() != nullptr || model_[last].as(Op::Index) != nullptr;
      return withTerm(isLastNamed ? last : first, scope, [&](const Term& term) {
        return equals(isLastNamed ? first : last, scope, term);
      });
    }
    case Op::NotEqual:
      return withTerm(first, scope, [&](const Term& a) {
        return withTerm(last, scope, [&](const Term& b) { return make.negation(areEqual(a, b)); });
      });
    case Op::IsDefined:
      return withTerm(first, scope, [&](const Term&) { return make.boolean(true); });
    case Op::IndexSet: {
      const ExprId set =
          indexSetOf(first, static_cast<std::size_t>(*model_.integerOf(last)), scope);
      return model_[set].type == model_[id].type ? set : make.cast(set, model_[id].type);
    }
    default:
      throw Error(model_[id].span, "this operation is not possible on terms of a union type");
  }
}

/// A choice on whether a pattern `misses`, with the branch for the pattern first.
ExprId UnionEncoder::byPattern(const Maker& make, ExprId misses, ExprId others, ExprId own) const {
  const Operation* tags = model_[misses].as(Op::NotEqual);
  if (tags == nullptr) return make.choice(misses, others, own);
  return make.choice(make.operation(Op::Equal, tags->operands), own, others);
}

/// Without the terms themselves where it can, since they may be variable.
ExprId UnionEncoder::indexSetOf(ExprId array, std::size_t dimension, const Scope& scope) {
  const Expr& expr = model_[array];
  const Maker make = at(array);
  const auto lengthOf = [&](ExprId part) {
    return make.operation(Op::Cardinality, {indexSetOf(part, 0, scope)});
  };
  if (const Operation* cells = expr.as(Op::ArrayOf))
    return make.fromOneTo(make.integer(std::ssize(cells->operands)));
  if (const Operation* reshaped = expr.as(Op::Reshape))
    return encode(reshaped->operands[dimension + 1], scope);
  if (const Operation* both = expr.as(Op::Concat))
    return make.fromOneTo(
        make.operation(Op::Add, {lengthOf(both->operands[0]), lengthOf(both->operands[1])}));
  if (const Fold* list = expr.as(Reduction::List)) {
    Scope inner = scope;
    return make.fromOneTo(
        make.fold(Reduction::Sum, clausesIn(list->clauses, inner), make.integer(1)));
  }
  return withTerm(array, scope, [&](const Term& terms) {
    return make.indexSet(terms.stored->columns[0], dimension);
  });
}

/// With binders of their own, which `scope` comes to know.
Clauses UnionEncoder::clausesIn(const Clauses& clauses, Scope& scope) {
  Clauses result;
  for (const Clause& clause : clauses) {
    result.push_back(Clause::filter(encode(clause.expr, scope)));
    if (!clause.binder) continue;
    result.back().binder = model_.declare(model_[*clause.binder]);
    scope.values[*clause.binder] = at(clause.expr).ref(*result.back().binder);
  }
  return result;
}

ExprId UnionEncoder::named(const std::string& name, ExprId value, const WithValue& user) {
  if (isAtomic(model_, value)) return user(value);
  const Maker make = at(value);
  const DeclId local = make.nameFor(name, value);
  return make.let(local, value, user(make.ref(local)));
}

/// Each binding gets a local of its own, since its scope may grow to hold another of the same let.
ExprId UnionEncoder::bind(DeclId local, ExprId source, const Scope& from, Scope into,
                          const WithScope& body) {
  const Maker make = at(source);
  Decl decl = model_[local];
  if (holdsTerms(decl.type)) {
    const WithTerm user = [&](const Term& term) {
      into.terms[local] = term;
      return make.provided(isUpTo(term, levelOf(decl, into)), body(into));
    };
    const Operation* unknown = model_[source].as(Op::Unknown);
    if (unknown == nullptr) return withTerm(source, from, user);
    std::vector<ExprId> sets(unknown->operands.begin() + 1, unknown->operands.end());
    for (ExprId& set : sets) set = encode(set, from);
    const std::optional<ExprId> level = levelIn(unknown->operands[0], from);
    return fresh(decl, sets, level ? *level : levelByType(decl.type, decl.span), user);
  }
  ExprId value = encode(source, from);
  const auto* domain = std::get_if<ElementOf>(&decl.domain);
  if (domain != nullptr && model_[value].as(Op::Within) == nullptr &&
      model_[value].as(Op::Unknown) == nullptr)
    value = make.operation(Op::Within, {value, encode(domain->set, into)});
  decl.domain = Unrestricted{};
  decl.stage = std::max(decl.stage, model_[value].stage);
  const DeclId own = model_.declare(std::move(decl));
  into.values[local] = make.ref(own);
  const ExprId result = body(into);
  return make.let(own, value, result);
}

ExprId UnionEncoder::let(const Let& node, const Scope& scope, const WithScope& body) {
  const WithScope constrained = [&](const Scope& inner) {
    const ExprId condition = encode(node.condition, inner);
    const ExprId result = body(inner);
    if (model_.is(condition, true)) return result;
    const Maker make = at(condition);
    return make.typed(Let{make.local("", boolType), make.boolean(true), condition, result},
                      boolType);
  };
  const bool isConstraint = model_[node.local].name.empty() && model_.is(node.value, true);
  return isConstraint ? constrained(scope)
                      : bind(node.local, node.value, scope, scope, constrained);
}

/// Unless it `isFormula`, it is used only where the subject fits the pattern.
ExprId UnionEncoder::match(const Match& node, const Scope& scope, bool isFormula,
                           const WithScope& body) {
  const Maker make = at(node.subject);
  return withTerm(node.subject, scope, [&](const Term& subject) {
    const Family& family = familyOf(subject.type);
    const std::vector<Family::Slot>& slots = family.slotsOf(subject.type, node.constructor);
    const bool misses = !subject.stored && subject.constructor != node.constructor;
    if (misses && isFormula) return make.boolean(true);
    const Term root =
        opened(misses ? Term{subject.type, stored(subject)} : subject, node.constructor);
    Scope inner = scope;
    for (std::size_t i = 0; i < slots.size(); ++i) {
      if (slots[i].isChild) {
        inner.terms[node.arguments[i]] = root.children[i];
      } else {
        inner.values[node.arguments[i]] = root.payloads[i];
        const Family::Column& column = family.columns()[slots[i].number];
        if (subject.stored && column.domain == column.paddedDomain)
          payloadDomains_[root.payloads[i]] = column.domain;
      }
    }
    ExprId result = body(inner);
    if (!subject.stored && !misses) return result;
    const ExprId otherwise = isFormula
                                 ? make.boolean(true)
                                 : someValueOf(model_, model_[result].type, model_[result].span);
    if (misses || result == otherwise) return otherwise;
    if (isFormula) {
      const ExprId fits = family.hasTag(*subject.stored, subject.type, node.constructor);
      const bool mustGuard = model_[fits].isFixed() || model_.semantics != Semantics::Relational;
      result = model_.is(result, false)
                   ? make.operation(Op::NotEqual, model_[fits].as<Operation>()->operands)
               : mustGuard ? make.choice(fits, result, otherwise)
                           : make.operation(Op::Implies, {fits, result});
    }
    const bool descends = std::any_of(slots.begin(), slots.end(),
                                      [](const Family::Slot& slot) { return slot.isChild; });
    const Operation* flat = model_[result].as(Op::NotEqual);
    const bool readsNoChild =
        flat != nullptr && flat->operands[0] == family.cell(*subject.stored, 0);
    return descends && !readsNoChild
               ? make.choice(family.hasChildren(*subject.stored), result, otherwise)
               : result;
  });
}

ExprId UnionEncoder::text(const Term& term) {
  Family& family = familyOf(term.type);
  Stored arrays = stored(term);
  if (!model_.types.is(term.type, TypeKind::Array)) return family.shown(arrays, term.type);
  const Maker make = at(arrays.columns[0]);
  const Clauses cells = make.overIndices(arrays.columns[0], model_[term.type].detail);
  arrays.indices = bindersOf(make, cells);
  return make.listing("[]", cells, family.shown(arrays, model_.types.element(term.type)));
}

}  // namespace calque::passes
