#include "backends/prolog/term.hpp"

#include <map>

namespace calque::backends::prolog {
namespace {

Term anonymised(const Term& term, const std::set<std::string>& names) {
  if (term.is(Term::Kind::Variable)) return names.contains(term.text()) ? variable("_") : term;
  Terms parts;
  for (const Term& part : term.parts()) parts.push_back(anonymised(part, names));
  return {term.kind(), term.text(), std::move(parts)};
}

bool isNegation(const Term& goal) { return goal.is(Term::Kind::Prefix) && goal.text() == "\\+"; }

}  // namespace

struct Term::Node {
  Kind kind;
  std::string text;
  Terms parts;
};

Term::Term(Kind kind, std::string text, Terms parts)
    : node_(std::make_shared<const Node>(Node{kind, std::move(text), std::move(parts)})) {}

Term::Kind Term::kind() const { return node_->kind; }
const std::string& Term::text() const { return node_->text; }
const Terms& Term::parts() const { return node_->parts; }

bool Term::sameAs(const Term& other) const {
  return (isSimple() || is(Term::Kind::Atom)) && kind() == other.kind() && text() == other.text();
}

Term variable(std::string name) { return {Term::Kind::Variable, std::move(name)}; }
Term integer(Int value) { return {Term::Kind::Integer, std::to_string(value)}; }
Term atom(std::string name) { return {Term::Kind::Atom, std::move(name)}; }
Term list(Terms elements) { return {Term::Kind::List, "", std::move(elements)}; }

Term call(std::string name, Terms arguments) {
  if (arguments.empty()) return atom(std::move(name));
  return {Term::Kind::Compound, std::move(name), std::move(arguments)};
}

Term tuple(Terms components) {
  if (components.size() == 1) return components.front();
  return {Term::Kind::Tuple, "", std::move(components)};
}

Term infix(Term left, std::string_view op, Term right) {
  return {Term::Kind::Infix, std::string(op), {std::move(left), std::move(right)}};
}

Term prefix(std::string_view op, Term operand) {
  if (op == "-" && operand.is(Term::Kind::Integer)) {
    const std::string& digits = operand.text();
    if (digits == "0") return operand;
    return {Term::Kind::Integer, digits.starts_with('-') ? digits.substr(1) : "-" + digits};
  }
  return {Term::Kind::Prefix, std::string(op), {std::move(operand)}};
}

Term chain(const Terms& operands, std::string_view op) {
  Term joined = operands.front();
  for (std::size_t i = 1; i < operands.size(); ++i) joined = infix(joined, op, operands[i]);
  return joined;
}

Term plus(Term term, Int amount) {
  if (amount == 0) return term;
  if (amount > 0) return infix(std::move(term), "+", integer(amount));
  return infix(std::move(term), "-", prefix("-", integer(amount)));
}

Term conjunction(const Terms& goals) {
  Terms flat;
  for (const Term& goal : goals) {
    if (goal.is(Term::Kind::Conjunction)) {
      flat.insert(flat.end(), goal.parts().begin(), goal.parts().end());
    } else if (!goal.sameAs(atom("true"))) {
      flat.push_back(goal);
    }
  }
  if (flat.size() > 1) return {Term::Kind::Conjunction, "", std::move(flat)};
  return flat.empty() ? atom("true") : flat.front();
}

Term disjunction(Terms goals) {
  if (goals.size() > 1) return {Term::Kind::Disjunction, "", std::move(goals)};
  return goals.empty() ? atom("fail") : goals.front();
}

Term negation(Term goal) {
  if (goal.sameAs(atom("true"))) return atom("fail");
  if (goal.sameAs(atom("fail"))) return atom("true");
  // A double negation undoes bindings, so only a third one cancels.
  if (isNegation(goal) && isNegation(goal.parts().front())) return goal.parts().front();
  return prefix("\\+", std::move(goal));
}

Term ifThenElse(Term condition, Term then, Term otherwise) {
  return {
      Term::Kind::IfThenElse, "", {std::move(condition), std::move(then), std::move(otherwise)}};
}

Term doLoop(const Terms& iterators, Term body) {
  return {Term::Kind::Loop, "", {conjunction(iterators), std::move(body)}};
}

Term rule(Term head, const Terms& body) {
  const Term whole(Term::Kind::Rule, "", {std::move(head), conjunction(body)});
  std::set<std::string> names;
  for (const Term& each : variablesOf(whole)) names.insert(each.text());
  return withoutSingletons(whole, names);
}

void forEachSubterm(const Term& term, const std::function<void(const Term&)>& visit) {
  visit(term);
  for (const Term& part : term.parts()) forEachSubterm(part, visit);
}

Terms variablesOf(const Term& term) {
  Terms variables;
  std::set<std::string> seen{"_"};
  forEachSubterm(term, [&](const Term& each) {
    if (each.is(Term::Kind::Variable) && seen.insert(each.text()).second) variables.push_back(each);
  });
  return variables;
}

Term withoutSingletons(const Term& term, const std::set<std::string>& names) {
  std::map<std::string, int> counts;
  forEachSubterm(term, [&](const Term& each) {
    if (each.is(Term::Kind::Variable) && names.contains(each.text())) ++counts[each.text()];
  });
  std::set<std::string> singletons;
  for (const auto& [name, count] : counts) {
    if (count == 1) singletons.insert(name);
  }
  return singletons.empty() ? term : anonymised(term, singletons);
}

Term withPredicatesRenamed(const Term& term, const std::map<std::string, std::string>& names) {
  Terms parts;
  for (const Term& part : term.parts()) parts.push_back(withPredicatesRenamed(part, names));
  const auto name = names.find(term.text());
  return {term.kind(), name != names.end() ? name->second : term.text(), std::move(parts)};
}

}  // namespace calque::backends::prolog
