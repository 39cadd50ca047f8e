#pragma once

#include <vector>
#include "frontends/syntax/parser.hpp"
#include "frontends/syntax/tree.hpp"

namespace calque::frontends::syntax {

/// Turns the contexts of the parser `G` into syntax trees, for the rules and tokens that the
/// grammars name alike. `Derived` has a `tree` for each other rule, and an `operatorOf` for the
/// tokens that multiply and divide.
template <class Derived, class G, class Kind>
class Converter {
  friend Derived;

  explicit Converter(const Input& input) : input_(input) {}

  template <class Context>
  std::vector<Tree<Kind>> trees(const std::vector<Context*>& contexts) {
    std::vector<Tree<Kind>> result;
    result.reserve(contexts.size());
    for (Context* each : contexts) result.push_back(static_cast<Derived&>(*this).tree(each));
    return result;
  }

  Tree<Kind> integer(const antlr4::Token* token) const {
    return {.kind = Kind::Integer, .span = input_.span(token), .number = input_.integer(token)};
  }

  static ir::Op comparisonOf(const typename G::ComparatorContext* context) {
    switch (context->start->getType()) {
      case G::LESS: return ir::Op::Less;
      case G::AT_MOST: return ir::Op::LessEqual;
      case G::EQUAL: return ir::Op::Equal;
      case G::UNEQUAL: return ir::Op::NotEqual;
      case G::AT_LEAST: return ir::Op::GreaterEqual;
      default: return ir::Op::Greater;
    }
  }

  Tree<Kind> tree(typename G::AdditionContext* context) {
    return sumChain(Kind::Arithmetic, trees(context->multiplication()), [&](std::size_t i) {
      return context->operators[i - 1]->getType() == G::MINUS;
    });
  }

  Tree<Kind> tree(typename G::MultiplicationContext* context) {
    return leftChain(Kind::Arithmetic, trees(context->unary()),
                     [&](std::size_t i) { return Derived::operatorOf(context->operators[i - 1]); });
  }

  const Input& input_;
};

}  // namespace calque::frontends::syntax
