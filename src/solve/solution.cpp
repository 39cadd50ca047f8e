#include "solve/solution.hpp"

#include <fmt/core.h>

#include "ir/notation.hpp"
#include "solve/failure.hpp"
#include "solve/json.hpp"
#include "support/text.hpp"

namespace calque::solving {

Lifted lift(const ir::Model& model, ir::Assignment answer) {
  ir::Evaluator evaluator(model, std::move(answer));
  const auto valueOf = [&](ir::ExprId expr) {
    ir::Evaluator::Result value = evaluator.evaluate(expr);
    if (!value) throw SolverFailure("the solver gave an answer in which a value is undefined");
    return std::move(*value);
  };
  Lifted lifted;
  for (const ir::Shown& shown : model.view) lifted.values.push_back(valueOf(shown.value));
  for (const ir::Objective& level : model.objectives) lifted.costs.push_back(valueOf(level.cost));
  if (model.costsByLevel) lifted.costsByLevel = valueOf(*model.costsByLevel);
  return lifted;
}

std::string valuesAsText(const ir::Model& model, const Lifted& solution) {
  std::string text;
  for (std::size_t i = 0; i < model.view.size(); ++i) {
    const ir::Shown& shown = model.view[i];
    text += shown.name + " = ";
    text += ir::inSourceNotation(model, solution.values[i], model[shown.value].type) + "\n";
  }
  return text;
}

std::string valuesAsJson(const ir::Model& model, const Lifted& solution) {
  std::string json = "{";
  for (std::size_t i = 0; i < model.view.size(); ++i) {
    const ir::Shown& shown = model.view[i];
    json += (i > 0 ? ", " : "") + jsonString(shown.name) + ": ";
    json += inJson(model, solution.values[i], model[shown.value].type);
  }
  return json + "}";
}

std::string costsAsJson(const ir::Model& model, const Lifted& solution) {
  if (solution.costsByLevel) {
    std::vector<std::string> levels;
    for (const ir::Value& pair : solution.costsByLevel->items()) {
      levels.insert(levels.begin(), fmt::format(R"({{"level": {}, "cost": {}}})",
                                                pair.items()[0].asInt(), pair.items()[1].asInt()));
    }
    return "[" + join(levels, ", ") + "]";
  }
  std::vector<std::string> costs(solution.costs.size());
  for (std::size_t i = 0; i < costs.size(); ++i) {
    costs[i] = inJson(model, solution.costs[i], model[model.objectives[i].cost].type);
  }
  return costs.size() > 1 ? "[" + join(costs, ", ") + "]" : join(costs, "");
}

}  // namespace calque::solving
