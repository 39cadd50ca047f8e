#include <ELexer.h>
#include <EParser.h>

#include "frontends/e/advice.hpp"
#include "frontends/e/syntax.hpp"
#include "frontends/syntax/parser.hpp"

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

Op operatorOf(const antlr4::Token* token) {
  switch (token->getType()) {
    case G::LESS: return Op::Less;
    case G::AT_MOST: return Op::LessEqual;
    case G::EQUAL: return Op::Equal;
    case G::UNEQUAL: return Op::NotEqual;
    case G::AT_LEAST: return Op::GreaterEqual;
    case G::GREATER: return Op::Greater;
    case G::TIMES: return Op::Multiply;
    case G::DIVIDE: return Op::FloorDivide;
    case G::ROOT: return Op::ExactRoot;
    default: return Op::Negate;
  }
}

/// Turns the parser's contexts into a syntax tree.
class Converter {
 public:
  explicit Converter(const syntax::Input& input) : input_(input) {}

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

  template <class Context>
  std::vector<Tree> trees(const std::vector<Context*>& contexts) {
    std::vector<Tree> result;
    result.reserve(contexts.size());
    for (Context* each : contexts) result.push_back(tree(each));
    return result;
  }

  Tree word(const antlr4::Token* token) {
    const Span span = input_.span(token);
    switch (token->getType()) {
      case G::Int: return {.kind = Kind::Integer, .span = span, .number = input_.integer(token)};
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
    return flat(Kind::Comparison, operatorOf(context->comparator(0)->start), std::move(sides));
  }

  Tree tree(G::AdditionContext* context) {
    return sumChain(Kind::Arithmetic, trees(context->multiplication()), [&](std::size_t i) {
      return context->operators[i - 1]->getType() == G::MINUS;
    });
  }

  Tree tree(G::MultiplicationContext* context) {
    return leftChain(Kind::Arithmetic, trees(context->unary()),
                     [&](std::size_t i) { return operatorOf(context->operators[i - 1]); });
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

  const syntax::Input& input_;
};

}  // namespace

std::optional<Syntax> parse(const Sources& sources, FileId file, Diagnostics& diagnostics) {
  return syntax::parse<grammar::ELexer, G, Syntax>(
      language(), sources, file, diagnostics,
      [](const syntax::Input& input, G::ModelContext* root) {
        return Converter(input).model(root);
      });
}

}  // namespace calque::frontends::e
