#include "backends/asp/text.hpp"

#include <algorithm>
#include <map>

#include "backends/names.hpp"
#include "support/layout.hpp"
#include "support/overloaded.hpp"
#include "support/text.hpp"

namespace calque::backends::asp {
namespace {

using Kind = Term::Kind;

constexpr std::size_t longestUnbrokenText = 50;

/// How tightly a term holds together.
enum class Binding : std::uint8_t { Interval, Sum, Product, Sign, Primary };

Binding bindingOf(const Term& term) {
  switch (term.kind) {
    case Kind::Interval: return Binding::Interval;
    case Kind::Add:
    case Kind::Subtract: return Binding::Sum;
    case Kind::Multiply:
    case Kind::Divide:
    case Kind::Remainder: return Binding::Product;
    case Kind::Negate: return Binding::Sign;
    default: return Binding::Primary;
  }
}

const char* symbolOf(Kind kind) {
  switch (kind) {
    case Kind::Multiply: return "*";
    case Kind::Divide: return "/";
    case Kind::Remainder: return "\\";
    case Kind::Add: return "+";
    case Kind::Subtract: return "-";
    default: return "..";
  }
}

std::string symbolOf(ir::Op comparison) { return std::string(ir::nameOf(comparison)); }

std::string openingOf(Aggregate::Kind kind) {
  switch (kind) {
    case Aggregate::Kind::Count: return "#count {";
    case Aggregate::Kind::Sum: return "#sum {";
    case Aggregate::Kind::Min: return "#min {";
    case Aggregate::Kind::Max: return "#max {";
    case Aggregate::Kind::Minimize: return "#minimize {";
    case Aggregate::Kind::Maximize: return "#maximize {";
    default: return "{";
  }
}

/// `text`, free to break after an operator if it is long and holds no string.
Doc breakable(const std::string& text) {
  if (text.size() <= longestUnbrokenText || text.find('"') != std::string::npos) return text;
  std::vector<Doc> pieces;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of("+-*/\\, ", start), text.size() - 1) + 1;
    pieces.emplace_back(text.substr(start, end - start));
    start = end;
  }
  return Doc::nest(2, Doc::fill(pieces, "", Doc::softLine()));
}

bool isConditional(const Literal& literal) {
  const auto* aggregate = std::get_if<Aggregate>(&literal);
  return aggregate != nullptr && aggregate->kind == Aggregate::Kind::Conditional;
}

/// Spells one rule or element. A copy goes to each element, so that their variables may share
/// names.
class Writer {
 public:
  Doc statement(Rule& rule) {
    nameVariables(rule);
    if (rule.isWeak) return weakConstraint(rule);
    Doc head = rule.head ? literal(*rule.head) : Doc();
    if (!rule.tuple.empty()) head = "#show " + breakable(terms(rule.tuple));
    if (rule.body.empty()) return (head.empty() ? ":- #true" : head) + ".";
    if (head.empty()) return ":- " + Doc::align(conjunction(rule.body)) + ".";
    const Doc body = Doc::line() + conjunction(rule.body);
    return Doc::group(head) + (rule.tuple.empty() ? " :-" : " :") + Doc::group(Doc::nest(4, body)) +
           ".";
  }

 private:
  Doc weakConstraint(Rule& rule) const {
    const std::vector<Term> fromLevel(rule.tuple.begin() + 1, rule.tuple.end());
    const Doc body = rule.body.empty() ? "#true" : Doc::align(conjunction(rule.body));
    const Doc tuple = breakable("[" + term(rule.tuple.front()) + "@" + terms(fromLevel) + "]");
    return ":~ " + body + "." + Doc::group(Doc::nest(3, Doc::line() + tuple));
  }

  void nameVariables(Rule& rule) {
    std::vector<Term> unnamed;
    forEachTerm(rule, Depth::Outermost, [&](const Term& whole) {
      forEachVariable(whole, [&](const Term& variable) {
        if (!names_.try_emplace(variable.number).second) return;
        unnamed.push_back(variable);
      });
    });
    std::stable_partition(unnamed.begin(), unnamed.end(),
                          [](const Term& each) { return each.isBinder; });
    // Variables that want one name are numbered from 1, but a binder alone keeps it.
    for (const Term& variable : unnamed) {
      const auto isRival = [&](const Term& other) {
        return other.number != variable.number && other.name == variable.name &&
               other.isBinder == variable.isBinder;
      };
      std::string name = variable.name;
      if (std::any_of(unnamed.begin(), unnamed.end(), isRival)) {
        int number = 1;
        while (pool_.isTaken(name + std::to_string(number))) ++number;
        name += std::to_string(number);
      }
      names_[variable.number] = pool_.take(name);
    }
  }

  std::string operand(const Term& inner, bool needsBrackets) const {
    return needsBrackets ? "(" + term(inner) + ")" : term(inner);
  }

  std::string term(const Term& whole) const {
    const std::vector<Term>& operands = whole.operands;
    switch (whole.kind) {
      case Kind::Number: return std::to_string(whole.number);
      case Kind::Variable: return names_.at(whole.number);
      case Kind::Anonymous: return "_";
      case Kind::Function: return call(whole.name, operands);
      case Kind::Abs: return "|" + term(operands[0]) + "|";
      // Truncating operators give the same whether the sign comes first or last.
      case Kind::Negate:
        return "-" + operand(operands[0], bindingOf(operands[0]) < Binding::Product);
      default:
        return operand(operands[0], bindingOf(operands[0]) < bindingOf(whole)) +
               symbolOf(whole.kind) + operand(operands[1], needsBracketsOnRight(whole));
    }
  }

  static bool needsBracketsOnRight(const Term& whole) {
    const Binding right = bindingOf(whole.operands[1]);
    return right <= bindingOf(whole) || (right == Binding::Sign && whole.kind != Kind::Interval);
  }

  std::string terms(const std::vector<Term>& all) const {
    std::string text;
    for (const Term& each : all) text += (text.empty() ? "" : ",") + term(each);
    return text;
  }

  std::string call(const std::string& name, const std::vector<Term>& arguments) const {
    return arguments.empty() ? name : applied(name, {terms(arguments)});
  }

  Doc literal(Literal& any) const {
    return std::visit(
        Overloaded{[&](const Atom& atom) {
                     const std::string sign = atom.negated ? "not " : "";
                     return breakable(sign + call(atom.predicate->name, atom.arguments));
                   },
                   [&](const Comparison& comparison) {
                     return breakable(term(comparison.left) + " " + symbolOf(comparison.op) + " " +
                                      term(comparison.right));
                   },
                   [&](Aggregate& whole) { return aggregate(whole); }},
        any);
  }

  /// A comma after a conditional literal would extend its condition.
  Doc conjunction(std::vector<Literal>& literals) const {
    std::vector<Doc> parts;
    for (Literal& each : literals) {
      const char* separator = isConditional(each) ? ";" : ",";
      parts.push_back(literal(each) + (&each == &literals.back() ? "" : separator));
    }
    return Doc::fill(parts, "");
  }

  Doc element(Rule& rule) {
    nameVariables(rule);
    Doc head = rule.head ? literal(*rule.head) : breakable(terms(rule.tuple));
    if (head.empty()) head = "#false";
    if (rule.body.empty()) return head;
    return head + " :" + Doc::group(Doc::nest(2, Doc::line() + conjunction(rule.body)));
  }

  Doc aggregate(Aggregate& whole) const {
    std::vector<Doc> elements;
    elements.reserve(whole.elements.size());
    for (Rule& rule : whole.elements) elements.push_back(Writer(*this).element(rule));
    if (whole.kind == Aggregate::Kind::Conditional) return elements.front();

    const Doc inside = elements.empty() ? Doc() : Doc::line() + Doc::fill(elements, ";");
    Doc text = Doc::group(openingOf(whole.kind) + Doc::nest(2, inside) + Doc::line() + "}");
    for (const Bound& bound : whole.bounds) {
      const bool goesLeft =
          whole.bounds.size() == 2 ? &bound == &whole.bounds.front() : isAssignment(whole, bound);
      text = goesLeft
                 ? breakable(term(bound.term) + " " + symbolOf(ir::mirrored(bound.op)) + " ") + text
                 : text + breakable(" " + symbolOf(bound.op) + " " + term(bound.term));
    }
    return whole.negated ? "not " + text : text;
  }

  static bool isAssignment(const Aggregate& whole, const Bound& bound) {
    return whole.kind != Aggregate::Kind::Choice && bound.op == ir::Op::Equal &&
           bound.term.isVariable();
  }

  NamePool pool_;
  std::map<Int, std::string> names_;
};

}  // namespace

std::string applied(const std::string& name, const std::vector<std::string>& arguments) {
  return arguments.empty() ? name : name + "(" + join(arguments, ",") + ")";
}

std::string statementText(Rule& rule) { return Writer().statement(rule).render(lineWidth); }

}  // namespace calque::backends::asp
