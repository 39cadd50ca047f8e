#include <ELexer.h>
#include <EParser.h>

#include "frontends/e/advice.hpp"
#include "frontends/e/syntax.hpp"
#include "frontends/syntax/converter.hpp"

namespace calque::frontends::e {
namespace {

using G = grammar::EParser;
using ir::Op;
using syntax::branch;
using syntax::infix;

const syntax::Language& language() {
  constexpr std::string_view next = "an operator, ',' or the next part of the model";
  static const syntax::Language e{
      .expectations = {{G::RuleModel, G::EOF, next},
                       {G::RuleRest, G::EOF, next},
                       {G::RuleDeclaration, G::Id, "a name to declare"},
                       {G::RuleDeclaration, G::COLON, "':' and a domain"},
                       {G::RuleCell, G::INT, "'bool', 'int' or 'array'"},
                       {G::RuleRange, G::DOTS, "'..' and the end of the range"},
                       {G::RuleNegation, G::Int, "an expression"},
                       {G::RuleUnary, G::Int, "an expression"},
                       {G::RuleBinder, G::Id, "a name to bind"},
                       {G::RuleBinder, G::COLON, "':' after the name to bind"},
                       {G::RuleBinder, G::DOT, "'.' between the range and the body"}},
      .advice = foreignWords(),
      .landmarks = {G::GIVEN, G::FIND, G::SUCH},
      .separators = {G::COMMA},
      .greedy = true,
      .diagnose = diagnose};
  return e;
}

class Converter;
using Common = syntax::Converter<Converter, G, Kind>;

class Converter : public Common {
 public:
  explicit Converter(const syntax::Input& input) : Common(input) {}

  Syntax model(G::ModelContext* context) {
    Syntax result;
    const auto declareAll = [&](auto* section, bool isVariable) {
      if (section == nullptr) return;
      for (G::DeclarationContext* each : section->declaration()) {
        result.declarations.push_back(declaration(each, isVariable));
      }
    };
    declareAll(context->given(), false);
    declareAll(context->find(), true);
    if (context->constraints() != nullptr) {
      result.constraints = trees(context->constraints()->expr());
    }
    return result;
  }

 private:
  friend Common;
  using Common::tree;

  static Op operatorOf(const antlr4::Token* token) {
    switch (token->getType()) {
      case G::TIMES: return Op::Multiply;
      case G::DIVIDE: return Op::FloorDivide;
      case G::ROOT: return Op::ExactRoot;
      default: return Op::Negate;
    }
  }

  Declaration declaration(G::DeclarationContext* context, bool isVariable) {
    Declaration result{isVariable, input_.span(context)};
    for (antlr4::tree::TerminalNode* id : context->Id()) {
      result.names.push_back(word(id->getSymbol()));
    }
    result.dimensions = trees(context->domain()->indices);
    G::CellContext* cell = context->domain()->cell();
    result.isBoolean = cell->start->getType() == G::BOOL;
    if (cell->range() != nullptr) result.range = tree(cell->range());
    return result;
  }

  Tree word(const antlr4::Token* token) {
    const Span span = input_.span(token);
    switch (token->getType()) {
      case G::Int: return integer(token);
      case G::TRUE: return {Kind::True, span};
      case G::FALSE: return {Kind::False, span};
      default: return {Kind::Identifier, span, {}, std::string(input_.text(token))};
    }
  }

  Tree tree(G::RangeContext* context) {
    return flat(Kind::Range, Op::Range, trees(context->addition()));
  }

  Tree tree(G::ExprContext* context) {
    return leftChain(Kind::Connective, trees(context->implication()),
                     [](std::size_t) { return Op::Iff; });
  }

  Tree tree(G::ImplicationContext* context) {
    std::vector<Tree> operands = trees(context->disjunction());
    Tree result = std::move(operands.back());
    for (std::size_t i = operands.size() - 1; i > 0; --i) {
      result = infix(Kind::Connective, Op::Implies, std::move(operands[i - 1]), std::move(result));
    }
    return result;
  }

  Tree tree(G::DisjunctionContext* context) {
    return flat(Kind::Connective, Op::Or, trees(context->conjunction()));
  }

  Tree tree(G::ConjunctionContext* context) {
    return flat(Kind::Connective, Op::And, trees(context->negation()));
  }

  Tree quantified(Kind kind, Span span, G::BinderContext* binder, Tree body) {
    return branch(kind, span, word(binder->start), tree(binder->range()), std::move(body));
  }

  Tree tree(G::NegationContext* context) {
    const Span span = input_.span(context);
    const std::size_t first = context->start->getType();
    if (first == G::NOT) return prefix(Kind::Connective, Op::Not, span, tree(context->negation()));
    if (first == G::FORALL || first == G::EXISTS) {
      return quantified(first == G::FORALL ? Kind::Forall : Kind::Exists, span, context->binder(),
                        tree(context->expr()));
    }
    std::vector<Tree> sides = trees(context->addition());
    if (sides.size() == 1) return std::move(sides.front());
    if (sides.size() > 2) {
      input_.error(input_.span(context->comparator(1)),
                   "comparisons do not chain; join them with /\\");
    }
    return flat(Kind::Comparison, comparisonOf(context->comparator(0)), std::move(sides));
  }

  Tree tree(G::UnaryContext* context) {
    if (context->start == context->stop) return word(context->start);
    const Span span = input_.span(context);
    if (G::UnaryContext* operand = context->unary()) {
      return prefix(Kind::Arithmetic, operatorOf(context->start), span, tree(operand));
    }
    if (G::BinderContext* binder = context->binder()) {
      return quantified(Kind::Sum, span, binder, tree(context->addition()));
    }
    Tree result = tree(context->atom());
    for (G::ListContext* indices : context->list()) {
      if (result.kind != Kind::Lookup) result = branch(Kind::Lookup, span, std::move(result));
      result.span = span;
      for (G::ExprContext* index : indices->expr()) result.add(tree(index));
    }
    return result;
  }

  Tree tree(G::AtomContext* context) {
    if (context->word != nullptr) return word(context->word);
    const Span span = input_.span(context);
    if (G::ListContext* list = context->list()) {
      Tree result{Kind::Array, span};
      for (G::ExprContext* element : list->expr()) result.add(tree(element));
      return result;
    }
    Tree inner = tree(context->expr());
    switch (context->start->getType()) {
      case G::BOOL_TO_INT: return branch(Kind::BoolToInt, span, std::move(inner));
      case G::SQRT: return prefix(Kind::Arithmetic, Op::ExactRoot, span, std::move(inner));
      default: inner.span = span; return inner;
    }
  }
};

}  // namespace

std::optional<Syntax> parse(const Sources& sources, FileId file, Diagnostics& diagnostics) {
  return syntax::parse<grammar::ELexer, G, Converter, Syntax>(language(), sources, file,
                                                              diagnostics);
}

}  // namespace calque::frontends::e
