// The prover's arithmetic: it replaces atoms by their bounds until a number is left.
#include <algorithm>
#include <array>
#include <ranges>
#include <set>

#include "passes/common/clauses.hpp"
#include "passes/common/prover.hpp"
#include "passes/common/set_shape.hpp"

namespace calque::passes {

using namespace ir;

namespace {

constexpr int stepsOfAProof = 300;
constexpr int mostAssumptions = 2;

End opposite(End end) { return end == End::Low ? End::High : End::Low; }

Linear constant(Int value) { return {{}, value}; }

/// `form` with `atom` replaced by `bound`.
std::optional<Linear> replaced(Linear form, ExprId atom, const Linear& bound) {
  const Int coefficient = form.atoms.at(atom);
  form.atoms.erase(atom);
  return form.plus(bound, coefficient);
}

/// A term that is the greater or the lesser of two.
struct Extreme {
  std::array<Linear, 2> cases;
  bool isGreater;
};

std::optional<Extreme> extremeOf(const Model& model, ExprId atom) {
  const auto* node = model[atom].as<Operation>();
  if (node == nullptr) return std::nullopt;
  if (node->op == Op::Min || node->op == Op::Max) {
    return Extreme{{linearForm(model, node->operands[0]), linearForm(model, node->operands[1])},
                   node->op == Op::Max};
  }
  if (node->op != Op::Cardinality || isInfinite(model, node->operands[0])) return std::nullopt;
  const Operation* range = model[model.unfolded(node->operands[0])].as(Op::Range);
  std::optional<Linear> size = range != nullptr
                                   ? linearDifference(model, range->operands[1], range->operands[0])
                                   : std::nullopt;
  if (size) size = size->plus(constant(1), 1);
  return size ? std::optional(Extreme{{*size, constant(0)}, true}) : std::nullopt;
}

}  // namespace

void Prover::assumeAtLeast(ExprId a, ExprId b, Int margin) {
  if (model_[a].isOpenEnd() || model_[b].isOpenEnd()) return;
  const std::optional<Linear> form = difference(a, b, margin);
  if (!form || form->atoms.empty()) return;
  nonNegative_.push_back(*form);
  // Of `max(0, n) >= 2`, only one case is possible.
  for (const auto& entry : form->atoms) {
    const std::optional<Extreme> extreme = extremeOf(model_, entry.first);
    for (std::size_t i = 0; extreme && i < 2; ++i) {
      const std::optional<Linear> here = replaced(*form, entry.first, extreme->cases[i]);
      const std::optional<Linear> other = replaced(*form, entry.first, extreme->cases[1 - i]);
      if (here && other && here->atoms.empty() && here->constant < 0)
        nonNegative_.push_back(*other);
    }
  }
}

std::optional<Linear> Prover::difference(ExprId a, ExprId b, Int margin) const {
  const std::optional<Linear> form = linearDifference(model_, a, b);
  return form ? form->plus(constant(margin), -1) : form;
}

bool Prover::atLeast(ExprId a, ExprId b, Int margin) {
  if (model_[a].as(Op::Supremum) != nullptr || model_[b].as(Op::Infimum) != nullptr) return true;
  const std::optional<Linear> form = difference(a, b, margin);
  if (!form) return false;
  const bool isOutermost = depth_++ == 0;
  if (isOutermost) fuel_ = stepsOfAProof;
  bool proved = provesNonNegative(*form, 0) ||
                (!nonNegative_.empty() && provesNonNegative(*form, mostAssumptions));
  if (!proved && isOutermost) {
    fuel_ = stepsOfAProof;
    const auto isProduct = [&](const auto& entry) {
      return model_[entry.first].as(Op::Multiply) != nullptr;
    };
    const std::optional<Polynomial> products =
        std::ranges::any_of(form->atoms, isProduct) ? multipliedOut(model_, *form) : std::nullopt;
    proved = provesByCases(*form) || (products && provesMultipliedOut(*products));
  }
  --depth_;
  return proved;
}

bool Prover::atLeast(ExprId a, Int least) { return atLeast(a, Builder(model_, {}).integer(least)); }

bool Prover::provesNonNegative(const Linear& form, int assumptionsLeft) {
  if (form.atoms.empty()) return form.constant >= 0;
  if (--fuel_ < 0) return false;
  // The newest atom goes first, since its bounds mention only older ones.
  const auto [atom, coefficient] = *form.atoms.rbegin();
  for (const Linear& bound : boundsOfAtom(atom, coefficient > 0 ? End::Low : End::High)) {
    const std::optional<Linear> weaker = replaced(form, atom, bound);
    if (weaker && provesNonNegative(*weaker, assumptionsLeft)) return true;
  }
  for (std::size_t i = 0; assumptionsLeft > 0 && i < nonNegative_.size(); ++i) {
    const auto shared = nonNegative_[i].atoms.find(atom);
    if (shared == nonNegative_[i].atoms.end() || (shared->second > 0) != (coefficient > 0))
      continue;
    const std::optional<Linear> weaker =
        form.plus(nonNegative_[i], -std::max<Int>(1, coefficient / shared->second));
    if (weaker && provesNonNegative(*weaker, assumptionsLeft - 1)) return true;
  }
  return false;
}

/// `form` is not negative whichever case an extreme in it takes.
bool Prover::provesByCases(const Linear& form) {
  return std::ranges::any_of(form.atoms, [&](const auto& entry) {
    const std::optional<Extreme> extreme = extremeOf(model_, entry.first);
    return extreme && std::ranges::all_of(extreme->cases, [&](const Linear& value) {
             const std::optional<Linear> there = replaced(form, entry.first, value);
             return there && provesNonNegative(*there, mostAssumptions);
           });
  });
}

/// For an index such as `(i - 1) * n + j`: where the sign of what multiplies a binder or a variable
/// is known, one of its bounds is the worst case.
bool Prover::provesMultipliedOut(const Polynomial& form) {
  if (const std::optional<Linear> plain = form.asLinear())
    return provesNonNegative(*plain, mostAssumptions);
  std::set<ExprId> varying;
  for (const auto& term : form.terms) {
    for (const ExprId atom : term.first) {
      const bool varies = !model_[atom].isFixed() || !model_[atom].freeLocals.empty();
      if (varies && term.first.size() > 1) varying.insert(atom);
    }
  }
  for (const ExprId atom : std::views::reverse(varying)) {
    Polynomial rest = form;
    const std::optional<Linear> cofactor = rest.extract(atom).asLinear();
    if (!cofactor || cofactor->atoms.contains(atom)) continue;
    const bool rises = provesNonNegative(*cofactor, mostAssumptions);
    if (!rises && !provesNonNegative(*Linear().plus(*cofactor, -1), mostAssumptions)) continue;
    for (const Linear& bound : boundsOfAtom(atom, rises ? End::Low : End::High)) {
      const std::optional<Polynomial> a = multipliedOut(model_, *cofactor);
      const std::optional<Polynomial> b = multipliedOut(model_, bound);
      const std::optional<Polynomial> worst = a && b ? rest.plusProduct(*a, *b) : std::nullopt;
      if (worst && --fuel_ >= 0 && provesMultipliedOut(*worst)) return true;
    }
  }
  return false;
}

std::optional<Linear> Prover::linearBoundOfSet(ExprId set, End end) {
  const Expr& expr = model_[model_.unfolded(set)];
  const auto extreme = [&](Int a, Int b) {
    return end == End::Low ? std::min(a, b) : std::max(a, b);
  };
  if (const Operation* range = expr.as(Op::Range)) {
    const ExprId bound = range->operands[end == End::Low ? 0 : 1];
    return model_[bound].isOpenEnd() ? std::nullopt : std::optional(linearForm(model_, bound));
  }
  if (const auto* literal = expr.as<Literal>();
      literal != nullptr && !literal->value.items().empty()) {
    return constant(
        extreme(literal->value.items().front().asInt(), literal->value.items().back().asInt()));
  }
  if (const Operation* listed = expr.as(Op::SetOf)) {
    Linear bound = linearForm(model_, listed->operands[0]);
    for (const ExprId member : listed->operands) {
      const Linear other = linearForm(model_, member);
      if (other.atoms != bound.atoms) return std::nullopt;
      bound.constant = extreme(bound.constant, other.constant);
    }
    return bound;
  }
  if (end == End::Low && model_.types.is(model_.types.element(expr.type), TypeKind::Enum))
    return constant(1);
  const std::optional<ExprId> larger = extents_.superset(model_.unfolded(set));
  return larger ? linearBoundOfSet(*larger, end) : std::nullopt;
}

std::optional<ExprId> Prover::boundOfSet(ExprId set, End end) {
  const std::optional<Linear> bound = linearBoundOfSet(set, end);
  return bound ? std::optional(termOf(model_, *bound, model_[set].span)) : std::nullopt;
}

std::vector<Linear> Prover::boundsOfOperation(const Operation& node, End end) {
  if (node.operands.empty()) return {};
  const ExprId a = node.operands.front();
  const ExprId b = node.operands.back();
  const bool low = end == End::Low;
  std::vector<Linear> bounds;
  const auto offer = [&](bool holds, std::optional<Linear> bound) {
    if (holds && bound) bounds.push_back(std::move(*bound));
  };
  switch (node.op) {
    case Op::BoolToInt: return {constant(low ? 0 : 1)};
    case Op::Abs:
    case Op::FloorRoot:
    case Op::Cardinality: offer(low, constant(0)); break;
    case Op::NonZero: offer(low && atLeast(a, 0), constant(1)); break;
    case Op::Multiply:
      if (!low) break;
      if (atLeast(a, 0) && atLeast(b, 0)) {
        offer(atLeast(b, 1), linearForm(model_, a));
        offer(atLeast(a, 1), linearForm(model_, b));
        offer(true, constant(0));
      }
      offer(a == b, constant(0));
      break;
    case Op::FloorDivide:
    case Op::TruncDivide:
      offer(atLeast(a, 0) && atLeast(b, 0), low ? constant(0) : linearForm(model_, a));
      break;
    case Op::FloorModulo:
    case Op::TruncRemainder:
      offer(atLeast(b, 0) && (node.op == Op::FloorModulo || atLeast(a, 0)),
            low ? constant(0) : linearForm(model_, b).plus(constant(1), -1));
      break;
    default: break;
  }
  return bounds;
}

std::vector<Linear> Prover::boundsOfAtom(ExprId atom, End end) {
  if (const std::optional<ExprId> set = extents_.ofTerm(atom)) {
    const std::optional<Linear> bound = linearBoundOfSet(*set, end);
    return bound ? std::vector{*bound} : std::vector<Linear>{};
  }
  if (const std::optional<Extreme> extreme = extremeOf(model_, atom)) {
    const auto& [a, b] = extreme->cases;
    if ((end == End::Low) == extreme->isGreater) return {a, b};
    // The other end is known only if one case always wins.
    const auto wins = [&](const Linear& winner, const Linear& loser) {
      const std::optional<Linear> lead =
          extreme->isGreater ? winner.plus(loser, -1) : loser.plus(winner, -1);
      return lead && provesNonNegative(*lead, mostAssumptions);
    };
    return wins(b, a) ? std::vector{b} : wins(a, b) ? std::vector{a} : std::vector<Linear>();
  }
  if (const auto* node = model_[atom].as<Operation>()) return boundsOfOperation(*node, end);
  if (const Fold* sum = model_[atom].as(Reduction::Sum); sum != nullptr && end == End::Low) {
    extents_.bind(sum->clauses);
    if (atLeast(sum->body, 0)) return {constant(0)};
  }
  return {};
}

std::optional<ExprId> Prover::fixedBound(ExprId term, End end, const Clauses& hidden) {
  const auto mustGo = [&](const std::pair<const ExprId, Int>& entry) {
    return !model_[entry.first].isFixed() || dependsOn(model_, entry.first, hidden);
  };
  if (!mustGo({term, 1})) return term;
  std::optional<Linear> form = linearForm(model_, term);
  for (int step = 0; form && step < stepsOfAProof; ++step) {
    const auto entry = std::find_if(form->atoms.rbegin(), form->atoms.rend(), mustGo);
    if (entry == form->atoms.rend()) return termOf(model_, *form, model_[term].span);
    fuel_ = stepsOfAProof;
    const std::vector<Linear> bounds =
        boundsOfAtom(entry->first, entry->second > 0 ? end : opposite(end));
    if (bounds.empty()) break;
    form = replaced(*form, entry->first, bounds.back());
  }
  return std::nullopt;
}

}  // namespace calque::passes
