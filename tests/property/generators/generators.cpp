#include "property/generators/generators.hpp"

namespace calque::testing {

const std::vector<Generator>& generators() {
  static const std::vector<Generator> table{
      {"casper", ".csp", randomCasperModel, true, {"once depends on the order of search"}},
      {"e", ".e", randomEModel},
      {"esra", ".esra", randomEsraModel},
      {"minizinc", ".mzn", randomMinizincModel},
      {"operators", ".mzn", randomOperatorsModel},
      {"patterns", ".esra", randomPatternModel, false, {"cannot be represented as"}},
      {"represented", ".esra", randomRepresentedModel, true, {"cannot be represented as"}},
      {"sdl", ".sdl", randomSdlModel, false, {"recursion through an aggregate"}},
      {"types", ".mzn", randomTypesModel, true, {"narrows an extended value, which"}},
  };
  return table;
}

}  // namespace calque::testing
