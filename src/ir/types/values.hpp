// The meaning of extended and union types, for the evaluator and for showing values.
#pragma once

#include <compare>
#include <vector>

#include "ir/evaluator.hpp"

namespace calque::ir {

/// Null unless `type` itself is of that kind.
const Extension* extensionOf(const Model& model, TypeId type);
const UnionType* unionOf(const Model& model, TypeId type);

/// The type of the scalars in `type`, under its arrays, options and sets.
TypeId scalarOf(const Model& model, TypeId type);
/// The standard type at the bottom of an extended one.
TypeId rootOf(const Model& model, TypeId type);
/// Whether `expr` converts extended values to a type that lacks some of their constants.
bool isNarrowing(const Model& model, const Expr& expr);
/// The operand of `expr`, if that widens a standard scalar to an extended type.
std::optional<ExprId> widenedIn(const Model& model, ExprId expr);

std::strong_ordering compareValues(const Model& model, TypeId type, const Value& a, const Value& b);
/// The members of `set` in the order of their type.
std::vector<Value> membersInOrder(const Model& model, const Value& set, TypeId element);

/// 0 for anything but a term with arguments.
Int levelOf(const Value& value);
/// The largest level of a term of `type`; nothing if the type is recursive.
std::optional<Int> deepestLevelOf(const Model& model, TypeId type);

/// Whether each extended value in `value` is one of its type, and each payload lies in its domain.
bool belongsTo(const Model& model, Evaluator& evaluator, const Value& value, TypeId type);

/// Whether `comparison` holds of two values in that order.
bool satisfies(Op comparison, std::strong_ordering order);

}  // namespace calque::ir
