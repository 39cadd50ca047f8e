#include <CasperLexer.h>
#include <CasperParser.h>

#include <ranges>
#include <set>

#include "frontends/casper/syntax.hpp"
#include "frontends/syntax/converter.hpp"

namespace calque::frontends::casper {
namespace {

using G = grammar::CasperParser;
using ir::Op;
using syntax::branch;

const syntax::Language& language() {
  constexpr std::string_view end = "an operator or the end of the file";
  static const syntax::Language casper{
      .expectations = {{G::RuleModel, G::EOF, end},
                       {G::RuleUnary, G::Int, "an expression"},
                       {G::RuleOpen, G::ASSIGN, "':=' and a definition"},
                       {G::RuleOpen, G::Id, "a name to bind"},
                       {G::RuleOpen, G::COMMA, "',' between the list and the body"},
                       {G::RuleSuffix, G::Id, "the name of a field"},
                       {G::RuleEntry, G::Id, "the name of a field"},
                       {G::RuleAtom, G::Quoted, "a string"}},
      .advice = syntax::adviceTable({
          {{"and", "&&", "&"}, "write /\\ for 'and'"},
          {{"or", "||"}, "write \\/ for 'or'"},
          {{"//", "#"}, "a comment starts with %"},
          {{"!"}, "write not(...) to negate"},
          {{"=="}, "write '=' to compare"},
          {{"<>"}, "write '!=' for 'not equal'"},
          {{"=<"}, "write '<=' for 'at most'"},
          {{"->"}, "write '=>' for 'implies'"},
          {{"<=>"}, "write '=' between two formulas in brackets"},
          {{"..."}, "a range has two dots"},
          {{";"}, "a definition ends with 'in'"},
      }),
      .greedy = true,
      .depthFactor = 20};
  return casper;
}

class Converter;
using Common = syntax::Converter<Converter, G, Kind>;

class Converter : public Common {
 public:
  explicit Converter(const syntax::Input& input) : Common(input) {}

  /// The outermost chain of definitions is a sequence to the reader, so it adds no depth.
  Syntax model(G::ModelContext* root) {
    G::ExprContext* context = root->expr();
    std::vector<Tree> chain;
    while (context->start->getType() == G::LET) {
      G::OpenContext* let = context->disjunction()
                                ->conjunction(0)
                                ->relation(0)
                                ->range(0)
                                ->addition(0)
                                ->multiplication(0)
                                ->unary(0)
                                ->open();
      chain.push_back(binding(let, tree(let->expr(0))));
      context = let->expr(1);
    }
    Tree result = tree(context);
    for (Tree& let : std::views::reverse(chain)) {
      let.children.push_back(std::move(result));
      result = std::move(let);
    }
    return {std::move(result)};
  }

 private:
  friend Common;
  using Common::tree;

  static Op operatorOf(const antlr4::Token* token) {
    switch (token->getType()) {
      case G::DIVIDE: return Op::FloorDivide;
      case G::MOD: return Op::FloorModulo;
      case G::FORALL: return Op::And;
      case G::EXISTS: return Op::Or;
      case G::SUM: return Op::Add;
      default: return Op::Multiply;
    }
  }

  Tree tree(G::ExprContext* context) {
    Tree premise = tree(context->disjunction());
    if (context->expr() == nullptr) return premise;
    return branch(Kind::Implication, input_.span(context), std::move(premise),
                  tree(context->expr()));
  }

  Tree word(const antlr4::Token* token) {
    const Span span = input_.span(token);
    const std::string text(input_.text(token));
    switch (token->getType()) {
      case G::Int: return integer(token);
      case G::TRUE: return {.kind = Kind::Truth, .span = span, .number = 1};
      case G::FALSE: return {Kind::Truth, span};
      case G::FRESH: return {Kind::Fresh, span};
      case G::Quoted: return {Kind::String, span, {}, text.substr(1, text.size() - 2)};
      default: return {Kind::Name, span, {}, text};
    }
  }

  Tree word(antlr4::tree::TerminalNode* node) { return word(node->getSymbol()); }

  void checkDistinct(const std::vector<Tree>& names, const std::string& what) {
    std::set<std::string> seen;
    for (const Tree& name : names) {
      if (seen.insert(name.text).second) continue;
      input_.error(name.span, "there is already a " + what + " '" + name.text + "'");
    }
  }

  /// Brackets do not change which operands a fixed one skips.
  static Tree junction(Op op, std::vector<Tree> operands) {
    if (operands.size() == 1) return std::move(operands.front());
    Tree result{Kind::Junction, syntax::spanning(operands.front().span, operands.back().span), op};
    for (Tree& operand : operands) {
      const bool continues = result.children.empty() && operand.kind == Kind::Junction;
      if (continues && operand.op == op) {
        for (Tree& inner : operand.children) result.add(std::move(inner));
      } else {
        result.add(std::move(operand));
      }
    }
    return result;
  }

  Tree tree(G::DisjunctionContext* context) {
    return junction(Op::Or, trees(context->conjunction()));
  }

  Tree tree(G::ConjunctionContext* context) {
    return junction(Op::And, trees(context->relation()));
  }

  Tree tree(G::RelationContext* context) {
    std::vector<Tree> sides = trees(context->range());
    if (context->arrow != nullptr) {
      const bool isAmong = context->arrow->getType() == G::AMONG;
      return flat(isAmong ? Kind::Among : Kind::Assignment, {}, std::move(sides));
    }
    std::vector<Tree> chain;
    for (std::size_t i = 0; i < sides.size(); ++i) {
      if (i > 0) {
        const G::ComparatorContext* sign = context->comparator(i - 1);
        chain.push_back({Kind::Comparator, input_.span(sign), comparisonOf(sign)});
      }
      chain.push_back(std::move(sides[i]));
    }
    return flat(Kind::Comparison, {}, std::move(chain));
  }

  Tree tree(G::RangeContext* context) {
    return flat(Kind::Range, Op::Range, trees(context->addition()));
  }

  Tree tree(G::UnaryContext* context) {
    if (context->open() != nullptr) return tree(context->open());
    if (G::UnaryContext* operand = context->unary()) {
      return prefix(Kind::Arithmetic, Op::Negate, input_.span(context), tree(operand));
    }
    Tree result = tree(context->atom());
    for (G::SuffixContext* suffix : context->suffix()) {
      const Kind kind = suffix->DOT() != nullptr            ? Kind::Field
                        : input_.text(suffix->start) == "[" ? Kind::Index
                                                            : Kind::Call;
      const Span span = syntax::spanning(result.span, input_.span(suffix));
      result = branch(kind, span, std::move(result));
      if (kind == Kind::Field) result.text = word(suffix->Id()).text;
      for (G::ExprContext* operand : suffix->expr()) result.add(tree(operand));
    }
    return result;
  }

  /// A definition or quantifier without its body.
  Tree binding(G::OpenContext* context, Tree value) {
    Tree name = word(context->Id());
    if (context->parameters() != nullptr) {
      Tree function{Kind::Function, name.span, {}, name.text};
      for (antlr4::tree::TerminalNode* each : context->parameters()->Id()) function.add(word(each));
      checkDistinct(function.children, "parameter");
      function.add(std::move(value));
      value = std::move(function);
    }
    Tree result = branch(context->LET() != nullptr ? Kind::Let : Kind::Fold, input_.span(context),
                         std::move(name), std::move(value));
    result.op = operatorOf(context->start);
    return result;
  }

  Tree tree(G::OpenContext* context) {
    std::vector<Tree> parts = trees(context->expr());
    if (context->IF() != nullptr) {
      return branch(Kind::If, input_.span(context), std::move(parts[0]), std::move(parts[1]),
                    std::move(parts[2]));
    }
    Tree result = binding(context, std::move(parts[0]));
    result.add(std::move(parts[1]));
    return result;
  }

  Tree tree(G::ListContext* context) {
    std::vector<Tree> parts = trees(context->expr());
    if (context->BAR() != nullptr) {
      return branch(Kind::Comprehension, input_.span(context), word(context->Id()),
                    std::move(parts[1]), std::move(parts[0]));
    }
    Tree result{Kind::List, input_.span(context)};
    for (Tree& element : parts) result.add(std::move(element));
    return result;
  }

  Tree tree(G::RecordContext* context) {
    Tree result{Kind::Record, input_.span(context)};
    for (G::EntryContext* each : context->entry()) {
      Tree entry = word(each->Id());
      entry.kind = Kind::Entry;
      entry.add(tree(each->expr()));
      result.add(std::move(entry));
    }
    checkDistinct(result.children, "field");
    return result;
  }

  Tree tree(G::AtomContext* context) {
    if (context->word != nullptr) return word(context->word);
    if (context->list() != nullptr) return tree(context->list());
    if (context->record() != nullptr) return tree(context->record());
    const Span span = input_.span(context);
    if (context->Quoted() != nullptr) {
      const Kind kind = context->IMPORT() != nullptr ? Kind::Import : Kind::Parameter;
      return {kind, span, {}, word(context->Quoted()).text};
    }
    Tree inner = tree(context->expr());
    switch (context->start->getType()) {
      case G::NOT: return branch(Kind::Not, span, std::move(inner));
      case G::LENGTH: return branch(Kind::Length, span, std::move(inner));
      case G::INF: return prefix(Kind::Bound, Op::CurrentMin, span, std::move(inner));
      case G::SUP: return prefix(Kind::Bound, Op::CurrentMax, span, std::move(inner));
      case G::ONCE: return branch(Kind::Once, span, std::move(inner));
      case G::REF: return branch(Kind::Reference, span, std::move(inner));
      case G::SOLVE: return branch(Kind::Solve, span, std::move(inner));
      default: return inner;
    }
  }
};

}  // namespace

std::optional<Syntax> parse(const Sources& sources, FileId file, Diagnostics& diagnostics) {
  return syntax::parse<grammar::CasperLexer, G, Converter, Syntax>(language(), sources, file,
                                                                   diagnostics);
}

}  // namespace calque::frontends::casper
