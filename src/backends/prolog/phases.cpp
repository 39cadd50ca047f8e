#include "backends/prolog/phases.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

const char* labellingOption(SearchPhase::Variable next) {
  switch (next) {
    case SearchPhase::Variable::InOrder: break;
    case SearchPhase::Variable::SmallestDomain: return "ff";
    case SearchPhase::Variable::MostConstrained: return "ffc";
    case SearchPhase::Variable::LeastBound: return "min";
    case SearchPhase::Variable::GreatestBound: return "max";
  }
  return "leftmost";
}

const char* labellingOption(SearchPhase::Choice choice) {
  switch (choice) {
    case SearchPhase::Choice::Ascending: break;
    case SearchPhase::Choice::Descending: return "down";
    case SearchPhase::Choice::Bisect: return "bisect";
  }
  return "up";
}

}  // namespace

Terms phasesOf(const Context& context) {
  Terms phases;
  for (const SearchPhase& phase : context.model.phases) {
    Terms variables;
    for (const DeclId decl : phase.variables)
      variables.push_back(variable(context.naming.variable(decl)));
    const Term options =
        list({atom(labellingOption(phase.next)), atom(labellingOption(phase.choice))});
    phases.push_back(call("phase", {options, list(variables)}));
  }
  return phases;
}

}  // namespace calque::backends::prolog
