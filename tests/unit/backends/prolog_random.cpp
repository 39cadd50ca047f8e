#include <catch2/catch.hpp>
#include <map>
#include <set>
#include <utility>

#include "driver/tables.hpp"
#include "ir/notation.hpp"
#include "ir/validate.hpp"
#include "prolog_random_models.hpp"
#include "prolog_run.hpp"

namespace calque::testing {
namespace {

using namespace ir;
using ShownSolutions = std::multiset<std::string>;

std::vector<Value> candidatesFor(const Model& model, const Decl& decl) {
  Evaluator evaluator(model);
  const auto* domain = std::get_if<ElementOf>(&decl.domain);
  std::vector<Value> cells{Value::boolean(false), Value::boolean(true)};
  if (domain != nullptr) cells = evaluator.evaluate(domain->set)->items();
  if (decl.dimensions.empty()) return cells;

  std::vector<ArrayValue> arrays{{*evaluator.indexSetsOf(decl), {}}};
  std::size_t count = 1;
  for (const Value& set : arrays.front().indexSets) count *= set.items().size();
  for (; count > 0; --count) {
    for (const ArrayValue& front : std::exchange(arrays, {})) {
      for (const Value& cell : cells) arrays.emplace_back(front).cells.push_back(cell);
    }
  }
  std::vector<Value> values;
  values.reserve(arrays.size());
  for (ArrayValue& array : arrays) values.push_back(Value::array(std::move(array)));
  return values;
}

ShownSolutions shownByEvaluator(const Model& model) {
  std::vector<Assignment> assignments(1);
  for (const DeclId decl : model.declarations()) {
    if (!model[decl].isFree()) continue;
    const std::vector<Value> values = candidatesFor(model, model[decl]);
    for (const Assignment& partial : std::exchange(assignments, {})) {
      for (const Value& value : values) assignments.emplace_back(partial)[decl] = value;
    }
  }
  std::map<Int, ShownSolutions> byCost;
  for (const Assignment& assignment : assignments) {
    if (!isSolution(model, assignment)) continue;
    Evaluator evaluator(model, assignment);
    Int cost = 0;
    for (const Objective& objective : model.objectives) {
      cost = evaluator.evaluate(objective.cost)->asInt();
      if (objective.direction == Direction::Maximise) cost = -cost;
    }
    std::string text;
    for (const auto& [name, value, printed, variable] : model.view) {
      text += name + " = " +
              inSourceNotation(model, *evaluator.evaluate(value), model[value].type) + "\n";
    }
    byCost[cost].insert(text);
  }
  return byCost.empty() ? ShownSolutions() : byCost.begin()->second;
}

ShownSolutions shownByProgram(const std::string& dialect, const std::string& program) {
  std::string output = runProlog(dialect, {program}, "(solution(S),show(S,[]),nl,fail;true)");
  ShownSolutions shown;
  for (std::size_t start = 0; start < output.size();) {
    const std::size_t end = std::min(output.find("\n\n", start), output.size());
    shown.insert(output.substr(start, end + 1 - start));
    start = end + 2;
  }
  return shown;
}

}  // namespace

TEST_CASE("Prolog programs show the evaluator's solutions of random models", "[prolog]") {
  const std::uint32_t seed = GENERATE(range(0U, 30U));
  Model model = randomArrayModel(seed);
  const ShownSolutions expected = shownByEvaluator(model);
  for (const passes::Pass* pass : driver::allPasses()) pass->run(model, {});
  // GNU Prolog has the most to go wrong, and starts the fastest.
  for (const std::string dialect : {"gnu", seed % 2 == 0 ? "swi" : "sicstus"}) {
    const std::string program = driver::targetFor(dialect).backend.print(model, {});
    INFO("seed " << seed << "\n" << program);
    CHECK(shownByProgram(dialect, program) == expected);
  }
}

}  // namespace calque::testing
