#include "backends/prolog/strategy.hpp"

#include "backends/prolog/goals.hpp"
#include "ir/program.hpp"
#include "ir/search.hpp"

namespace calque::backends::prolog {

using namespace ir;

Paragraph strategyParagraph(Context& context, const Term& groups) {
  const Model& model = context.model;
  Predicate p(context, "strategy", {*model.search, *model.labelling}, {});
  runGoal(p, *model.search);
  runLabelling(p, *model.labelling);
  // The search closes the source, so the last comments are its own.
  std::vector<std::string> comments = model.trailingComments;
  comments.emplace_back("The search of the model, then the variables that it leaves open.");
  return p.finish(comments, call("strategy", {groups}));
}

Term leaves(const Model& model, const Term& variables, const std::optional<Term>& cost) {
  Term strategy = call("strategy", {variables});
  if (!cost) return strategy;
  return call(model.objectives.front().triesUpwards ? "cheapest_first" : "ever_cheaper",
              {strategy, *cost});
}

Term distinctSolutions(const Model& model, const Term& variables, const std::optional<Term>& cost,
                       const Term& showing, const Term& solution) {
  Terms goals;
  if (cost) goals.push_back(call("fix_last_cost", {leaves(model, variables, cost), *cost}));
  const bool mayRepeat = hidesChoices(model) || !hasDisjointLeaves(model, *model.search);
  const Term run = variable("Run");
  if (mayRepeat) goals.push_back(call("new_reference", {integer(0), run}));
  goals.push_back(leaves(model, variables, std::nullopt));
  goals.push_back(showing);
  if (mayRepeat) goals.push_back(call("first_time", {run, solution}));
  return conjunction(goals);
}

Term lastImprovement(const Model& model, const Term& variables, const Term& cost,
                     const Term& showing, const Term& answer) {
  const Term answers = variable("Improvements");
  const Term improving = conjunction({leaves(model, variables, cost), showing});
  return conjunction({call("model", {variables, cost}),
                      call("findall", {answer, improving, answers}),
                      call("last", {answers, answer})});
}

std::string dynamicDeclarations(const std::set<std::string>& called) {
  std::string text;
  if (called.contains("new_reference")) text += ":- dynamic(reference_content/2).\n";
  if (called.contains("first_time")) text += ":- dynamic(seen_solution/3).\n";
  return text;
}

}  // namespace calque::backends::prolog
