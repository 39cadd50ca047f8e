#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "frontends/casper/shape.hpp"
#include "frontends/casper/syntax.hpp"

namespace calque::frontends::casper {

enum class Sort : std::uint8_t {
  Bool,
  Int,
  VarBool,
  VarInt,
  Goal,
  Ref,
  Fresh,        // a `_`: Boolean if some use needs that
  Implication,  // a formula that a search must not reach
  String,
  List,
  Record,
  Function,
  Given,  // a part of a parameter: whatever its uses need
};

/// What a place needs.
enum class Need : std::uint8_t { Number, FixedNumber, Formula, Condition, String, Ref, Comparable };

struct Slot;
struct TypedName;

struct Type {
  Sort sort;
  /// Of a `_`, an implication or a function.
  const Tree* tree = nullptr;
  /// The fields of a record; the element of a list has the empty name.
  std::map<std::string, Slot*> parts;
  /// What a function sees.
  const TypedName* scope = nullptr;
  Shape* shape = nullptr;
};

/// The type of an expression, as the lower bounds that have reached it and the uses that each must
/// satisfy. That solves subtyping constraints without ever computing a supertype.
struct Slot {
  std::vector<const Type*> types;
  std::set<const Type*> seen;
  std::deque<std::function<void(const Type&)>> uses;
};

/// Lets types flow to their uses. A use that a type does not satisfy throws `Error`.
class Flow {
 public:
  Slot* slot() { return &slots_.emplace_back(); }
  Slot* slot(Type type);
  /// For a sort that has no parts.
  Slot* slot(Sort sort);
  Slot* given(Shape& shape);
  Slot* listOf(Slot* element) { return slot({Sort::List, nullptr, {{"", element}}}); }

  /// Calls `use` on each type of `slot`, now or when it comes.
  static void watch(Slot* slot, const std::function<void(const Type&)>& use);
  static void add(Slot* slot, const Type& type);
  void add(Slot* slot, Sort sort);
  static void connect(Slot* from, Slot* to);

  void require(Slot* slot, Need need, Span span);
  /// The field `name` of a record, or the element of a list if `name` is empty.
  Slot* part(Slot* whole, const std::string& name, Span span);
  /// A slot for values that must have a common supertype.
  Slot* joint(Span span, bool isStrict = true);
  /// Makes the parts of parameters that meet in a joint agree.
  void finish();

  const std::set<const Tree*>& booleans() const { return booleans_; }

 private:
  void agree(const Type& a, const Type& b, Span span, bool isStrict);

  std::deque<Slot> slots_;
  std::deque<Type> types_;
  std::map<Sort, const Type*> plain_;
  std::map<const Shape*, Slot*> given_;
  std::set<std::pair<const Type*, const Type*>> agreed_;
  std::vector<std::pair<Shape*, Shape*>> alike_;
  /// The `_` that reach a place that needs a Boolean.
  std::set<const Tree*> booleans_;
};

/// Whether a value, or an element or field of one, may be a variable or a term with one.
bool admitsVariables(const Slot& slot);

/// For a message: "an integer".
std::string describe(const Type& type);

}  // namespace calque::frontends::casper
