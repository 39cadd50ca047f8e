#include "property/brute_force.hpp"

#include <algorithm>
#include <map>

#include "ir/notation.hpp"
#include "ir/validate.hpp"
#include "support/vectors.hpp"

namespace calque::testing {

using namespace ir;

namespace {

using Values = std::vector<Value>;

/// Every way to take one from each list.
std::vector<Values> combinations(const std::vector<Values>& choices) {
  std::vector<Values> all{{}};
  for (const Values& options : choices) {
    std::vector<Values> longer;
    for (const Values& prefix : all) {
      for (const Value& option : options) longer.push_back(joined(prefix, {option}));
    }
    all = std::move(longer);
  }
  return all;
}

/// Every set with at most one member of each list.
Values setsFrom(std::vector<Values> choices) {
  for (Values& options : choices) options.emplace_back();
  Values sets;
  for (Values members : combinations(choices)) {
    std::erase(members, Value());
    sets.push_back(Value::set(std::move(members)));
  }
  return sets;
}

Values membersOf(Evaluator& evaluator, ExprId set) {
  return evaluator.evaluate(set).value_or(Value::set({})).items();
}

Values cellValues(Evaluator& evaluator, const Domain& domain) {
  if (const auto* element = std::get_if<ElementOf>(&domain))
    return membersOf(evaluator, element->set);
  std::vector<Values> choices;
  if (const auto* subset = std::get_if<SubsetOf>(&domain)) {
    for (const Value& member : membersOf(evaluator, subset->universe)) choices.push_back({member});
  } else if (const auto* relation = std::get_if<RelationOf>(&domain)) {
    for (const Value& left : membersOf(evaluator, relation->left)) {
      choices.emplace_back();
      for (const Value& right : membersOf(evaluator, relation->right)) {
        if (relation->mapping == Mapping::Relation) choices.emplace_back();
        Values pair(left.components().begin(), left.components().end());
        pair.insert(pair.end(), right.components().begin(), right.components().end());
        choices.back().push_back(Value::tuple(std::move(pair)));
      }
    }
  } else {
    return {Value::boolean(false), Value::boolean(true)};
  }
  return setsFrom(std::move(choices));
}

Values candidates(const Model& model, const Decl& variable) {
  Evaluator evaluator(model);
  Values cells = cellValues(evaluator, variable.domain);
  if (variable.dimensions.empty()) return cells;
  const std::optional<Values> indexSets = evaluator.indexSetsOf(variable);
  if (!indexSets) return {};
  std::size_t count = 1;
  for (const Value& set : *indexSets) count *= set.items().size();
  Values arrays;
  for (Values each : combinations(std::vector(count, cells)))
    arrays.push_back(Value::array({*indexSets, std::move(each)}));
  return arrays;
}

}  // namespace

std::vector<std::string> bruteForce(const Model& model) {
  std::vector<DeclId> variables;
  std::vector<Values> choices;
  for (const DeclId decl : model.declarations()) {
    if (!model[decl].isFree()) continue;
    variables.push_back(decl);
    choices.push_back(candidates(model, model[decl]));
  }
  std::map<Int, std::vector<std::string>> byCost;
  for (const Values& values : combinations(choices)) {
    Assignment assignment;
    for (std::size_t i = 0; i < values.size(); ++i) assignment[variables[i]] = values[i];
    if (!isSolution(model, assignment)) continue;
    Evaluator evaluator(model, assignment);
    std::string lines;
    for (const Shown& shown : model.view) {
      lines += shown.name + " = " +
               inSourceNotation(model, *evaluator.evaluate(shown.value), model[shown.value].type) +
               "\n";
    }
    Int cost = 0;
    for (const Objective& objective : model.objectives) {
      cost = evaluator.evaluate(objective.cost)->asInt() *
             (objective.direction == Direction::Minimise ? 1 : -1);
    }
    byCost[cost].push_back(std::move(lines));
  }
  std::vector<std::string> best =
      byCost.empty() ? std::vector<std::string>() : byCost.begin()->second;
  std::sort(best.begin(), best.end());
  return best;
}

}  // namespace calque::testing
