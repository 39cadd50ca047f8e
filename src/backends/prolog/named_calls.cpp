#include "backends/prolog/named_calls.hpp"

#include <map>
#include <utility>

#include "backends/prolog/constraints.hpp"
#include "backends/prolog/shapes.hpp"
#include "backends/prolog/text.hpp"
#include "backends/prolog/values.hpp"
#include "support/text.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

/// The name under which the program has `draft`, whose first clause is called `wanted`.
std::string adopted(Context& context, const std::string& wanted, Paragraph draft) {
  std::string text = draft.facts;
  for (const Term& clause : draft.clauses) text += clauseText(clause);
  const auto [entry, isNew] = context.namesOfDrafts.try_emplace({wanted, text});
  if (!isNew) return entry->second;

  entry->second = context.naming.newPredicate(wanted);
  std::map<std::string, std::string> names{{draftName, entry->second}};
  for (const Term& clause : draft.clauses) {
    const std::string& head = (clause.is(Term::Kind::Rule) ? clause.parts()[0] : clause).text();
    if (names.contains(head)) continue;
    const std::string suffix = head.substr(head.find('_'));
    names[head] = context.naming.newPredicate(entry->second + suffix);
  }
  for (Term& clause : draft.clauses) clause = withPredicatesRenamed(clause, names);
  context.called.push_back(std::move(draft));
  return entry->second;
}

/// Adds the call of the predicate that `writeBody` fills. That gives its results, for `outputs`.
std::string addCall(Predicate& p, const NamedCall& named, const std::string& name,
                    const std::function<Terms(Predicate&)>& writeBody,
                    const std::function<Terms()>& outputs) {
  const Model& model = p.model();
  const Function& function = model.functions[named.function];
  Predicate callee(p.context(), name, {named.body}, {.isCalled = true});
  Terms parameters;
  Terms arguments;
  for (const auto& [position, argument] : named.arguments) {
    // A range is known by its ends, and may be too long to list.
    const bool isSet = model.types.is(model[argument].type, TypeKind::Set);
    if (isSet && (isRange(model, argument) || isInfinite(model, argument))) continue;
    const std::string parameter = variableName(model[function.parameters[position]].name);
    parameters.push_back(callee.takeArgument(argument, parameter));
    arguments.push_back(value(p, argument, parameter));
  }
  const Terms results = writeBody(callee);
  for (const DeclId decl : callee.namesOfCaller()) {
    parameters.push_back(callee.reference(decl));
    arguments.push_back(p.reference(decl));
  }
  const Term head = call(draftName, withOutputs(parameters, results));
  std::string given = adopted(p.context(), name, callee.finish(function.comments, head));
  p.add(call(given, withOutputs(arguments, outputs())));
  return given;
}

std::string nameOfCalled(const Predicate& p, const NamedCall& named) {
  return snakeCase(functionWord(p.model().functions[named.function].name));
}

}  // namespace

void postNamedCall(Predicate& p, const NamedCall& named, bool truth) {
  const auto writeBody = [&](Predicate& callee) {
    post(callee, named.body, truth);
    return Terms{};
  };
  addCall(p, named, (truth ? "" : "not_") + nameOfCalled(p, named), writeBody,
          [] { return Terms{}; });
}

std::string postCalled(Predicate& p, const NamedCall& named,
                       const std::function<void(Predicate&)>& writeBody) {
  const auto withoutResults = [&](Predicate& callee) {
    writeBody(callee);
    return Terms{};
  };
  return addCall(p, named, nameOfCalled(p, named), withoutResults, [] { return Terms{}; });
}

Term valueOfNamedCall(Predicate& p, const NamedCall& named, const std::string& resultName) {
  const bool isFormula = p.model()[named.body].type == boolType;
  const auto writeBody = [&](Predicate& callee) {
    return Terms{value(callee, named.body, isFormula ? "Holds" : "Result")};
  };
  Terms results;
  addCall(p, named, (isFormula ? "whether_" : "") + nameOfCalled(p, named), writeBody,
          [&] { return results = {p.fresh(resultName)}; });
  return results.front();
}

}  // namespace calque::backends::prolog
