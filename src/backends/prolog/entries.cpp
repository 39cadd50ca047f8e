#include "backends/prolog/entries.hpp"

#include <algorithm>

#include "backends/prolog/strategy.hpp"
#include "backends/prolog/view.hpp"
#include "ir/program.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

Term aim(const Model& model) {
  return atom(model.objectives.front().direction == Direction::Minimise ? "min" : "max");
}

Term format(const std::string& text, const Terms& arguments) {
  return call("format", {atom(text), list(arguments)});
}

/// Whether some variable is a term `Variable + Low`. Those of GNU Prolog may be.
bool hasShiftedVariables(Context& context) {
  const std::vector<DeclId> declarations = context.model.declarations();
  return context.dialect.is(System::Gnu) &&
         std::any_of(declarations.begin(), declarations.end(), [&](DeclId decl) {
           return context.model[decl].role == Role::Variable && context.extents.of(decl).offset > 0;
         });
}

Paragraph mainEntry(const Context& context, const Term& solving) {
  const bool optimises = !context.model.objectives.empty();
  const Term solution = variable("Solution");
  const Term objective = variable("Objective");
  Terms showing;
  Term quoted = list({});
  if (mayShowQuotedNames(context.model)) {
    quoted = variable("Quoted");
    showing.push_back(call("quoted_names", {quoted}));
  }
  showing.push_back(showsRecords(context.model) ? call("show_records", {solution})
                                                : call("show", {solution, quoted}));
  if (optimises) showing.push_back(format("cost: ~d~n", {objective}));
  if (context.model.view.empty()) showing.push_back(format("Satisfiable.~n", {}));

  Terms body;
  if (context.dialect.is(System::Swi)) {
    body.push_back(call("set_stream", {atom("user_output"), call("encoding", {atom("utf8")})}));
  }
  body.push_back(ifThenElse(solving, conjunction(showing), format("No solution.~n", {})));
  return {{optimises ? "Prints a best solution." : "Prints the first solution."},
          {rule(atom("main"), body)}};
}

Terms viewing(Context& context, const Term& variables, const Term& solution) {
  if (!hasShiftedVariables(context)) return {call("view", {variables, solution})};
  const Term values = variable("Values");
  return {call("evaluated", {variables, values}), call("view", {values, solution})};
}

}  // namespace

std::vector<Paragraph> userEntries(Context& context) {
  const Term solution = variable("Solution");
  const Term variables = variable("Variables");
  const Term showing = conjunction(viewing(context, variables, solution));
  const Model& model = context.model;
  if (model.objectives.empty()) {
    const Term searching = model.search ? distinctSolutions(model, variables, {}, showing, solution)
                                        : conjunction({call("search", {variables}), showing});
    return {mainEntry(context, call("solution", {solution})),
            {{"Each solution, as a list of Name = Value."},
             {rule(call("solution", {solution}), {call("model", {variables}), searching})}}};
  }
  const Term cost = variable("Cost");
  const Term objective = variable("Objective");
  const Term reporting = conjunction({infix(objective, "is", cost), showing});
  const Term searching =
      model.search ? distinctSolutions(model, variables, cost, reporting, solution)
                   : conjunction({call("optimise", {aim(model), cost, variables}), reporting});
  const Term best = model.search ? lastImprovement(model, variables, cost, reporting,
                                                   infix(objective, "-", solution))
                                 : call("optimum", {solution, objective});
  return {mainEntry(context, best),
          {{"Each optimal solution, as a list of Name = Value."},
           {rule(call("solution", {solution}), {call("optimum", {solution, objective})}),
            rule(call("optimum", {solution, objective}),
                 {call("model", {variables, cost}), searching})}}};
}

Paragraph solveEntry(const Context& context, const Term& groups) {
  const Model& model = context.model;
  Terms free;
  for (const DeclId decl : reportedVariablesOf(model)) {
    free.push_back(variable(context.naming.variable(decl)));
  }
  const Term cost = variable("Objective");
  const bool optimises = !model.objectives.empty();
  const Term posting = call("model", optimises ? Terms{groups, cost} : Terms{groups});
  const Term labelling = model.search
                             ? leaves(model, groups, optimises ? std::optional(cost) : std::nullopt)
                         : optimises ? call("improve", {aim(model), cost, groups})
                                     : call("search", {groups});
  const Term searching = conjunction({posting, labelling});
  return {{"Prints each solution, or each that improves on the one before."},
          {rule(atom("answers"), {call("forall", {searching, call("write_answer", {list(free)})}),
                                  format("complete~n", {}), atom("flush_output")})}};
}

}  // namespace calque::backends::prolog
