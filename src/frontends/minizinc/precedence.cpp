#include "frontends/minizinc/precedence.hpp"

#include <fmt/core.h>

#include <map>

namespace calque::frontends::minizinc {
namespace {

/// From the loosest to the tightest.
enum class Level : std::uint8_t {
  Any,
  Equivalence,
  Implication,
  Disjunction,
  Conjunction,
  Comparison,
  Membership,
  Union,
  Intersection,
  Range,
  Sum,
  Product,
  Power,
  Prefix,
  Concatenation,
  Default,
  Backquoted,
};

Level levelOf(const Piece& piece) {
  using enum Level;
  static const std::map<std::string_view, Level> levels{{"<->", Equivalence},
                                                        {"->", Implication},
                                                        {"<-", Implication},
                                                        {"\\/", Disjunction},
                                                        {"xor", Disjunction},
                                                        {"/\\", Conjunction},
                                                        {"<", Comparison},
                                                        {"<=", Comparison},
                                                        {">", Comparison},
                                                        {">=", Comparison},
                                                        {"=", Comparison},
                                                        {"!=", Comparison},
                                                        {"~=", Comparison},
                                                        {"~!=", Comparison},
                                                        {"in", Membership},
                                                        {"subset", Membership},
                                                        {"superset", Membership},
                                                        {"union", Union},
                                                        {"diff", Union},
                                                        {"symdiff", Union},
                                                        {"intersect", Intersection},
                                                        {"+", Sum},
                                                        {"-", Sum},
                                                        {"~+", Sum},
                                                        {"~-", Sum},
                                                        {"*", Product},
                                                        {"/", Product},
                                                        {"div", Product},
                                                        {"mod", Product},
                                                        {"~*", Product},
                                                        {"~/", Product},
                                                        {"~div", Product},
                                                        {"^", Power},
                                                        {"++", Concatenation},
                                                        {"default", Default}};
  if (piece.role == Piece::Role::Range) return Range;
  const auto found = levels.find(piece.tree.text);
  return found == levels.end() ? Backquoted : found->second;
}

class Grouper {
 public:
  explicit Grouper(std::vector<Piece> pieces) : pieces_(std::move(pieces)) {}

  /// Takes all operators that bind tighter than `outer`.
  Tree above(Level outer, std::size_t depth) {
    if (depth > limits().nesting) throw syntax::tooDeep(pieces_[next_].tree.span);
    Tree left = first(depth);
    while (next_ < pieces_.size() && levelOf(pieces_[next_]) > outer) {
      left =
          isAt(Piece::Role::Range) ? range(std::move(left), depth) : chain(std::move(left), depth);
    }
    return left;
  }

 private:
  bool isAt(Piece::Role role) const {
    return next_ < pieces_.size() && pieces_[next_].role == role;
  }

  Tree first(std::size_t depth) {
    if (isAt(Piece::Role::Range)) return range({Kind::None, pieces_[next_].tree.span}, depth);
    const bool isPrefix = isAt(Piece::Role::Prefix);
    Tree tree = std::move(pieces_[next_++].tree);
    if (!isPrefix) return tree;
    tree.add(above(tree.kind == Kind::Let ? Level::Any : Level::Prefix, depth + 1));
    tree.span.end = tree.back().span.end;
    return tree;
  }

  Tree range(Tree low, std::size_t depth) {
    Tree tree = std::move(pieces_[next_++].tree);
    tree.add(std::move(low));
    const bool hasHigh = isAt(Piece::Role::Operand) || isAt(Piece::Role::Prefix);
    tree.add(hasHigh ? above(Level::Range, depth + 1) : Tree{Kind::None, tree.span});
    tree.span = syntax::spanning(tree[0].span, tree[1].span);
    if (isAt(Piece::Role::Range))
      throw Error(pieces_[next_].tree.span, "a range has only two ends");
    return tree;
  }

  Tree chain(Tree left, std::size_t depth) {
    const Level level = levelOf(pieces_[next_]);
    const Span start = left.span;
    Tree tree = syntax::branch(Kind::Chain, start, std::move(left));
    while (next_ < pieces_.size() && levelOf(pieces_[next_]) == level) {
      Tree& operation = pieces_[next_++].tree;
      if (tree.children.size() > 1 && (level == Level::Comparison || level == Level::Membership)) {
        throw Error(operation.span,
                    fmt::format("'{}' cannot follow '{}'; join the two with /\\ or add brackets",
                                operation.text, tree[1].text));
      }
      tree.add(std::move(operation));
      tree.add(above(level, depth + 1));
    }
    tree.span.end = tree.back().span.end;
    return tree;
  }

  std::vector<Piece> pieces_;
  std::size_t next_ = 0;
};

}  // namespace

Tree grouped(std::vector<Piece> pieces) {
  if (pieces.size() == 1 && pieces[0].role == Piece::Role::Operand)
    return std::move(pieces[0].tree);
  return Grouper(std::move(pieces)).above(Level::Any, 0);
}

}  // namespace calque::frontends::minizinc
