#include "backends/prolog/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "backends/names.hpp"
#include "support/ascii.hpp"
#include "support/layout.hpp"

namespace calque::backends::prolog {
namespace {

constexpr int indentation = 4;
constexpr std::size_t longestOneLineChoice = 60;
constexpr std::size_t longestAlignedFunctor = 16;

/// From tight to loose. The dialects disagree on the order among the connectives, and on that of
/// `..` and the arithmetic operators, so these are always bracketed where they meet.
enum class Level : std::uint8_t { Primary, Product, Sum, Interval, Comparison, Connective, Any };

struct Operator {
  Level level;
  /// The loosest operands that go without brackets.
  Level operands;
  /// Whether a left operand of the same level goes without brackets too.
  bool chains = false;
  bool spaced = true;
};

Operator operatorOf(const std::string& name) {
  constexpr Operator product{Level::Product, Level::Primary, true};
  constexpr Operator tightProduct{Level::Product, Level::Primary, true, false};
  constexpr Operator sum{Level::Sum, Level::Product, true};
  constexpr Operator connective{Level::Connective, Level::Comparison};
  static const std::map<std::string, Operator> table{
      {"*", tightProduct},  {"/", tightProduct},
      {"//", product},      {"div", product},
      {"mod", product},     {"rem", product},
      {"+", sum},           {"-", sum},
      {"\\/", sum},         {"..", {Level::Interval, Level::Primary, false, false}},
      {"#/\\", connective}, {"#\\/", connective},
      {"#==>", connective}, {"#=>", connective},
      {"#<=>", connective}, {"#<==>", connective}};
  const auto found = table.find(name);
  return found != table.end() ? found->second : Operator{Level::Comparison, Level::Interval};
}

bool isPlainAtom(std::string_view name) {
  const auto continues = [](char c) { return ascii::isLetterOrDigit(c) || c == '_'; };
  return !name.empty() && ascii::isLower(name.front()) && std::ranges::all_of(name, continues);
}

/// Such as `#=<`, which `sum/3` takes as an argument.
bool isRelation(std::string_view name) {
  return name.starts_with('#') && name.find_first_not_of("#=<>\\") == std::string_view::npos;
}

bool isSymbolicAtom(std::string_view name) {
  return !name.empty() && name.find_first_not_of("+-*/\\^<>=~:.?@#&$;,|") == std::string_view::npos;
}

/// Whether some dialect may read the atom as an operator.
bool mayBeOperator(const std::string& name) {
  static const std::set<std::string> words = wordSet(
      "as block discontiguous div divmod do dynamic in in_set initialization ins is meta_predicate "
      "mod mode module_transparent multifile nospy public rdiv rem spy table tdiv "
      "thread_initialization thread_local tnot volatile xor");
  return isSymbolicAtom(name) || words.contains(name);
}

bool isControl(const Term& term) { return term.kind() >= Term::Kind::Conjunction; }

bool startsWithMinus(const Term& term) {
  if (term.is(Term::Kind::Infix)) return startsWithMinus(term.parts().front());
  return (term.is(Term::Kind::Integer) || term.is(Term::Kind::Prefix)) &&
         term.text().starts_with('-');
}

Level levelOf(const Term& term) {
  switch (term.kind()) {
    case Term::Kind::Infix: return operatorOf(term.text()).level;
    case Term::Kind::Prefix: return term.text() == "-" ? Level::Primary : Level::Connective;
    case Term::Kind::Tuple: return Level::Sum;
    case Term::Kind::Atom: return mayBeOperator(term.text()) ? Level::Any : Level::Primary;
    default: return Level::Primary;
  }
}

Doc layout(const Term& term);

std::vector<Doc> layouts(const Terms& terms) {
  std::vector<Doc> docs;
  for (const Term& term : terms) docs.push_back(layout(term));
  return docs;
}

Doc bracketed(const Term& term) { return "(" + Doc::align(layout(term)) + ")"; }

Doc operand(const Term& term, Level loosest) {
  return levelOf(term) > loosest ? bracketed(term) : layout(term);
}

/// The goals of a conjunction, without brackets.
Doc goals(const Term& body, const Doc& gap) {
  if (!body.is(Term::Kind::Conjunction)) return layout(body);
  return Doc::join(layouts(body.parts()), "," + gap);
}

bool continuesChain(const Term& term, const Term& left) {
  if (!left.is(Term::Kind::Infix)) return false;
  if (term.text() == "#/\\" || term.text() == "#\\/") return left.text() == term.text();
  return operatorOf(term.text()).chains && levelOf(left) == levelOf(term);
}

Doc operation(const Term& term) {
  std::vector<const Term*> links{&term};
  while (continuesChain(*links.back(), links.back()->parts().front())) {
    links.push_back(&links.back()->parts().front());
  }
  const Level loosest = operatorOf(term.text()).operands;
  std::vector<Doc> parts{operand(links.back()->parts().front(), loosest)};
  std::reverse(links.begin(), links.end());
  for (const Term* link : links) {
    const Operator op = operatorOf(link->text());
    const Term& right = link->parts().back();
    const bool signsMeet = op.level < Level::Comparison && startsWithMinus(right);
    const Doc next = signsMeet ? bracketed(right) : operand(right, loosest);
    parts.emplace_back((op.spaced ? " " : "") + link->text());
    parts.push_back(Doc::group((op.spaced ? Doc::line() : Doc::softLine()) + next));
  }
  return Doc::nest(indentation, Doc::concat(std::move(parts)));
}

Doc prefixed(const Term& term) {
  const Term& inner = term.parts().front();
  if (term.text() == "-") {
    return "-" + (startsWithMinus(inner) ? bracketed(inner) : operand(inner, Level::Primary));
  }
  return term.text() + " " + operand(inner, term.text() == "#\\" ? Level::Primary : Level::Any);
}

Doc compound(const Term& term) {
  const Terms& arguments = term.parts();
  const std::vector<Doc> docs = layouts(arguments);
  const Doc inside = std::any_of(arguments.begin(), arguments.end(), isControl)
                         ? Doc::group(Doc::join(docs, "," + Doc::line()))
                         : Doc::fill(docs, ",");
  const bool aligned = term.text().size() <= longestAlignedFunctor;
  return term.text() + "(" + (aligned ? Doc::align(inside) : Doc::nest(indentation, inside)) + ")";
}

Doc alternatives(const Term& term) {
  std::vector<Doc> branches;
  for (const Term& branch : term.parts()) {
    branches.push_back(Doc::align(Doc::group(goals(branch, Doc::line()))));
  }
  return Doc::align(Doc::group("( " + Doc::join(branches, Doc::line() + "; ") + " )"));
}

/// One part of a control construct, with its keyword in the margin.
Doc section(const char* margin, const Term& body) {
  return margin + Doc::align(goals(body, Doc::hardLine())) + Doc::hardLine();
}

Doc choice(const Term& term) {
  const Terms& parts = term.parts();
  if (std::none_of(parts.begin(), parts.end(), isControl)) {
    const Doc line = Doc::fill(
        {"( " + layout(parts[0]), "-> " + layout(parts[1]), "; " + layout(parts[2]) + " )"}, Doc());
    if (line.render().size() <= longestOneLineChoice) return Doc::align(line);
  }
  Doc block = section("(   ", parts[0]) + section("->  ", parts[1]);
  const Term* rest = &parts[2];
  for (; rest->is(Term::Kind::IfThenElse); rest = &rest->parts()[2]) {
    block = block + section(";   ", rest->parts()[0]) + section("->  ", rest->parts()[1]);
  }
  return Doc::align(block + section(";   ", *rest) + ")");
}

Doc clause(const Term& head, const Term& body) {
  if (body.sameAs(atom("true"))) return layout(head);
  return layout(head) + " :-" +
         Doc::nest(indentation, Doc::hardLine() + goals(body, Doc::hardLine()));
}

Doc layout(const Term& term) {
  const Terms& parts = term.parts();
  switch (term.kind()) {
    case Term::Kind::Variable:
    case Term::Kind::Integer: return term.text();
    case Term::Kind::Atom: return atomText(term.text());
    case Term::Kind::Compound: return compound(term);
    case Term::Kind::List: return "[" + Doc::align(Doc::fill(layouts(parts), ",")) + "]";
    case Term::Kind::Braces: return "{" + layout(parts[0]) + "}";
    case Term::Kind::Tuple: return Doc::join(layouts(parts), "-");
    case Term::Kind::Infix: return operation(term);
    case Term::Kind::Prefix: return prefixed(term);
    case Term::Kind::Conjunction:
      return "( " + Doc::align(Doc::group(goals(term, Doc::line()))) + " )";
    case Term::Kind::Disjunction: return alternatives(term);
    case Term::Kind::IfThenElse: return choice(term);
    case Term::Kind::Loop:
      return Doc::align(section("(   ", parts[0]) + section("do  ", parts[1]) + ")");
    case Term::Kind::Rule: return clause(parts[0], parts[1]);
  }
  return {};
}

}  // namespace

std::string atomText(std::string_view name) {
  if (isPlainAtom(name) || isRelation(name)) return std::string(name);
  std::string text = "'";
  for (const char byte : name) {
    const auto code = static_cast<unsigned char>(byte);
    if (code < ' ' || code == 0x7F) {
      text += fmt::format("\\x{:X}\\", code);
    } else {
      if (byte == '\'' || byte == '\\') text += '\\';
      text += byte;
    }
  }
  return text + "'";
}

std::string clauseText(const Term& clause) { return (layout(clause) + ".").render() + "\n"; }

}  // namespace calque::backends::prolog
