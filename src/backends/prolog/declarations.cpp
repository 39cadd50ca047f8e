#include "backends/prolog/declarations.hpp"

#include "backends/prolog/loops.hpp"
#include "backends/prolog/sets.hpp"
#include "backends/prolog/values.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

/// The cells from `dimension` on, as nested lists.
Term tabulate(Predicate& p, const Decl& decl, std::size_t dimension, const std::string& name) {
  if (dimension == decl.dimensions.size()) return value(p, *decl.definition, name);
  const Dimension& outer = decl.dimensions[dimension];
  const Clauses clauses{Clause::generator(outer.binder, outer.set)};
  const std::string innerName = dimension + 1 == decl.dimensions.size() ? "Cell" : "Row";
  const auto inner = [&] { return tabulate(p, decl, dimension + 1, innerName); };
  if (decl.role != Role::Variable) return findAll(p, clauses, name, inner);
  return loop(p, clauses, {name}, [&] { return Terms{inner()}; }).front();
}

/// Makes `array` a nested list of new variables, and gives the flat list of these.
Term allocate(Predicate& p, const Decl& decl, const Term& array) {
  Terms sizes;
  for (const Dimension& dimension : decl.dimensions) sizes.push_back(sizeOf(p, dimension.set));
  if (sizes.size() > 1) return p.result("array", {list(sizes), array}, "Cells");
  p.add(call("length", {array, sizes.front()}));
  return array;
}

Term gnuDomain(Predicate& p, const Term& cells, bool isList, ExprId set) {
  Terms arguments =
      isRange(p.model(), set) ? Terms{lowEnd(p, set), highEnd(p, set)} : Terms{members(p, set)};
  if (p.isNatural(set)) {
    arguments.insert(arguments.begin(), cells);
    return call("fd_domain", arguments);
  }
  const char* predicate = arguments.size() == 2 ? "new_integer" : "new_member";
  if (isList) return call("maplist", {call(predicate, arguments), cells});
  arguments.push_back(cells);
  return call(predicate, arguments);
}

/// `domain/3` is used only for a range that is known not to be empty.
Term sicstusDomain(Predicate& p, const Term& cells, ExprId set) {
  const std::optional<Interval> ends = literalRange(p.model(), set);
  if (ends && !ends->empty())
    return call("domain", {cells, integer(ends->low), integer(ends->high)});
  const Term domain = domainOf(p, set);
  const Term cell = p.fresh("Cell");
  Terms iterators{call("foreach", {cell, cells})};
  if (const Terms shared = variablesOf(domain); !shared.empty()) {
    iterators.push_back(call("param", shared));
  }
  return doLoop(iterators, infix(cell, "in", domain));
}

Term integerDomain(Predicate& p, const Term& cells, bool isList, ExprId set) {
  if (p.isGnu()) return gnuDomain(p, cells, isList, set);
  if (isList && p.dialect().is(System::Sicstus)) return sicstusDomain(p, cells, set);
  return infix(cells, isList ? "ins" : "in", domainOf(p, set));
}

Term booleanDomain(const Predicate& p, const Term& cells, bool isList) {
  if (p.isGnu()) return call("fd_domain_bool", {cells});
  if (isList && p.dialect().is(System::Sicstus)) {
    return call("domain", {cells, integer(0), integer(1)});
  }
  return infix(cells, isList ? "ins" : "in", infix(integer(0), "..", integer(1)));
}

}  // namespace

Term declare(Predicate& p, DeclId decl) {
  const Decl& declared = p.model()[decl];
  const std::string& name = p.context().naming.variable(decl);
  if (declared.definition) return tabulate(p, declared, 0, name);
  Term whole = p.fresh(name);
  const bool isList = !declared.dimensions.empty();
  const Term cells = isList ? allocate(p, declared, whole) : whole;
  const auto* domain = std::get_if<ElementOf>(&declared.domain);
  p.add(domain != nullptr ? integerDomain(p, cells, isList, domain->set)
                          : booleanDomain(p, cells, isList));
  return whole;
}

}  // namespace calque::backends::prolog
