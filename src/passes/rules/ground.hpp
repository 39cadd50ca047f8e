// A program without variables, from which all that is certain has been taken out.
#pragma once

#include <algorithm>

#include "passes/rules/relation.hpp"
#include "support/diagnostics.hpp"

namespace calque::passes::rules {

using FamilyId = std::uint32_t;

/// A node of a family, or its negation.
struct Literal {
  FamilyId family = 0;
  std::uint32_t node = 0;
  bool negated = false;
  /// It is on a positive loop with the node whose row holds it.
  bool loops = false;

  auto operator<=>(const Literal&) const = default;
};
using Literals = std::vector<Literal>;

/// A conjunction.
struct Row {
  Literals literals;
  /// What it adds to a sum.
  Int weight = 1;
  /// As the body of a rule: it allows the head and does not force it.
  bool isChoice = false;

  auto operator<=>(const Row&) const = default;
};
using Rows = std::vector<Row>;

template <class Element, class Order = std::less<>>
void sortDistinct(std::vector<Element>& elements, Order order = {}) {
  std::sort(elements.begin(), elements.end(), order);
  elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
}

/// Numbered nodes that come from one place in the source, and so are much alike.
struct Family {
  enum class Kind : std::uint8_t {
    Atoms,         // the rows of a relation, each with the bodies that derive it
    Alternatives,  // tuples that hold if one of their rows does
    Sums,
    Limits,  // comparisons of a sum with a number
  };
  struct Limit {
    std::uint32_t sum;
    Int bound;
  };

  Kind kind = Kind::Atoms;
  /// The place of the rule among the model's items; for atoms, of each rule that has a row.
  std::set<std::size_t> items;
  /// Of each node, unless they are limits.
  std::vector<Rows> rows;

  FamilyId sums = 0;
  ir::Op op{};
  std::vector<Limit> limits;

  std::size_t size() const { return kind == Kind::Limits ? limits.size() : rows.size(); }
};

struct Cost {
  Int certain = 0;
  /// Nodes of sums.
  Literals sums;
};

/// The grounding has outgrown a limit.
class TooLarge : public Error {
 public:
  using Error::Error;
};

struct GroundProgram {
  SymbolTable symbols;
  /// One for each record, as are the first families.
  std::deque<Relation> relations;
  std::deque<Family> families;
  /// By item, the conjunctions that must not hold.
  std::map<std::size_t, Rows> denials;
  /// By level.
  std::map<Int, Cost> costs;

  FamilyId add(Family family) {
    families.push_back(std::move(family));
    return static_cast<FamilyId>(families.size() - 1);
  }
};

}  // namespace calque::passes::rules
