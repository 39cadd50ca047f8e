#include <catch2/catch.hpp>
#include <utility>

#include "asp_clingo.hpp"
#include "asp_random_models.hpp"
#include "backends/backend.hpp"
#include "ir/dump.hpp"
#include "ir/evaluator.hpp"

namespace calque::testing {
namespace {

using namespace ir;
using backends::Purpose;

std::vector<Value> valuesOfCell(const Model& model, const Decl& decl) {
  const auto* domain = std::get_if<ElementOf>(&decl.domain);
  if (domain == nullptr) return {Value::boolean(false), Value::boolean(true)};
  std::vector<Value> values = Evaluator(model).evaluate(domain->set)->items();
  const bool isArray = !decl.dimensions.empty();
  if (isArray && model.types.is(model.types.element(decl.type), TypeKind::Option)) {
    values.emplace_back();
  }
  return values;
}

/// Every array of a random model has the indices 1 and 2.
std::vector<Value> valuesOf(const Model& model, const Decl& decl) {
  std::vector<Value> cells = valuesOfCell(model, decl);
  if (decl.dimensions.empty()) return cells;
  std::vector<Value> arrays;
  for (const Value& first : cells) {
    for (const Value& second : cells) {
      arrays.push_back(Value::array({{Value::range(1, 2)}, {first, second}}));
    }
  }
  return arrays;
}

std::vector<Assignment> solutionsByTryingAll(const Model& model) {
  std::vector<Assignment> assignments(1);
  for (const DeclId decl : model.declarations()) {
    if (!model[decl].isFree()) continue;
    const std::vector<Value> values = valuesOf(model, model[decl]);
    for (const Assignment& partial : std::exchange(assignments, {})) {
      for (const Value& value : values) assignments.emplace_back(partial)[decl] = value;
    }
  }
  const ExprId condition = std::get<Constraint>(model.items.back().content).condition;
  std::erase_if(assignments, [&](const Assignment& assignment) {
    return !Evaluator(model, assignment).holds(condition);
  });
  return assignments;
}

AnswerSet answerFor(const Model& model, const Assignment& solution, Purpose purpose) {
  AnswerSet answer;
  int position = 0;
  for (const auto& [decl, value] : solution) {
    const std::string start = purpose == Purpose::Solve ? "cell(" + std::to_string(position++) + ","
                                                        : model[decl].name + "(";
    if (value.kind() != Value::Kind::Array) {
      answer.insert(start + std::to_string(value.asInt()) + ")");
      continue;
    }
    int index = 0;
    for (const Value& cell : value.asArray().cells) {
      const std::string indexed = start + std::to_string(++index);
      if (cell.isAbsent() || cell == Value::boolean(false)) continue;
      const bool hasValue = purpose == Purpose::Solve || cell.kind() == Value::Kind::Int;
      answer.insert(indexed + (hasValue ? "," + std::to_string(cell.asInt()) : "") + ")");
    }
  }
  return answer;
}

void checkRandomModel(std::uint32_t seed) {
  const Model model = randomAspModel(seed);
  const std::vector<Assignment> solutions = solutionsByTryingAll(model);
  for (const Purpose purpose : {Purpose::Solve, Purpose::Program}) {
    const std::string program =
        backends::aspBackend().print(model, {purpose, "random", "random.lp"});
    INFO("seed " << seed << "\n" << dump(model) << program);
    std::multiset<AnswerSet> expected;
    for (const Assignment& solution : solutions)
      expected.insert(answerFor(model, solution, purpose));
    const ClingoRun run = runClingo(program);
    CHECK_THAT(run.messages, Catch::Equals(""));
    // In brackets, so that a failure does not print hundreds of answer sets.
    CHECK((run.answers == expected));
    CHECK(longestLineOf(program) <= 100);
  }
}

}  // namespace

TEST_CASE("the answer sets of random core models are the evaluator's solutions", "[asp]") {
  for (std::uint32_t seed = 0; seed < 120; ++seed) checkRandomModel(seed);
}

}  // namespace calque::testing
