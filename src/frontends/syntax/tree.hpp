#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "frontends/syntax/faults.hpp"
#include "ir/expr.hpp"
#include "support/limits.hpp"

namespace calque::frontends::syntax {

inline Span spanning(Span first, Span last) { return {first.file, first.begin, last.end}; }

/// A node of a syntax tree. Each language lists its kinds, with the children that they have.
template <class Kind>
struct Tree {
  Kind kind{};
  Span span;
  /// Of an operator that means an operator of the IR.
  ir::Op op{};
  /// Of an identifier, or of a quoted name without its quotes.
  std::string text;
  Int number = 0;
  std::vector<Tree> children;
  std::size_t height = 0;

  const Tree& operator[](std::size_t place) const { return children[place]; }
  const Tree& back() const { return children.back(); }

  /// Throws `Error` if the tree grows too deep.
  void add(Tree child) {
    height = std::max(height, child.height + 1);
    if (height > limits().nesting) throw tooDeep(span);
    children.push_back(std::move(child));
  }
};

template <class Kind, class... Children>
Tree<Kind> branch(Kind kind, Span span, Children... children) {
  Tree<Kind> tree{kind, span};
  (tree.add(std::move(children)), ...);
  return tree;
}

template <class Kind>
Tree<Kind> prefix(Kind kind, ir::Op op, Span span, Tree<Kind> operand) {
  Tree<Kind> tree = branch(kind, span, std::move(operand));
  tree.op = op;
  return tree;
}

template <class Kind>
Tree<Kind> infix(Kind kind, ir::Op op, Tree<Kind> left, Tree<Kind> right) {
  const Span span = spanning(left.span, right.span);
  Tree<Kind> tree = branch(kind, span, std::move(left), std::move(right));
  tree.op = op;
  return tree;
}

/// One node over all `operands`, or the only one.
template <class Kind>
Tree<Kind> flat(Kind kind, ir::Op op, std::vector<Tree<Kind>> operands) {
  if (operands.size() == 1) return std::move(operands.front());
  Tree<Kind> tree{kind, spanning(operands.front().span, operands.back().span), op};
  for (Tree<Kind>& operand : operands) tree.add(std::move(operand));
  return tree;
}

/// `operands` joined from the left, each but the first by the operator that `opBefore` gives it.
template <class Kind, class OpBefore>
Tree<Kind> leftChain(Kind kind, std::vector<Tree<Kind>> operands, const OpBefore& opBefore) {
  Tree<Kind> tree = std::move(operands.front());
  for (std::size_t i = 1; i < operands.size(); ++i) {
    tree = infix(kind, opBefore(i), std::move(tree), std::move(operands[i]));
  }
  return tree;
}

/// A chain of `+` and `-`. A very long one is added up in blocks, which keeps the tree shallow.
template <class Kind, class IsSubtracted>
Tree<Kind> sumChain(Kind kind, std::vector<Tree<Kind>> terms, const IsSubtracted& isSubtracted) {
  constexpr std::size_t block = 100;
  for (std::size_t stride = 1; terms.size() > 1; stride *= block) {
    const auto minus = [&](std::size_t i) { return i > 0 && isSubtracted(i * stride); };
    std::vector<Tree<Kind>> sums;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (i % block == 0) {
        sums.push_back(std::move(terms[i]));
        continue;
      }
      const ir::Op op = minus(i) == minus(i - i % block) ? ir::Op::Add : ir::Op::Subtract;
      sums.back() = infix(kind, op, std::move(sums.back()), std::move(terms[i]));
    }
    terms = std::move(sums);
  }
  return std::move(terms.front());
}

/// Calls `visit` on each operand of a conjunction, however it is bracketed.
template <class Kind, class Visit>
void forEachConjunct(const Tree<Kind>& tree, const Visit& visit) {
  if (tree.op != ir::Op::And) return visit(tree);
  for (const Tree<Kind>& child : tree.children) forEachConjunct(child, visit);
}

}  // namespace calque::frontends::syntax
