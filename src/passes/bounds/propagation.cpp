#include "passes/bounds/propagation.hpp"

#include <algorithm>
#include <map>

namespace calque::passes {

using ir::Interval;

namespace {

int openEnds(Interval values) {
  return (values.low == -Interval::infinity ? 1 : 0) + (values.high == Interval::infinity ? 1 : 0);
}

/// Holds each x with `x * factor` in `product`.
Interval cofactor(Interval product, Interval factor) {
  if (product.contains(0) && factor.contains(0)) return {};
  return quotient(product, factor);
}

}  // namespace

Propagation::TermId Propagation::add(Term term) {
  terms_.push_back(std::move(term));
  return terms_.size() - 1;
}

Propagation::TermId Propagation::unknown(Interval values) {
  return add({Kind::Unknown, {}, values});
}
Propagation::TermId Propagation::product(TermId a, TermId b) {
  return add({Kind::Product, {{1, a}, {1, b}}});
}
Propagation::TermId Propagation::absolute(TermId a) { return add({Kind::Absolute, {{1, a}}}); }

Propagation::TermId Propagation::maximum(TermId a, TermId b) {
  return add({Kind::Maximum, {{1, a}, {1, b}}});
}

Propagation::TermId Propagation::sum(std::vector<Summand> summands) {
  // Like terms are collected, or `2 * x - x` would bound nothing.
  std::map<TermId, Int> collected;
  std::vector<Summand> kept;
  while (!summands.empty()) {
    const Summand next = summands.back();
    summands.pop_back();
    constexpr Int small = Int{1} << 30;
    if (next.coefficient <= -small || next.coefficient >= small) {
      kept.push_back(next);
    } else if (terms_[next.term].kind == Kind::Sum && next.coefficient * next.coefficient == 1) {
      for (const Summand& inner : terms_[next.term].operands)
        summands.push_back({inner.coefficient * next.coefficient, inner.term});
    } else {
      collected[next.term] += next.coefficient;
    }
  }
  for (const auto& [term, coefficient] : collected) kept.push_back({coefficient, term});
  return add({Kind::Sum, std::move(kept)});
}

void Propagation::require(TermId term, Interval allowed) {
  Interval& values = terms_[term].values;
  const Interval both = intersection(values, allowed);
  failed_ = failed_ || both.empty();
  narrowed_ = narrowed_ || both != values;
  closedAnEnd_ = closedAnEnd_ || openEnds(both) < openEnds(values);
  values = both;
}

void Propagation::forward(TermId id) {
  const Term& term = terms_[id];
  if (term.kind == Kind::Unknown) return;
  Interval values = Interval::point(0);
  if (term.kind == Kind::Sum) {
    for (const Summand& each : term.operands)
      values = values + Interval::point(each.coefficient) * valuesOf(each.term);
  } else if (term.kind == Kind::Maximum) {
    const Interval a = valuesOf(term.operands.front().term);
    const Interval b = valuesOf(term.operands.back().term);
    values = {std::max(a.low, b.low), std::max(a.high, b.high)};
  } else {
    const TermId a = term.operands.front().term;
    const TermId b = term.operands.back().term;
    values = term.kind == Kind::Absolute ? abs(valuesOf(a))
             : a == b                    ? abs(valuesOf(a)) * abs(valuesOf(a))
                                         : valuesOf(a) * valuesOf(b);
  }
  require(id, values);
}

void Propagation::backwardSum(const Term& term) {
  const auto contribution = [&](const Summand& each) {
    return Interval::point(each.coefficient) * valuesOf(each.term);
  };
  std::vector<Interval> from(term.operands.size() + 1, Interval::point(0));
  for (std::size_t i = term.operands.size(); i-- > 0;)
    from[i] = from[i + 1] + contribution(term.operands[i]);
  Interval before = Interval::point(0);
  for (std::size_t i = 0; i < term.operands.size(); ++i) {
    const Summand& each = term.operands[i];
    require(each.term,
            cofactor(term.values - before - from[i + 1], Interval::point(each.coefficient)));
    before = before + contribution(each);
  }
}

void Propagation::backward(const Term& term) {
  if (term.kind == Kind::Unknown) return;
  if (term.kind == Kind::Sum) return backwardSum(term);
  const TermId a = term.operands.front().term;
  const TermId b = term.operands.back().term;
  if (term.kind == Kind::Maximum) {
    require(a, {.high = term.values.high});
    require(b, {.high = term.values.high});
  } else if (a != b) {
    require(a, cofactor(term.values, valuesOf(b)));
    require(b, cofactor(term.values, valuesOf(a)));
  } else if (term.values.high < Interval::infinity) {
    const Int reach = term.kind == Kind::Absolute ? term.values.high : floorRoot(term.values.high);
    require(a, {-reach, reach});
  }
}

bool Propagation::run() {
  // Bounds can creep for ever, so the rounds stop soon after the last open end has closed.
  constexpr int roundsWithoutClosing = 10;
  narrowed_ = true;
  for (int idle = 0; narrowed_ && !failed_ && idle < roundsWithoutClosing;
       idle = closedAnEnd_ ? 0 : idle + 1) {
    narrowed_ = false;
    closedAnEnd_ = false;
    for (TermId id = 0; id < terms_.size(); ++id) forward(id);
    for (auto term = terms_.rbegin(); term != terms_.rend() && !failed_; ++term) backward(*term);
  }
  return !failed_;
}

}  // namespace calque::passes
