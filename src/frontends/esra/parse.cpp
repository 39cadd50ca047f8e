#include <EsraLexer.h>
#include <EsraParser.h>

#include "frontends/esra/advice.hpp"
#include "frontends/esra/syntax.hpp"
#include "frontends/syntax/converter.hpp"

namespace calque::frontends::esra {
namespace {

using G = grammar::EsraParser;
using ir::Op;
using syntax::branch;
using syntax::infix;
using syntax::spanning;

/// `f x` is an application, so a stray word after an identifier is taken for an argument.
bool isStrayWord(const std::vector<syntax::Token>& tokens, std::size_t place) {
  if (place < 2 || tokens[place - 2].type != G::Id) return false;
  const syntax::Token& word = tokens[place - 1];
  return word.type == G::Id && (word.startsLine || foreignWords().contains(word.text));
}

const syntax::Language& language() {
  static const syntax::Language esra{
      .expectations = {{G::RuleModel, G::SOLVE, "a declaration, 'solve', 'minimise' or 'maximise'"},
                       {G::RuleGoal, G::SOLVE, "a declaration, 'solve', 'minimise' or 'maximise'"},
                       {G::RuleModel, G::EOF, "an operator such as /\\, or the end of the model"},
                       {G::RuleRest, G::EOF, "an operator such as /\\, or the end of the model"},
                       {G::RuleGoal, G::SUCH, "'such that' after the cost"},
                       {G::RuleDomainDeclaration, G::Id, "the name of a domain"},
                       {G::RuleTypedDeclaration, G::Id, "a name to declare"},
                       {G::RuleTypedDeclaration, G::COLON, "':' and a domain"},
                       {G::RuleAtom, G::Int, "an expression"},
                       {G::RuleUnary, G::Int, "an expression"},
                       {G::RuleMultiplicities, G::Int, "a multiplicity, '#', '->' or '+>'"},
                       {G::RuleMultiplicities, G::CROSS, "'#' or ']' after the multiplicity"},
                       {G::RuleBinder, G::COLON, "':' after the names to bind"},
                       {G::RuleSet, G::BAR, "'|' and a condition"}},
      .advice = foreignWords(),
      .blamesPrevious = isStrayWord,
      .landmarks = {G::DOM, G::CST, G::VAR, G::SOLVE, G::MINIMISE, G::MAXIMISE, G::SUCH},
      .separators = {G::AND},
      .diagnose = diagnose};
  return esra;
}

std::string unquoted(std::string_view quoted) {
  std::string name;
  for (std::size_t i = 1; i + 1 < quoted.size(); i += quoted[i] == '\'' ? 2 : 1) name += quoted[i];
  return name;
}

class Converter;
using Common = syntax::Converter<Converter, G, Kind>;

class Converter : public Common {
 public:
  explicit Converter(const syntax::Input& input) : Common(input) {}

  Syntax model(G::ModelContext* context) {
    Syntax result;
    for (G::SectionContext* section : context->section()) {
      for (G::DomainDeclarationContext* each : section->domainDeclaration()) {
        result.declarations.push_back(declaration(each));
      }
      for (G::TypedDeclarationContext* each : section->typedDeclaration()) {
        const bool isConstant = section->start->getType() == G::CST;
        result.declarations.push_back(
            declaration(each, isConstant ? Section::Constant : Section::Variable));
      }
    }
    G::GoalContext* goal = context->goal();
    if (goal->start->getType() == G::MAXIMISE) result.direction = ir::Direction::Maximise;
    if (goal->cost != nullptr) result.cost = tree(goal->cost);
    result.constraint = tree(goal->constraint);
    return result;
  }

 private:
  friend Common;
  using Common::tree;

  static Op operatorOf(const antlr4::Token* token) {
    switch (token->getType()) {
      case G::TIMES: return Op::Multiply;
      case G::DIVIDE: return Op::FloorDivide;
      case G::MODULO: return Op::FloorModulo;
      case G::ABS: return Op::Abs;
      default: return Op::Negate;
    }
  }

  Declaration declaration(G::DomainDeclarationContext* context) {
    Declaration result{Section::Domain, input_.span(context), {word(context->start)}};
    if (context->domain() != nullptr) result.value = tree(context->domain());
    return result;
  }

  Declaration declaration(G::TypedDeclarationContext* context, Section section) {
    Declaration result{section, input_.span(context)};
    for (antlr4::tree::TerminalNode* id : context->Id()) {
      result.names.push_back(word(id->getSymbol()));
    }
    result.domain = tree(context->type);
    if (context->value == nullptr) return result;
    result.value = tree(context->value);
    if (section == Section::Variable) {
      input_.error(result.value->span,
                   "a variable cannot be given a value; declare a 'cst', or add a constraint");
    } else if (result.names.size() > 1) {
      input_.error(result.names.front().span, "expected ':' and a domain after '" +
                                                  result.names.front().text +
                                                  "'; a value belongs to a single constant");
    }
    return result;
  }

  Tree word(const antlr4::Token* token) {
    const Span span = input_.span(token);
    switch (token->getType()) {
      case G::Int: return integer(token);
      case G::Quoted: return {Kind::Quoted, span, {}, unquoted(input_.text(token))};
      case G::TRUE: return {Kind::True, span};
      case G::FALSE: return {Kind::False, span};
      case G::INF: return {Kind::Infimum, span};
      case G::SUP: return {Kind::Supremum, span};
      case G::NAT: return {Kind::Naturals, span};
      case G::INT: return {Kind::Integers, span};
      default: return {Kind::Identifier, span, {}, std::string(input_.text(token))};
    }
  }

  Tree tree(G::ExprContext* context) {
    return leftChain(Kind::Connective, trees(context->implication()),
                     [](std::size_t) { return Op::Iff; });
  }

  Tree tree(G::ImplicationContext* context) {
    std::vector<Tree> operands = trees(context->disjunction());
    Tree result = std::move(operands.front());
    for (std::size_t i = 1; i < operands.size(); ++i) {
      const bool reverse = context->operators[i - 1]->getType() == G::IMPLIED;
      result = infix(reverse ? Kind::ReverseImplication : Kind::Connective, Op::Implies,
                     std::move(result), std::move(operands[i]));
    }
    return result;
  }

  Tree tree(G::DisjunctionContext* context) {
    return flat(Kind::Connective, Op::Or, trees(context->conjunction()));
  }

  Tree tree(G::ConjunctionContext* context) {
    return flat(Kind::Connective, Op::And, trees(context->atom()));
  }

  Tree tree(G::AtomContext* context) {
    const std::size_t first = context->start->getType();
    if (first == G::FORALL || first == G::EXISTS) {
      Tree result = branch(first == G::FORALL ? Kind::Forall : Kind::Exists, input_.span(context),
                           tree(context->quantifier()));
      if (context->atom() != nullptr) result.add(tree(context->atom()));
      return result;
    }
    std::vector<Tree> sides = trees(context->domain());
    if (sides.size() == 1) return std::move(sides.front());
    if (sides.size() > 2) {
      input_.error(input_.span(context->comparator(1)),
                   sides[1].kind == Kind::TotalFunctions
                       ? "comparisons do not chain; '->' makes functions, and implication is '=>'"
                       : "comparisons do not chain; join them with /\\");
    }
    return infix(Kind::Comparison, comparisonOf(context->comparator(0)), std::move(sides[0]),
                 std::move(sides[1]));
  }

  Tree tree(G::DomainContext* context) {
    Tree result = tree(context->product());
    if (context->children.size() == 1) return result;
    for (G::SuffixContext* suffix : context->suffix()) result = suffixed(std::move(result), suffix);
    return result;
  }

  Tree suffixed(Tree left, G::SuffixContext* suffix) {
    const Span span = spanning(left.span, input_.span(suffix));
    const auto functions = [](const antlr4::Token* arrow) {
      return arrow->getType() == G::TOTAL ? Kind::TotalFunctions : Kind::PartialFunctions;
    };
    const auto multiplicity = [&](G::RangeContext* range) {
      return range == nullptr ? Tree{Kind::Omitted, input_.span(suffix->start)} : tree(range);
    };
    G::MultiplicitiesContext* inner = suffix->multiplicities();
    if (inner == nullptr) {
      return branch(functions(suffix->start), span, std::move(left), multiplicity(nullptr),
                    tree(suffix->product()));
    }
    if (inner->product() == nullptr) {
      return branch(Kind::Subsets, span, std::move(left), tree(inner->left));
    }
    if (inner->CROSS() == nullptr) {
      return branch(functions(inner->start), span, std::move(left), multiplicity(inner->right),
                    tree(inner->product()));
    }
    return branch(Kind::Relations, span, std::move(left), multiplicity(inner->left),
                  multiplicity(inner->right), tree(inner->product()));
  }

  Tree tree(G::ProductContext* context) {
    return flat(Kind::Product, Op::Product, trees(context->range()));
  }

  Tree tree(G::RangeContext* context) {
    return flat(Kind::Range, Op::Range, trees(context->addition()));
  }

  Tree tree(G::UnaryContext* context) {
    if (G::PrimaryContext* primary = context->primary()) return tree(primary);
    const Span span = input_.span(context);
    switch (context->start->getType()) {
      case G::SUM:
        return branch(Kind::Sum, span, tree(context->quantifier()), tree(context->unary()));
      case G::CARD: return branch(Kind::Cardinality, span, tree(context->unary()));
      default:
        return prefix(Kind::Arithmetic, operatorOf(context->start), span, tree(context->unary()));
    }
  }

  Tree tree(G::PrimaryContext* context) {
    if (context->start == context->stop) return word(context->start);
    const Span span = input_.span(context);
    if (context->name != nullptr) return application(context);
    if (G::SetContext* set = context->set()) return tree(set);
    if (G::TupleContext* tuple = context->tuple()) {
      Tree result = flat(Kind::Tuple, Op::TupleOf, trees(tuple->expr()));
      result.span = span;
      return result;
    }
    return branch(Kind::Count, span, tree(context->quantifier()), tree(context->range()));
  }

  Tree application(G::PrimaryContext* context) {
    Tree result = branch(Kind::Application, input_.span(context), word(context->name));
    if (context->word != nullptr) {
      result.add(word(context->word));
    } else {
      for (G::ExprContext* argument : context->tuple()->expr()) result.add(tree(argument));
    }
    return result;
  }

  Tree tree(G::SetContext* context) {
    const Span span = input_.span(context);
    std::vector<Tree> parts = trees(context->expr());
    if (G::QuantifierContext* quantifier = context->quantifier()) {
      return branch(Kind::Comprehension, span, tree(quantifier), std::move(parts.front()));
    }
    if (G::DomainContext* domain = context->domain()) {
      requirePattern(parts.front());
      return branch(Kind::Selection, span,
                    branch(Kind::Quantifier, span,
                           branch(Kind::Binder, span, std::move(parts.front()), tree(domain)),
                           branch(Kind::Filter, span, std::move(parts.back()))));
    }
    Tree result{Kind::SetLiteral, span};
    for (Tree& member : parts) result.add(std::move(member));
    return result;
  }

  Tree tree(G::QuantifierContext* context) {
    Tree result{Kind::Quantifier, input_.span(context)};
    for (G::BinderContext* binder : context->binder()) result.add(tree(binder));
    if (G::ExprContext* filter = context->expr()) {
      result.add(branch(Kind::Filter, input_.span(filter), tree(filter)));
    }
    return result;
  }

  Tree tree(G::BinderContext* context) {
    std::vector<Tree> parts = trees(context->addition());
    Tree result{Kind::Binder, input_.span(context)};
    if (G::ComparatorContext* comparator = context->comparator()) {
      result.kind = Kind::ComparisonBinder;
      result.add(flat(Kind::Comparison, comparisonOf(comparator), std::move(parts)));
    } else {
      for (Tree& pattern : parts) {
        requirePattern(pattern);
        result.add(std::move(pattern));
      }
    }
    result.add(tree(context->domain()));
    return result;
  }

  void requirePattern(const Tree& pattern) {
    if (pattern.kind == Kind::Tuple) {
      for (const Tree& part : pattern.children) requirePattern(part);
    } else if (pattern.kind != Kind::Identifier) {
      input_.error(pattern.span, "expected a name to bind, or a tuple of names");
    }
  }
};

}  // namespace

std::optional<Syntax> parse(const Sources& sources, FileId file, Diagnostics& diagnostics) {
  return syntax::parse<grammar::EsraLexer, G, Converter, Syntax>(language(), sources, file,
                                                                 diagnostics);
}

}  // namespace calque::frontends::esra
