#pragma once

#include <MiniZincParser.h>

#include "frontends/minizinc/precedence.hpp"
#include "frontends/syntax/parser.hpp"

namespace calque::frontends::minizinc {

using G = grammar::MiniZincParser;

/// Turns the parser's contexts into syntax trees. Throws `Error` at what only looks like MiniZinc.
class Converter {
 public:
  Converter(const Sources& sources, const syntax::Input& input)
      : sources_(sources), input_(input) {}

  // items.cpp
  Tree item(G::ItemContext* context) const;
  // operands.cpp
  Tree expr(antlr4::ParserRuleContext* context) const { return grouped(pieces(context)); }

 private:
  // items.cpp
  Tree named(Kind kind, const antlr4::Token* token) const;
  Tree orNone(G::ExprContext* context) const;
  Tree constraint(G::ConstraintContext* context) const;
  Tree function(G::FunctionContext* context) const;
  Tree declaration(G::DeclarationContext* context) const;
  Tree parameters(G::ParametersContext* context) const;
  Tree typeInst(G::TypeInstContext* context) const;
  Tree annotations(const std::vector<G::AnnotationContext*>& contexts) const;
  Tree section(G::SectionContext* context) const;
  Tree extended(G::ItemContext* context) const;

  // operands.cpp
  std::vector<Piece> pieces(antlr4::ParserRuleContext* context) const;
  void addPieces(antlr4::ParserRuleContext* context, std::vector<Piece>& found) const;
  Tree infix(G::InfixContext* context) const;
  Tree prefix(G::PrefixContext* context) const;
  Tree suffixed(Tree tree, G::SuffixContext* context) const;
  Tree indexed(Tree array, G::IndicesContext* context) const;
  Tree atom(G::AtomContext* context) const;
  Tree word(const antlr4::Token* token) const;
  Tree string(Span span) const;
  Tree call(G::AtomContext* context) const;
  void addArguments(G::ArgumentsContext* context, Tree& tree) const;
  void addGenerators(G::ArgumentsContext* context, Tree& comprehension) const;
  Tree bracketed(G::AtomContext* context) const;
  Tree matrix(G::RowsContext* context, Span span) const;

  const Sources& sources_;
  const syntax::Input& input_;
};

}  // namespace calque::frontends::minizinc
