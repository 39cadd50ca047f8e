#include "ir/rule.hpp"

#include <fmt/core.h>

#include <array>
#include <stdexcept>

#include "ir/dump.hpp"
#include "ir/model.hpp"
#include "support/overloaded.hpp"
#include "support/text.hpp"

namespace calque::ir {
namespace {

// These visit the terms of a part of a rule, const or not.

template <class AnyPremise, class Visit>
void visitPremise(AnyPremise& premise, const Visit& visit);

template <class Elements, class Visit>
void visitElements(Elements& elements, const Visit& visit) {
  for (auto& element : elements) {
    for (auto& term : element.terms) visit(term);
    for (auto& premise : element.body) visitPremise(premise, visit);
  }
}

template <class AnyPremise, class Visit>
void visitPremise(AnyPremise& premise, const Visit& visit) {
  if (auto* atom = std::get_if<Atom>(&premise.content)) visit(atom->term);
  if (auto* comparison = std::get_if<Comparison>(&premise.content)) {
    visit(comparison->left);
    visit(comparison->right);
  }
  if (auto* aggregate = std::get_if<Aggregate>(&premise.content)) {
    visitElements(aggregate->elements, visit);
    visit(aggregate->bound);
  }
}

template <class AnyRule, class Visit>
void visitRule(AnyRule& rule, const Visit& visit) {
  for (auto& premise : rule.body) visitPremise(premise, visit);
  if (auto* derivation = std::get_if<Derivation>(&rule.head)) visit(derivation->term);
  if (auto* choice = std::get_if<Choice>(&rule.head)) {
    visitElements(choice->elements, visit);
    if (choice->atLeast) visit(*choice->atLeast);
    if (choice->atMost) visit(*choice->atMost);
  }
  if (auto* penalty = std::get_if<Penalty>(&rule.head)) {
    visit(penalty->cost);
    visit(penalty->level);
    for (auto& term : penalty->identity) visit(term);
  }
}

void notePattern(const Model& model, ExprId term, std::set<DeclId>& bound) {
  const Expr& expr = model[withoutCasts(model, term)];
  if (const auto* variable = expr.as<Ref>()) bound.insert(variable->decl);
  if (const auto* record = expr.as<Construct>()) {
    for (const ExprId argument : record->arguments) notePattern(model, argument, bound);
  }
}

class SafetyChecker {
 public:
  explicit SafetyChecker(const Model& model) : model_(model) {}

  std::vector<ExprId> run(const Rule& rule) {
    Bound bound;
    body(rule.body, bound);
    if (const auto* choice = std::get_if<Choice>(&rule.head)) {
      elements(choice->elements, bound);
      for (const auto& limit : {choice->atLeast, choice->atMost}) {
        if (limit) read(*limit, bound);
      }
    } else {
      forEachTerm(Rule{rule.head}, [&](ExprId term) { read(term, bound); });
    }
    return std::move(unsafe_);
  }

 private:
  using Bound = std::set<DeclId>;

  void read(ExprId term, const Bound& bound) {
    for (const DeclId variable : model_[term].freeLocals) {
      if (!bound.contains(variable)) return unsafe_.push_back(term);
    }
  }

  void elements(const std::vector<Element>& all, const Bound& outer) {
    for (const Element& element : all) {
      Bound bound = outer;
      body(element.body, bound);
      for (const ExprId term : element.terms) read(term, bound);
    }
  }

  void body(const Body& premises, Bound& bound) {
    for (const Premise& premise : premises) {
      Bound after = bound;
      noteBound(model_, premise, after);
      std::visit(Overloaded{[&](const Atom& atom) {
                              Bound withOpen = bound;
                              notePattern(model_, atom.term, withOpen);
                              read(atom.term, withOpen);
                            },
                            [&](const Comparison& comparison) {
                              read(comparison.right, bound);
                              read(comparison.left, after);
                            },
                            [&](const Aggregate& aggregate) {
                              elements(aggregate.elements, bound);
                              read(aggregate.bound, after);
                            }},
                 premise.content);
      bound = std::move(after);
    }
  }

  const Model& model_;
  std::vector<ExprId> unsafe_;
};

class RuleDumper {
 public:
  explicit RuleDumper(const Model& model) : model_(model) {}

  std::string operator()(const Derivation& head) const { return dump(model_, head.term); }
  std::string operator()(const Denial& /*head*/) const { return "false"; }

  std::string operator()(const Choice& head) const {
    return fmt::format("choose {}..{} of {}", head.atLeast ? dump(model_, *head.atLeast) : "",
                       head.atMost ? dump(model_, *head.atMost) : "", elements(head.elements));
  }

  std::string operator()(const Penalty& head) const {
    return fmt::format("pay {} at {} for ({})", dump(model_, head.cost), dump(model_, head.level),
                       terms(head.identity));
  }

  std::string operator()(const Atom& atom) const {
    return (atom.negated ? "not " : "") + dump(model_, atom.term);
  }

  std::string operator()(const Comparison& each) const {
    return fmt::format("{} {} {}", dump(model_, each.left), nameOf(each.op),
                       dump(model_, each.right));
  }

  std::string operator()(const Aggregate& each) const {
    constexpr std::array names{"count", "sum", "min", "max"};
    return fmt::format("{}{} {} {}", names.at(static_cast<std::size_t>(each.function)),
                       elements(each.elements), nameOf(each.op), dump(model_, each.bound));
  }

  std::string condition(const Body& body) const {
    std::vector<std::string> parts;
    for (const Premise& premise : body) parts.push_back(std::visit(*this, premise.content));
    return body.empty() ? "" : " if " + join(parts, ", ");
  }

 private:
  std::string terms(const std::vector<ExprId>& all) const {
    std::vector<std::string> parts;
    parts.reserve(all.size());
    for (const ExprId term : all) parts.push_back(dump(model_, term));
    return join(parts, ", ");
  }

  std::string elements(const std::vector<Element>& all) const {
    std::vector<std::string> parts;
    parts.reserve(all.size());
    for (const Element& element : all) {
      parts.push_back(terms(element.terms) + condition(element.body));
    }
    return "{" + join(parts, "; ") + "}";
  }

  const Model& model_;
};

}  // namespace

std::string beyondRules(Int value) {
  return fmt::format("{} is beyond the 32-bit integers, {}..{}", value, INT32_MIN, INT32_MAX);
}

std::optional<Int> calculate(Op op, Int left, Int right) {
  switch (op) {
    case Op::Negate: return -left;
    case Op::Abs: return left < 0 ? -left : left;
    case Op::Add: return left + right;
    case Op::Subtract: return left - right;
    case Op::Multiply: return left * right;
    case Op::TruncDivide: return checkedTruncDivide(left, right);
    case Op::TruncRemainder: return right == 0 ? std::nullopt : std::optional(left % right);
    default: throw std::logic_error(fmt::format("a rule uses the operator {}", nameOf(op)));
  }
}

void forEachTerm(const Premise& premise, const TermVisitor& visit) { visitPremise(premise, visit); }

void forEachTerm(const Rule& rule, const TermVisitor& visit) { visitRule(rule, visit); }

void replaceTerms(Rule& rule, const std::function<ExprId(ExprId)>& replace) {
  visitRule(rule, [&](ExprId& term) { term = replace(term); });
}

void forEachAtom(const Body& body, const std::function<void(const Atom&)>& visit) {
  for (const Premise& premise : body) {
    if (const auto* atom = std::get_if<Atom>(&premise.content)) visit(*atom);
    if (const auto* aggregate = std::get_if<Aggregate>(&premise.content)) {
      for (const Element& element : aggregate->elements) forEachAtom(element.body, visit);
    }
  }
}

void forEachAtom(const Rule& rule, const std::function<void(const Atom&)>& visit) {
  forEachAtom(rule.body, visit);
  if (const auto* choice = std::get_if<Choice>(&rule.head)) {
    for (const Element& element : choice->elements) forEachAtom(element.body, visit);
  }
}

std::vector<ExprId> headsOf(const Rule& rule) {
  std::vector<ExprId> heads;
  if (const auto* derivation = std::get_if<Derivation>(&rule.head)) heads = {derivation->term};
  if (const auto* choice = std::get_if<Choice>(&rule.head)) {
    for (const Element& element : choice->elements) heads.push_back(element.terms.front());
  }
  return heads;
}

ExprId withoutCasts(const Model& model, ExprId term) {
  while (const Operation* cast = model[term].as(Op::Cast)) term = cast->operands.front();
  return term;
}

void noteBound(const Model& model, const Premise& premise, std::set<DeclId>& bound) {
  std::visit(Overloaded{[&](const Atom& atom) {
                          if (!atom.negated) notePattern(model, atom.term, bound);
                        },
                        [&](const Comparison& each) {
                          if (each.op == Op::Equal) notePattern(model, each.left, bound);
                        },
                        [&](const Aggregate& each) {
                          if (each.op == Op::Equal) notePattern(model, each.bound, bound);
                        }},
             premise.content);
}

std::vector<ExprId> unsafeTermsOf(const Model& model, const Rule& rule) {
  return SafetyChecker(model).run(rule);
}

std::string dump(const Model& model, const Rule& rule) {
  const RuleDumper dumper(model);
  return std::visit(dumper, rule.head) + dumper.condition(rule.body);
}

}  // namespace calque::ir
