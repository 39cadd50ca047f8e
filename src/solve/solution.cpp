#include "solve/solution.hpp"

#include <fmt/core.h>

#include "ir/notation.hpp"
#include "solve/failure.hpp"
#include "solve/json.hpp"
#include "support/text.hpp"

namespace calque::solving {
namespace {

const std::vector<ir::Shown>& sourceViewOf(const ir::Model& model) {
  return model.sourceView.empty() ? model.view : model.sourceView;
}

ir::Value definedValue(ir::Evaluator& evaluator, ir::ExprId expr) {
  ir::Evaluator::Result value = evaluator.evaluate(expr);
  if (!value) throw SolverFailure("the solver gave an answer in which a value is undefined");
  return std::move(*value);
}

std::string outputOf(const ir::Model& model, const Lifted& solution) {
  ir::Evaluator reader(model, solution.variables);
  std::string text;
  for (const ir::ExprId part : model.output) {
    const ir::Evaluator::Result strings = reader.evaluate(part);
    if (!strings) throw Error(model[part].span, "this output is undefined for a solution");
    for (const ir::Value& each : strings->asArray().cells) text += each.asString();
  }
  return text.empty() || text.ends_with('\n') ? text : text + "\n";
}

}  // namespace

Lifted lift(const ir::Model& model, ir::Assignment answer) {
  ir::Evaluator evaluator(model, std::move(answer));
  const auto valueOf = [&](ir::ExprId expr) { return definedValue(evaluator, expr); };
  Lifted lifted;
  for (const ir::Shown& shown : model.view) lifted.values.push_back(valueOf(shown.value));
  for (const ir::Objective& level : model.objectives) lifted.costs.push_back(valueOf(level.cost));
  if (model.costsByLevel) lifted.costsByLevel = valueOf(*model.costsByLevel);
  for (std::size_t i = 0; i < model.view.size(); ++i) {
    if (model.view[i].variable) lifted.variables.emplace(*model.view[i].variable, lifted.values[i]);
  }
  if (model.sourceView.empty()) return lifted;
  ir::Evaluator reader(model, lifted.variables);
  lifted.values.clear();
  for (const ir::Shown& shown : model.sourceView)
    lifted.values.push_back(definedValue(reader, shown.value));
  return lifted;
}

std::string valuesAsText(const ir::Model& model, const Lifted& solution) {
  if (!model.output.empty()) return outputOf(model, solution);
  const std::vector<ir::Value>& values = solution.values;
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const ir::Shown& shown = sourceViewOf(model)[i];
    text += shown.name + " = ";
    text += ir::inSourceNotation(model, values[i], model[shown.value].type) + "\n";
  }
  return text;
}

std::string valuesAsJson(const ir::Model& model, const Lifted& solution) {
  const std::vector<ir::Value>& values = solution.values;
  std::string json = "{";
  for (std::size_t i = 0; i < values.size(); ++i) {
    const ir::Shown& shown = sourceViewOf(model)[i];
    json += (i > 0 ? ", " : "") + jsonString(shown.name) + ": ";
    json += inJson(model, values[i], model[shown.value].type);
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
    const ir::Objective& objective = model.objectives[i];
    ir::Value cost = solution.costs[i];
    if (objective.reported) {
      ir::Evaluator reader(model, solution.variables);
      cost = definedValue(reader, *objective.reported);
    }
    costs[i] = inJson(model, cost, model[objective.reported.value_or(objective.cost)].type);
  }
  return costs.size() > 1 ? "[" + join(costs, ", ") + "]" : join(costs, "");
}

}  // namespace calque::solving
