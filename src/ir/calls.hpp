#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ir/model.hpp"

// What is left of calls once they are inlined, for the back ends that can print more than the core.
namespace calque::ir {

/// An inlined formula or integer term that remembers its call. It means just its body, so what a
/// pass knows of the caller it may use inside.
struct NamedCall {
  struct Argument {
    /// Of the parameter, from 0.
    std::size_t position;
    /// A scalar, a fixed set or a `Ref` to an array, which is defined wherever the body is.
    ExprId value;
  };

  FunctionId function;
  ExprId body;
  std::vector<Argument> arguments;
};

ExprId namedCall(Model& model, Span span, const NamedCall& call);
std::optional<NamedCall> namedCallOf(const Model& model, ExprId expr);

/// An integer literal as the argument at `position`. Nothing folds it into the body, so calls with
/// different numbers keep one shape.
ExprId literalArgument(Model& model, ExprId literal, std::size_t position);

/// A constraint that the target has by itself, among `Backend::natives`. It may stand only where
/// `AllDifferent` may. An array argument is a `List` with fixed clauses, an `ArrayOf`, or a
/// `Concat` of those; with two dimensions it is a `List` of `List`s.
ExprId nativeCall(Model& model, Span span, const std::string& name, std::vector<ExprId> arguments);
bool isNativeCall(const Model& model, const Expr& expr);

}  // namespace calque::ir
