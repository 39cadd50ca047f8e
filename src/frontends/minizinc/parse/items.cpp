#include <map>
#include <ranges>

#include "frontends/minizinc/parse/converter.hpp"

namespace calque::frontends::minizinc {
namespace {

/// The one spelling that the library knows of an operator with several.
std::string_view usualSpelling(std::string_view text) {
  static const std::map<std::string_view, std::string_view> usual{
      {"==", "="},       {"↔", "<->"},    {"⟷", "<->"},   {"⇔", "<->"},  {"→", "->"},
      {"⇒", "->"},       {"←", "<-"},     {"⇐", "<-"},    {"∨", "\\/"},  {"⊻", "xor"},
      {"∧", "/\\"},      {"¬", "not"},    {"≤", "<="},    {"≥", ">="},   {"≠", "!="},
      {"∈", "in"},       {"⊆", "subset"}, {"∪", "union"}, {"∖", "diff"}, {"⊇", "superset"},
      {"∩", "intersect"}};
  const auto found = usual.find(text);
  return found == usual.end() ? text : found->second;
}

Tree wrapped(Kind kind, std::string text, Tree inner) {
  Tree tree{.kind = kind, .span = inner.span, .text = std::move(text)};
  tree.add(std::move(inner));
  return tree;
}

bool isConcatenation(const Piece& piece) {
  return piece.role == Piece::Role::Infix && piece.tree.text == "++";
}

}  // namespace

Tree Converter::named(Kind kind, const antlr4::Token* token) const {
  std::string_view text = input_.text(token);
  if (token->getType() == G::QuotedId || token->getType() == G::Backquoted) {
    text = text.substr(1, text.size() - 2);
  }
  return {.kind = kind, .span = input_.span(token), .text = std::string(usualSpelling(text))};
}

Tree Converter::orNone(G::ExprContext* context) const {
  return context != nullptr ? expr(context) : Tree{};
}

Tree Converter::item(G::ItemContext* context) const {
  if (context->constraint() != nullptr) return constraint(context->constraint());
  if (context->function() != nullptr) return function(context->function());
  if (context->declaration() != nullptr) return declaration(context->declaration());
  G::ExprContext* value = context->expr();
  Tree tree;
  switch (context->keyword != nullptr ? context->keyword->getType() : std::size_t{G::EQUAL}) {
    case G::INCLUDE:
      tree = string(input_.span(context->String()->getSymbol()));
      if (tree.kind != Kind::String) throw Error(tree.span, "the name of a file is a plain string");
      tree.kind = Kind::Include;
      return tree;
    case G::EXTENDED: return extended(context);
    case G::OUTPUT:
      tree = wrapped(Kind::Output, "", expr(value));
      tree.add(section(context->section()));
      return tree;
    case G::TYPE:
      tree = named(Kind::Alias, context->name()->start);
      tree.add(typeInst(context->typeInst()));
      return tree;
    case G::ENUM:
      tree = named(Kind::Enum, context->name()->start);
      tree.add({});
      tree.add(annotations(context->annotation()));
      break;
    case G::SOLVE:
      tree = named(Kind::Solve, context->goal);
      tree.add(annotations(context->annotation()));
      break;
    default: tree = named(Kind::Assignment, context->name()->start);
  }
  tree.add(orNone(value));
  return tree;
}

Tree Converter::section(G::SectionContext* context) const {
  if (context == nullptr) return {};
  if (context->String() != nullptr) return word(context->start);
  if (context->name() == nullptr) return expr(context->expr());
  Tree tree = named(Kind::Call, context->start);
  addArguments(context->arguments(), tree);
  return tree;
}

/// The lists of constants are split off first, since `++` binds tighter than the `..` of a base.
Tree Converter::extended(G::ItemContext* context) const {
  std::vector<Piece> parts = pieces(context->expr());
  Tree below{Kind::Array};
  Tree above{Kind::Array};
  if (parts.size() > 2 && parts[0].tree.kind == Kind::Array && isConcatenation(parts[1])) {
    below = std::move(parts[0].tree);
    parts.erase(parts.begin(), parts.begin() + 2);
  }
  if (parts.size() > 2 && parts.back().tree.kind == Kind::Array &&
      isConcatenation(parts[parts.size() - 2])) {
    above = std::move(parts.back().tree);
    parts.erase(parts.end() - 2, parts.end());
  }
  Tree tree = named(Kind::Extended, context->name()->start);
  tree.add(std::move(below));
  tree.add(grouped(std::move(parts)));
  tree.add(std::move(above));
  return tree;
}

Tree Converter::constraint(G::ConstraintContext* context) const {
  Tree condition = expr(context->expr());
  if (context->String() != nullptr) {
    condition = wrapped(Kind::Annotated, "", std::move(condition));
    condition.add(string(input_.span(context->String()->getSymbol())));
  }
  return wrapped(Kind::Constraint, "", std::move(condition));
}

Tree Converter::function(G::FunctionContext* context) const {
  Tree tree = named(Kind::Function, context->name() != nullptr  ? context->name()->start
                                    : context->NOT() != nullptr ? context->NOT()->getSymbol()
                                                                : context->operation()->start);
  const std::size_t keyword = context->keyword->getType();
  Tree result{.kind = Kind::BaseType,
              .span = input_.span(context->keyword),
              .text = keyword == G::ANNOTATION ? "ann" : "bool"};
  if (keyword == G::PREDICATE) result = wrapped(Kind::Qualified, "var", std::move(result));
  tree.add(keyword == G::FUNCTION ? typeInst(context->typeInst()) : std::move(result));
  tree.add(annotations(context->annotation()));
  Tree body = orNone(context->expr());
  // The annotations of a call stay with the call, so a body that asks for them gets none.
  if (context->captured != nullptr && body.kind != Kind::None) {
    Tree captured = named(Kind::Declaration, context->captured);
    const Span span = captured.span;
    captured.add(syntax::branch(Kind::ArrayType, span, Tree{Kind::Blank, span},
                                Tree{.kind = Kind::BaseType, .span = span, .text = "ann"}));
    captured.add({Kind::List});
    captured.add({Kind::Array, span});
    body = syntax::branch(Kind::Let, span, std::move(captured), std::move(body));
  }
  tree.add(std::move(body));
  tree.add(parameters(context->parameters()));
  return tree;
}

Tree Converter::declaration(G::DeclarationContext* context) const {
  const bool isFunction = context->parameters() != nullptr;
  Tree tree = named(isFunction ? Kind::Function : Kind::Declaration, context->name()->start);
  tree.add(typeInst(context->typeInst()));
  tree.add(annotations(context->annotation()));
  tree.add(orNone(context->expr()));
  if (isFunction) tree.add(parameters(context->parameters()));
  return tree;
}

Tree Converter::parameters(G::ParametersContext* context) const {
  Tree list{Kind::List};
  if (context == nullptr) return list;
  for (G::ParameterContext* each : context->parameter()) {
    Tree tree = each->name() != nullptr ? named(Kind::Declaration, each->name()->start)
                                        : Tree{Kind::Declaration, input_.span(each)};
    tree.add(typeInst(each->typeInst()));
    tree.add(annotations(each->annotation()));
    tree.add({});
    list.add(std::move(tree));
  }
  return list;
}

Tree Converter::typeInst(G::TypeInstContext* context) const {
  const Span span = input_.span(context);
  Tree tree{Kind::None, span};
  if (context->container != nullptr) {
    tree.kind = Kind::ArrayType;
    if (context->LIST() != nullptr) tree.add({.kind = Kind::BaseType, .span = span, .text = "int"});
    for (G::TypeInstContext* each : context->typeInst()) tree.add(typeInst(each));
    return tree;
  }
  if (context->domain() != nullptr) tree = expr(context->domain());
  if (context->TypeVariable() != nullptr) tree = word(context->TypeVariable()->getSymbol());
  for (const antlr4::Token* each : std::views::reverse(context->qualifiers)) {
    tree = wrapped(Kind::Qualified, std::string(input_.text(each)), std::move(tree));
    tree.span = span;
  }
  if (context->CONCAT() == nullptr) return tree;
  return syntax::branch(Kind::Chain, span, std::move(tree),
                        named(Kind::Operator, context->CONCAT()->getSymbol()),
                        typeInst(context->typeInst(0)));
}

Tree Converter::annotations(const std::vector<G::AnnotationContext*>& contexts) const {
  Tree list{Kind::List};
  for (G::AnnotationContext* each : contexts) {
    Tree tree = each->atom() != nullptr ? atom(each->atom()) : named(Kind::Identifier, each->stop);
    for (G::IndicesContext* indices : each->indices()) tree = indexed(std::move(tree), indices);
    list.add(std::move(tree));
  }
  return list;
}

}  // namespace calque::frontends::minizinc
