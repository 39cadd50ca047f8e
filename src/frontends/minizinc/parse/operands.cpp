#include <algorithm>

#include "frontends/data/dzn_literals.hpp"
#include "frontends/minizinc/parse/converter.hpp"

namespace calque::frontends::minizinc {
namespace {

using Role = Piece::Role;

bool isName(const Piece& piece) {
  return piece.role == Role::Operand &&
         (piece.tree.kind == Kind::Identifier || piece.tree.kind == Kind::Blank);
}

Tree withChild(Tree parent, Tree child) {
  parent.span.begin = child.span.begin;
  parent.add(std::move(child));
  return parent;
}

/// The place of the bracket that closes the one at `open`, in a string that the lexer accepted.
std::size_t closingBracket(std::string_view text, std::size_t open) {
  bool inString = false;
  std::size_t place = open + 1;
  for (; place < text.size() && (inString || text[place] != ')'); ++place) {
    const bool isEscaped = inString && text[place] == '\\';
    if (isEscaped) ++place;
    if (text[place] == '(' && (isEscaped || !inString)) {
      place = closingBracket(text, place);
    } else if (text[place] == '"' && !isEscaped) {
      inString = !inString;
    }
  }
  return place;
}

}  // namespace

std::vector<Piece> Converter::pieces(antlr4::ParserRuleContext* context) const {
  std::vector<Piece> found;
  addPieces(context, found);
  return found;
}

void Converter::addPieces(antlr4::ParserRuleContext* context, std::vector<Piece>& found) const {
  for (antlr4::tree::ParseTree* each : context->children) {
    // The rules of expressions and operands hold no tokens of their own.
    auto* child = static_cast<antlr4::ParserRuleContext*>(each);
    switch (child->getRuleIndex()) {
      case G::RuleOperand: addPieces(child, found); break;
      case G::RuleRange: found.push_back({Role::Range, named(Kind::Range, child->start)}); break;
      case G::RuleArithmetic:
        found.push_back({Role::Infix, named(Kind::Operator, child->start)});
        break;
      case G::RuleInfix:
        found.push_back({Role::Infix, infix(static_cast<G::InfixContext*>(child))});
        break;
      case G::RulePrefix:
        found.push_back({Role::Prefix, prefix(static_cast<G::PrefixContext*>(child))});
        break;
      case G::RuleAtom:
        found.push_back({Role::Operand, atom(static_cast<G::AtomContext*>(child))});
        break;
      default:
        found.back().tree =
            suffixed(std::move(found.back().tree), static_cast<G::SuffixContext*>(child));
    }
  }
}

Tree Converter::infix(G::InfixContext* context) const {
  if (context->start == context->stop) return named(Kind::Operator, context->start);
  Tree tree = named(Kind::Operator, context->operation()->start);
  if (context->Id() != nullptr) {
    tree.add(named(Kind::Identifier, context->start));
  } else {
    tree.number = 1;
  }
  return tree;
}

Tree Converter::prefix(G::PrefixContext* context) const {
  if (context->sign != nullptr) return named(Kind::Call, context->sign);
  Tree tree{Kind::Let, input_.span(context)};
  for (G::LetItemContext* each : context->letItem()) {
    tree.add(each->constraint() != nullptr ? constraint(each->constraint())
                                           : declaration(each->declaration()));
    if (tree.back().kind == Kind::Function) {
      throw Error(tree.back().span, "a function can be defined only outside all expressions");
    }
  }
  return tree;
}

Tree Converter::indexed(Tree array, G::IndicesContext* context) const {
  Tree tree = withChild({Kind::Index, input_.span(context)}, std::move(array));
  for (G::ExprContext* each : context->expr()) tree.add(expr(each));
  return tree;
}

Tree Converter::suffixed(Tree tree, G::SuffixContext* context) const {
  const Span span = input_.span(context);
  switch (context->start->getType()) {
    case G::OPEN_BRACKET:
      // In `x :: a[i]` the index belongs to the annotation.
      if (tree.kind != Kind::Annotated || tree.number == 0) {
        return indexed(std::move(tree), context->indices());
      }
      tree.children.back() = indexed(std::move(tree.children.back()), context->indices());
      return tree;
    case G::ANNOTATE:
      if (tree.kind != Kind::Annotated) tree = withChild({Kind::Annotated, span}, std::move(tree));
      tree.number = 1;
      tree.add(context->atom() != nullptr ? atom(context->atom())
                                          : named(Kind::Identifier, context->stop));
      return tree;
    case G::RECIPROCAL:
      tree = withChild({.kind = Kind::Call, .span = span, .text = "^"}, std::move(tree));
      tree.add({.kind = Kind::Integer, .span = span, .number = -1});
      return tree;
    default: break;
  }
  Tree field = named(Kind::Field, context->stop);
  // The lexer takes the end of `t.1.2` for a float.
  if (context->stop->getType() == G::Float) {
    Tree outer = field;
    const std::size_t dot = field.text.find('.');
    outer.text = field.text.substr(0, dot);
    field.text.erase(0, dot + 1);
    tree = withChild(std::move(outer), std::move(tree));
  }
  return withChild(std::move(field), std::move(tree));
}

Tree Converter::atom(G::AtomContext* context) const {
  if (context->word != nullptr) return word(context->word);
  const Span span = input_.span(context);
  Tree tree{Kind::If, span};
  switch (context->start->getType()) {
    case G::CASE: tree.kind = Kind::Case; [[fallthrough]];
    case G::IF:
      for (G::ExprContext* each : context->expr()) tree.add(expr(each));
      return tree;
    case G::OPEN_ROWS:
      if (context->BAR().size() < 2) return matrix(context->rows(0), span);
      tree.kind = Kind::Cube;
      if (context->rows().empty()) tree.add(matrix(nullptr, span));
      for (G::RowsContext* each : context->rows()) tree.add(matrix(each, input_.span(each)));
      return tree;
    case G::TUPLE:
    case G::RECORD:
      tree = parameters(context->parameters());
      for (const Tree& field : tree.children) {
        if (field.text.empty() == (context->TUPLE() != nullptr)) continue;
        throw Error(field.span,
                    "the fields of a record have names, and those of a tuple have none");
      }
      tree.kind = Kind::TupleType;
      tree.span = span;
      return tree;
    default: break;
  }
  if (context->open == context->start) return bracketed(context);
  if (context->open != nullptr) return call(context);
  if (G::PredefinedContext* predefined = context->predefined()) {
    tree = named(Kind::Predefined, predefined->NOT() != nullptr ? predefined->NOT()->getSymbol()
                                                                : predefined->operation()->start);
    addArguments(predefined->arguments(), tree);
    return tree;
  }
  return named(context->start->getType() == G::BLANK ? Kind::Blank : Kind::Identifier,
               context->start);
}

Tree Converter::word(const antlr4::Token* token) const {
  const Span span = input_.span(token);
  switch (token->getType()) {
    case G::Int:
      return {.kind = Kind::Integer, .span = span, .number = data::integerIn(sources_, span)};
    case G::Float: return named(Kind::Float, token);
    case G::String: return string(span);
    case G::TRUE: return {.kind = Kind::Boolean, .span = span, .number = 1};
    case G::FALSE: return {Kind::Boolean, span};
    case G::ABSENT: return {Kind::Absent, span};
    case G::INFINITE: return {Kind::Infinity, span};
    case G::Packed: return {Kind::Packed, span};
    case G::TypeVariable: return named(Kind::TypeVariable, token);
    default: return named(Kind::BaseType, token);
  }
}

Tree Converter::string(Span span) const {
  const std::string_view text = sources_.text(span);
  const auto part = [&](std::size_t begin, std::size_t end) {
    return Span{span.file, span.begin + static_cast<std::uint32_t>(begin),
                span.begin + static_cast<std::uint32_t>(end)};
  };
  const auto plain = [&](std::size_t begin, std::size_t end) {
    return Tree{
        .kind = Kind::String, .span = span, .text = data::unescaped(sources_, part(begin, end))};
  };
  Tree tree{Kind::Interpolation, span};
  std::size_t begin = 1;
  for (std::size_t place = 1; place + 1 < text.size(); ++place) {
    if (text[place] != '\\') continue;
    ++place;
    if (text[place] != '(') continue;
    if (place - 1 > begin) tree.add(plain(begin, place - 1));
    const std::size_t close = closingBracket(text, place);
    tree.add(withChild({.kind = Kind::Call, .span = part(place, close), .text = "show"},
                       parseExpression(sources_, part(place + 1, close))));
    place = close;
    begin = close + 1;
  }
  if (tree.children.empty()) return plain(begin, text.size() - 1);
  if (begin + 1 < text.size()) tree.add(plain(begin, text.size() - 1));
  return tree;
}

Tree Converter::call(G::AtomContext* context) const {
  Tree tree = named(Kind::Call, context->start);
  if (context->open->getType() == G::Inverse) tree.text += "⁻¹";
  tree.span = input_.span(context);
  const std::vector<G::ExprContext*> body = context->expr();
  if (body.empty()) {
    addArguments(context->arguments(), tree);
    return tree;
  }
  if (context->start->getType() == G::PRDF && context->arguments() != nullptr &&
      context->arguments()->start == context->arguments()->stop) {
    tree = named(Kind::Predefined, context->arguments()->start);
    for (G::ExprContext* each : body) tree.add(expr(each));
    return tree;
  }
  if (body.size() > 1) throw Error(input_.span(body[1]), "generators take only one expression");
  if (context->arguments() == nullptr)
    throw Error(tree.span, "expected a generator, as in 'i in S'");
  Tree list = syntax::branch(Kind::ArrayComprehension, tree.span, expr(body[0]));
  addGenerators(context->arguments(), list);
  tree.add(std::move(list));
  return tree;
}

void Converter::addArguments(G::ArgumentsContext* context, Tree& tree) const {
  if (context == nullptr) return;
  for (G::ArgumentContext* each : context->argument()) {
    if (each->children.size() > 1) {
      throw Error(input_.span(each->WHERE()->getSymbol()),
                  "'where' belongs to a generator, as in 'forall (i in S where ...) (...)'");
    }
    tree.add(expr(each->expr(0)));
  }
}

void Converter::addGenerators(G::ArgumentsContext* context, Tree& comprehension) const {
  Tree names{Kind::List};
  for (G::ArgumentContext* each : context->argument()) {
    std::vector<Piece> parts = pieces(each->expr(0));
    const bool isAlone = parts.size() == 1 && each->WHERE() == nullptr;
    const std::string sign = parts.size() > 2 ? parts[1].tree.text : "";
    const bool isBinding = sign == "=" && names.children.empty();
    if (!isName(parts[0]) || !(isAlone || isBinding || sign == "in")) {
      throw Error(input_.span(each), "expected a generator, as in 'i in S'");
    }
    Tree name = std::move(parts[0].tree);
    if (isAlone) {
      names.add(std::move(name));
      continue;
    }
    parts.erase(parts.begin(), parts.begin() + 2);
    if (isBinding) {
      name.kind = Kind::Binding;
      name.add(grouped(std::move(parts)));
      comprehension.add(std::move(name));
    } else {
      names.add(std::move(name));
      comprehension.add(syntax::branch(Kind::Generator, input_.span(each),
                                       std::exchange(names, {Kind::List}),
                                       grouped(std::move(parts))));
    }
    if (each->WHERE() != nullptr) comprehension.add(withChild({Kind::Filter}, expr(each->expr(1))));
  }
  if (!names.children.empty()) throw Error(names.back().span, "expected 'in' and a set after this");
}

Tree Converter::bracketed(G::AtomContext* context) const {
  const char bracket = input_.text(context->open).front();
  Tree tree{bracket == '('   ? Kind::Tuple
            : bracket == '[' ? Kind::Array
                             : Kind::Set,
            input_.span(context)};
  if (context->elements() == nullptr) return tree;
  for (G::ElementContext* each : context->elements()->element()) {
    Tree first = expr(each->expr(0));
    tree.add(each->children.size() == 1 ? std::move(first)
                                        : syntax::branch(Kind::Labelled, input_.span(each),
                                                         std::move(first), expr(each->expr(1))));
  }
  if (bracket == '(' && context->elements()->children.size() == 1 &&
      tree[0].kind != Kind::Labelled) {
    Tree inner = std::move(tree.children[0]);
    if (inner.kind == Kind::Annotated) inner.number = 0;
    return inner;
  }
  if (context->arguments() == nullptr) return tree;
  if (tree.children.size() > 1)
    throw Error(tree[1].span, "a comprehension has only one expression");
  tree.kind = bracket == '[' ? Kind::ArrayComprehension : Kind::SetComprehension;
  addGenerators(context->arguments(), tree);
  return tree;
}

Tree Converter::matrix(G::RowsContext* context, Span span) const {
  Tree rowLabels{Kind::List, span};
  Tree columnLabels{Kind::List, span};
  std::vector<Tree> rows;
  for (G::RowContext* each : context != nullptr ? context->row() : std::vector<G::RowContext*>()) {
    const std::vector<G::ExprContext*> cells = each->expr();
    const auto colons = static_cast<std::size_t>(
        std::count_if(each->separators.begin(), each->separators.end(),
                      [](const antlr4::Token* token) { return token->getType() == G::COLON; }));
    if (colons == cells.size() && rows.empty() && columnLabels.children.empty()) {
      for (G::ExprContext* cell : cells) columnLabels.add(expr(cell));
      continue;
    }
    if (colons > 1 || (colons == 1 && each->separators[0]->getType() != G::COLON)) {
      throw Error(input_.span(each), "a row has at most one index, which comes first");
    }
    if (colons == 1) rowLabels.add(expr(cells[0]));
    rows.push_back({Kind::List, input_.span(each)});
    for (std::size_t i = colons; i < cells.size(); ++i) rows.back().add(expr(cells[i]));
  }
  Tree tree = syntax::branch(Kind::Matrix, span, std::move(rowLabels), std::move(columnLabels));
  for (Tree& row : rows) tree.add(std::move(row));
  return tree;
}

}  // namespace calque::frontends::minizinc
