#include "frontends/esra/sorts.hpp"

namespace calque::frontends::esra {
namespace {

bool mayBecome(Origin vague, Origin settled) {
  if (vague == Origin::QuotedName) return settled != Origin::Integers;
  return vague == Origin::EmptySet || (vague == Origin::Data && settled == Origin::Integers);
}

}  // namespace

SortId Sorts::add(Origin origin) {
  return sorts_.add({origin, static_cast<SortId>(sorts_.size())});
}

SortId Sorts::of(const Tree& node, Origin origin) {
  const auto known = introducedBy_.find(&node);
  if (known != introducedBy_.end()) return resolved(known->second);
  return introducedBy_[&node] = add(origin);
}

SortId Sorts::resolved(SortId sort) {
  while (sorts_[sort].sameAs != sort) {
    SortId& next = sorts_[sort].sameAs;
    sort = next = sorts_[next].sameAs;
  }
  return sort;
}

bool Sorts::unify(SortId a, SortId b) {
  a = resolved(a);
  b = resolved(b);
  if (a == b) return true;
  if (origin(a) > origin(b)) std::swap(a, b);
  if (!mayBecome(origin(a), origin(b))) return false;
  sorts_[a].sameAs = b;
  ++lessons_;
  return true;
}

}  // namespace calque::frontends::esra
