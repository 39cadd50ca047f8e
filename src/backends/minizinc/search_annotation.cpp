#include "backends/minizinc/search_annotation.hpp"

#include <set>

#include "backends/minizinc/syntax.hpp"
#include "ir/set_rows.hpp"

namespace calque::backends::minizinc {
namespace {

using ir::SearchPhase;

const char* annotationOf(SearchPhase::Variable next) {
  switch (next) {
    case SearchPhase::Variable::InOrder: return "input_order";
    case SearchPhase::Variable::SmallestDomain: return "first_fail";
    case SearchPhase::Variable::MostConstrained: return "most_constrained";
    case SearchPhase::Variable::LeastBound: return "smallest";
    case SearchPhase::Variable::GreatestBound: break;
  }
  return "largest";
}

const char* annotationOf(SearchPhase::Choice choice) {
  switch (choice) {
    case SearchPhase::Choice::Ascending: return "indomain_min";
    case SearchPhase::Choice::Descending: return "indomain_max";
    case SearchPhase::Choice::Bisect: break;
  }
  return "indomain_split";
}

/// One search over `variables`, which are scalars or else one array, of one type.
Doc searchOver(const ir::Model& model, const Symbols& symbols, const SearchPhase& phase,
               const std::vector<ir::DeclId>& variables) {
  const ir::Decl& first = model[variables.front()];
  std::vector<Doc> names;
  names.reserve(variables.size());
  for (const ir::DeclId variable : variables) names.emplace_back(symbols.of(variable));
  const Doc cells = first.dimensions.empty()       ? bracketed("[", names, "]")
                    : first.dimensions.size() == 1 ? names.front()
                                                   : "array1d(" + names.front() + ")";
  const bool isBoolean = model.types.innermost(first.type) == ir::boolType;
  const bool hasTwoValues = isBoolean && phase.choice == SearchPhase::Choice::Bisect;
  const SearchPhase::Choice choice = hasTwoValues ? SearchPhase::Choice::Ascending : phase.choice;
  return (isBoolean ? "bool_search" : "int_search") +
         bracketed("(", {cells, annotationOf(phase.next), annotationOf(choice)}, ")");
}

}  // namespace

Doc searchAnnotation(const ir::Model& model, const Symbols& symbols) {
  const std::vector<ir::DeclId> declarations = model.declarations();
  const std::set<ir::DeclId> declared(declarations.begin(), declarations.end());
  std::vector<Doc> searches;
  for (const SearchPhase& phase : model.phases) {
    std::vector<std::vector<ir::DeclId>> runs;
    for (const ir::DeclId variable : phase.variables) {
      if (!declared.contains(variable) || ir::holdsRowsAsSets(model, variable)) continue;
      const bool continues = !runs.empty() && model[variable].dimensions.empty() &&
                             model[runs.back().back()].type == model[variable].type;
      (continues ? runs.back() : runs.emplace_back()).push_back(variable);
    }
    for (const auto& run : runs) searches.push_back(searchOver(model, symbols, phase, run));
  }
  if (searches.empty()) return {};
  return " :: " +
         (searches.size() == 1 ? searches.front() : "seq_search" + bracketed("([", searches, "])"));
}

}  // namespace calque::backends::minizinc
