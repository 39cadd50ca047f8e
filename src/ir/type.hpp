#pragma once

#include <compare>
#include <map>
#include <string>
#include <vector>

#include "ir/ids.hpp"

namespace calque::ir {

enum class TypeKind : std::uint8_t {
  Bool,
  Int,
  Float,
  String,
  Goal,        // a search tree
  Enum,        // ordered names
  Union,       // terms built of constructors
  Extended,    // a base type with further constants below and above it
  Record,      // a named tuple that rules derive
  Any,         // an integer, a string or a record
  Annotation,  // a hint to the solver
  Option,
  Set,
  Array,
  Tuple,  // a record, if its components have names
};

struct Type {
  TypeKind kind = TypeKind::Int;
  /// The element of an option, set or array; the components of a tuple.
  std::vector<TypeId> parts;
  /// The number of dimensions of an array; the id of an enumeration, union, extension or record.
  std::size_t detail = 0;
  std::vector<std::string> fieldNames;

  /// The fields of a tuple have no names, or their numbers.
  bool hasNamedFields() const { return !fieldNames.empty() && fieldNames.front() != "1"; }
  auto operator<=>(const Type&) const = default;
};

inline constexpr TypeId boolType{0};
inline constexpr TypeId intType{1};
inline constexpr TypeId floatType{2};
inline constexpr TypeId stringType{3};
inline constexpr TypeId goalType{4};
inline constexpr TypeId anyType{5};
inline constexpr TypeId annotationType{6};

/// Holds each type once, so that equal types have equal ids.
class Types {
 public:
  Types();

  const Type& operator[](TypeId type) const { return types_[type]; }
  TypeId intern(Type type);

  TypeId enumeration(EnumId id) { return intern({TypeKind::Enum, {}, indexOf(id)}); }
  TypeId record(RecordId id) { return intern({TypeKind::Record, {}, indexOf(id)}); }
  TypeId option(TypeId element) { return intern({TypeKind::Option, {element}}); }
  TypeId set(TypeId element) { return intern({TypeKind::Set, {element}}); }
  TypeId array(std::size_t rank, TypeId cell) { return intern({TypeKind::Array, {cell}, rank}); }
  /// An array of `cell`, or with no dimension `cell` itself.
  TypeId arrayOrCell(std::size_t rank, TypeId cell) { return rank == 0 ? cell : array(rank, cell); }
  /// A tuple of `components`, or the only one.
  TypeId tuple(std::vector<TypeId> components);

  bool is(TypeId type, TypeKind kind) const { return types_[type].kind == kind; }
  /// Integers and names: the types that are ordered and may index an array.
  bool isOrdinal(TypeId type) const { return type == intType || is(type, TypeKind::Enum); }
  /// The element of an option, set or array.
  TypeId element(TypeId type) const { return types_[type].parts.front(); }
  EnumId enumOf(TypeId type) const { return static_cast<EnumId>(types_[type].detail); }
  RecordId recordOf(TypeId type) const { return static_cast<RecordId>(types_[type].detail); }
  /// The components of a tuple; any other type is its own only component.
  std::vector<TypeId> components(TypeId type) const;
  /// `type` without the arrays and options around it.
  TypeId innermost(TypeId type) const;

 private:
  Arena<TypeId, Type> types_;
  std::map<Type, TypeId> ids_;
};

}  // namespace calque::ir
