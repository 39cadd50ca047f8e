#include "backends/prolog/cells.hpp"

#include <algorithm>
#include <span>

#include "backends/prolog/fixed.hpp"
#include "backends/prolog/sets.hpp"
#include "backends/prolog/terms.hpp"
#include "backends/prolog/values.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

constexpr std::size_t longestCellName = 28;

using Indices = std::span<const ExprId>;

/// `Queen_I` for `Queen[i]`, and `Queen_At` for an index that has no name.
std::string cellName(Predicate& p, ExprId array, Indices indices) {
  const Model& model = p.model();
  const auto* declared = model[array].as<Ref>();
  if (declared == nullptr) return "Element";
  const std::string base = p.reference(declared->decl).text();
  std::string name = base;
  for (const ExprId index : indices) {
    const auto* ref = model[index].as<Ref>();
    const Int number = literalNumber(model, index).value_or(-1);
    name += "_" + (ref != nullptr ? p.reference(ref->decl).text()
                   : number >= 0  ? std::to_string(number)
                                  : nameOfStep(model, model[index]).value_or("At"));
  }
  return name.size() <= longestCellName ? name : base + "_At";
}

/// The first index of a dimension, if it has no gaps and the model spells that out.
std::optional<Int> firstIndex(const Model& model, std::optional<ExprId> set) {
  if (!set) return 1;
  return isRange(model, *set) ? literalLowEnd(model, *set) : std::nullopt;
}

/// `index` counted from 1, in a range.
Term countedFromOne(Predicate& p, const Term& index, std::optional<ExprId> set) {
  if (const std::optional<Int> first = firstIndex(p.model(), set)) return plus(index, 1 - *first);
  return plus(infix(index, "-", lowEnd(p, *set)), 1);
}

/// The goal that takes the fixed `index` of a list, without its last two arguments.
Term selector(Predicate& p, ExprId index, std::optional<ExprId> set) {
  const std::optional<Int> first = firstIndex(p.model(), set);
  if (first == 0 || first == 1) return call(first == 0 ? "nth0" : "nth1", {value(p, index)});
  const Term position = p.remember(
      Form::Position, {index, *set},
      [&] {
        if (!isRange(p.model(), *set)) {
          return p.result("position", {value(p, index), members(p, *set)}, "Position");
        }
        const Term counted = countedFromOne(p, arithmetic(p, index), set);
        Term result = p.fresh("Position");
        p.add(infix(result, "is", counted));
        return result;
      },
      false);
  return call("nth1", {position});
}

/// Whether the loop of the current scope runs through just the dimension of the last index.
bool isSwept(Predicate& p, ExprId array, Indices indices) {
  const Model& model = p.model();
  const Scope& scope = p.scope();
  const auto* last = model[indices.back()].as<Ref>();
  const std::optional<ExprId> set = indexSetOf(model, array, indices.size() - 1);
  if (!scope.sweep || last == nullptr || last->decl != scope.sweep->binder || !set) return false;
  const auto usesBinder = [&](ExprId index) { return model[index].mentions(last->decl); };
  return scope.columns.size() < scope.roomForColumns &&
         model.unfolded(*set) == model.unfolded(scope.sweep->expr) &&
         p.context().totality.ofLookup(array, indices) &&
         std::none_of(indices.begin(), indices.end() - 1, usesBinder);
}

/// The part of `array` at its first `indices`, which are fixed.
Term row(Predicate& p, ExprId array, Indices indices) {
  if (indices.empty()) return value(p, array);
  std::vector<ExprId> key{array};
  key.insert(key.end(), indices.begin(), indices.end());
  const auto compute = [&] {
    const Term outer = row(p, array, indices.first(indices.size() - 1));
    const std::string name = cellName(p, array, indices);
    if (isSwept(p, array, indices)) {
      p.scope().columns.push_back({p.fresh(name), outer});
      return p.scope().columns.back().element;
    }
    const Term select =
        selector(p, indices.back(), indexSetOf(p.model(), array, indices.size() - 1));
    return p.result(select.text(), {select.parts().front(), outer}, name);
  };
  return p.remember(Form::Row, key, compute, p.context().totality.ofLookup(array, indices));
}

/// A term for the place of the variable `index` in its set, from 1.
Term variablePosition(Predicate& p, ExprId index, std::optional<ExprId> set) {
  if (!set || isRange(p.model(), *set)) return countedFromOne(p, term(p, index), set);
  Term position = p.fresh("Position");
  const Term member = element(p, position, members(p, *set), *set, "Member");
  p.add(infix(member, "#=", term(p, index)));
  return position;
}

/// A variable or an integer for `position`, which is that of `index`.
Term simplePosition(Predicate& p, const Term& position, ExprId index) {
  if (position.isSimple() && !mayHoldExpression(p, index)) return position;
  Term named = p.fresh("Position");
  p.add(infix(named, "#=", position));
  return named;
}

bool looksUpByTable(const Predicate& p, ExprId contents) {
  return p.dialect().is(System::Swi) && p.isFixed(contents);
}

}  // namespace

Term element(Predicate& p, const Term& position, const Term& cells, ExprId contents,
             const std::string& name) {
  if (looksUpByTable(p, contents)) return p.result("entry_at", {list({position}), cells}, name);
  const char* predicate = !p.isGnu()               ? "element"
                          : !p.isNatural(contents) ? "signed_element"
                          : p.isFixed(contents)    ? "fd_element"
                                                   : "fd_element_var";
  return p.result(predicate, {position, cells}, name);
}

Term lookup(Predicate& p, const Operation& node) {
  const ExprId array = node.operands.front();
  const Indices indices = Indices(node.operands).subspan(1);
  std::size_t next = 0;
  while (next < indices.size() && p.isFixed(indices[next])) ++next;
  Term cells = row(p, array, indices.first(next));
  if (next == indices.size()) return cells;

  const auto isVariable = [&](ExprId index) { return !p.isFixed(index); };
  if (looksUpByTable(p, array) && std::ranges::all_of(indices.subspan(next), isVariable)) {
    Terms positions;
    for (; next < indices.size(); ++next) {
      const Term position = variablePosition(p, indices[next], indexSetOf(p.model(), array, next));
      positions.push_back(simplePosition(p, position, indices[next]));
    }
    return p.result("entry_at", {list(positions), cells}, cellName(p, array, indices));
  }

  // One `element` constraint looks through all the cells that the fixed indices leave.
  const ExprId firstVariable = indices[next];
  Term position = variablePosition(p, firstVariable, indexSetOf(p.model(), array, next));
  for (++next; next < indices.size(); ++next) {
    const std::optional<ExprId> set = indexSetOf(p.model(), array, next);
    if (p.isFixed(indices[next])) {
      cells = p.result("maplist", {selector(p, indices[next], set), cells}, "Column");
    } else {
      cells = p.result(std::string(p.dialect().concatenate), {cells}, "Cells");
      const Term rowStart = infix(sizeOf(p, *set), "*", plus(position, -1));
      position = infix(rowStart, "+", variablePosition(p, indices[next], set));
    }
  }
  position = simplePosition(p, position, firstVariable);
  return element(p, position, cells, array, cellName(p, array, indices));
}

}  // namespace calque::backends::prolog
