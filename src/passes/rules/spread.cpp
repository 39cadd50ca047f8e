#include "passes/rules/spread.hpp"

#include <algorithm>
#include <cstdlib>

namespace calque::passes::rules {
namespace {

using ir::Op;
using Spreads = std::vector<Spread>;

constexpr Spread anyInteger{-Spread::far, Spread::far};

Int timesRows(Int left, Int right) { return std::min(left * right, many); }

/// Whether it wraps or not, a result that may overflow bounds nothing.
Spread ifItFits(const Spread& result) { return result.fits() ? result : anyInteger; }

Spread arithmeticOn(Op op, const Spread& left, const Spread& right) {
  if (!left.hasIntegers() || !right.hasIntegers()) return {};
  if (!left.fits() || !right.fits()) return anyInteger;
  const Int largest = std::max(std::abs(left.low), std::abs(left.high));
  if (op == Op::Abs) return ifItFits({0, largest});
  if (op == Op::TruncDivide || op == Op::TruncRemainder) {
    return ifItFits({left.low >= 0 && right.low >= 0 ? 0 : -largest, largest});
  }
  // The other operators have their extremes at the corners.
  Spread result{INT64_MAX, INT64_MIN};
  for (const Int a : {left.low, left.high}) {
    for (const Int b : {right.low, right.high}) {
      const Int corner = *ir::calculate(op, a, b);
      result.include({corner, corner});
    }
  }
  return ifItFits(result);
}

/// The values that stand in the relation `op` to one of `other`. Integers come before all others.
Spread comparableBy(Op op, const Spread& other) {
  if (op == Op::Equal) return other;
  if (op == Op::NotEqual || other.depth > 0) return Spread::unknown();
  if (op == Op::Less || op == Op::LessEqual) {
    return {-Spread::far, other.high - (op == Op::Less ? 1 : 0)};
  }
  return {other.low + (op == Op::Greater ? 1 : 0), Spread::far, Spread::far};
}

Int capacityOf(const Spreads& columns) {
  Int rows = 1;
  for (const Spread& each : columns) rows = timesRows(rows, each.depth > 0 ? many : each.width());
  return rows;
}

class Forecaster {
 public:
  Forecaster(const std::vector<Extent>& records, const SymbolTable& symbols)
      : records_(records), symbols_(symbols) {}

  /// The tuples `outputs` over the matches of `query`, where `slots` bound the outer variables.
  Forecast forecast(const Query& query, const std::vector<Term>& outputs, Spreads slots) const {
    narrow(query, slots);
    Forecast result{{{}, 1}};
    Int& rows = result.outputs.rows;
    for (const Pattern& each : query.present) {
      rows = timesRows(rows, records_[indexOf(each.record)].rows);
    }
    for (const Test& test : query.tests) {
      result.fits = result.fits && fits(test.left, slots) && fits(test.right, slots);
      if (test.right.isRange()) rows = timesRows(rows, spreadOf(test.right, slots).width());
    }
    for (const Total& total : query.totals) {
      const Forecast values = valuesOf(total, slots);
      result.fits = result.fits && values.fits;
      if (binds(total)) rows = timesRows(rows, values.outputs.rows);
    }
    for (const Term& output : outputs) {
      result.fits = result.fits && fits(output, slots);
      result.outputs.columns.push_back(spreadOf(output, slots));
    }
    rows = std::min(rows, capacityOf(result.outputs.columns));
    return result;
  }

 private:
  static bool binds(const Total& total) { return total.op == Op::Equal && total.bound.isSlot(); }

  Spread spreadOf(const Term& term, const Spreads& slots) const {
    switch (term.kind) {
      case Term::Kind::Constant: return Spread::of(symbols_.valueOf(term.number));
      case Term::Kind::Slot: return slots[term.slot()];
      case Term::Kind::Part: return Spread::unknown();
      case Term::Kind::Pack: {
        Spread record{.depth = 1};
        for (const Term& part : term.operands) {
          record.depth = std::max(record.depth, spreadOf(part, slots).depth + 1);
        }
        return record;
      }
      case Term::Kind::Operation: break;
    }
    const Spread left = spreadOf(term.operands.front(), slots);
    const Spread right = term.operands.size() > 1 ? spreadOf(term.operands[1], slots) : left;
    return term.isRange() ? Spread{left.low, right.high} : arithmeticOn(term.op, left, right);
  }

  bool fits(const Term& term, const Spreads& slots) const {
    // An operand that does not fit shows in the result.
    if (term.kind == Term::Kind::Operation && !term.isRange()) return spreadOf(term, slots).fits();
    return std::all_of(term.operands.begin(), term.operands.end(),
                       [&](const Term& each) { return fits(each, slots); });
  }

  /// The values of an aggregate, as one column.
  Forecast valuesOf(const Total& total, const Spreads& slots) const {
    Spread value;
    Int count = 0;
    bool fit = true;
    for (const Branch& branch : total.branches) {
      const Forecast tuples = forecast(branch.query, branch.tuple, slots);
      fit = fit && tuples.fits;
      value.include(tuples.outputs.columns.front());
      count = std::min(count + tuples.outputs.rows, many);
    }
    if (total.function >= ir::Aggregation::Min) {
      // The extreme of nothing is one more value, and no integer.
      value.depth = std::max<Int>(value.depth, 1);
      return {{{value}, std::min(count + 1, many)}, fit};
    }
    if (total.function == ir::Aggregation::Count) {
      value = {0, count < many ? count : Spread::far};
    } else {
      value.include({0, 0});
      value = count < many && value.fits() ? ifItFits({count * value.low, count * value.high})
                                           : anyInteger;
      fit = fit && value.fits();
    }
    return {{{value}, value.width()}, fit};
  }

  void narrow(const Query& query, Spreads& slots) const {
    const auto restrict = [&](const Term& term, const Spread& to) {
      if (term.isSlot()) slots[term.slot()].restrictTo(to);
    };
    for (const Pattern& pattern : query.present) {
      const Spreads& columns = records_[indexOf(pattern.record)].columns;
      for (std::size_t i = 0; i < columns.size(); ++i) restrict(pattern.leaves[i], columns[i]);
    }
    // Each pass leaves true bounds, so it may stop at any.
    constexpr int mostPasses = 8;
    Spreads before;
    for (int pass = 0; pass < mostPasses && slots != before; ++pass) {
      before = slots;
      for (const Test& test : query.tests) {
        restrict(test.left, comparableBy(test.op, spreadOf(test.right, slots)));
        restrict(test.right, comparableBy(mirrored(test.op), spreadOf(test.left, slots)));
      }
      for (const Total& total : query.totals) {
        if (binds(total)) restrict(total.bound, valuesOf(total, slots).outputs.columns.front());
      }
    }
  }

  const std::vector<Extent>& records_;
  const SymbolTable& symbols_;
};

}  // namespace

Spread Spread::of(const ir::Value& value) {
  if (value.kind() == ir::Value::Kind::Int) return {value.asInt(), value.asInt()};
  Spread other{.depth = 1};
  if (value.kind() == ir::Value::Kind::String) return other;
  for (const ir::Value& part : value.items()) {
    other.depth = std::max(other.depth, of(part).depth + 1);
  }
  return other;
}

Int Spread::width() const {
  if (!hasIntegers()) return 0;
  return fits() ? std::min(high - low + 1, many) : many;
}

void Spread::include(const Spread& other) {
  depth = std::max(depth, other.depth);
  if (!other.hasIntegers()) return;
  low = std::min(low, other.low);
  high = std::max(high, other.high);
}

void Spread::restrictTo(const Spread& other) {
  *this = {std::max(low, other.low), std::min(high, other.high), std::min(depth, other.depth)};
}

void Extent::include(const Extent& other) {
  if (other.rows == 0) return;
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i].include(other.columns[i]);
  rows = std::min({rows + other.rows, capacityOf(columns), many});
}

Forecast forecastOf(const Task& task, const std::vector<Extent>& records,
                    const SymbolTable& symbols) {
  return Forecaster(records, symbols)
      .forecast(task.query, task.outputs, Spreads(task.slotCount, Spread::unknown()));
}

}  // namespace calque::passes::rules
