#pragma once

#include <map>
#include <vector>

#include "frontends/esra/syntax.hpp"

namespace calque::frontends::esra {

/// Where a type of single values comes from, from the least settled to the most.
enum class Origin : std::uint8_t {
  EmptySet,    // the members of `{}`, which may turn out to be anything
  QuotedName,  // may turn out to be of any domain of names
  Data,        // a parameter `dom`, which may turn out to hold integers
  Model,       // a `dom` of new names
  Integers,
};

enum class SortId : std::uint32_t {};
inline constexpr SortId integerSort{0};

/// What is known so far about the types that only their uses decide. It outlives one check of the
/// model: the model is checked again until a check teaches nothing new.
class Sorts {
 public:
  Sorts() { add(Origin::Integers); }

  /// The sort that `node` introduces, or the one that it has turned out to be.
  SortId of(const Tree& node, Origin origin);
  SortId resolved(SortId sort);
  Origin origin(SortId sort) { return sorts_[resolved(sort)].origin; }
  /// Makes them one sort, if they can be.
  bool unify(SortId a, SortId b);
  /// Grows with each thing learnt.
  std::size_t lessons() const { return lessons_; }

 private:
  struct Sort {
    Origin origin;
    SortId sameAs;
  };

  SortId add(Origin origin);

  ir::Arena<SortId, Sort> sorts_;
  std::map<const Tree*, SortId> introducedBy_;
  std::size_t lessons_ = 0;
};

}  // namespace calque::frontends::esra
