#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ir/builder.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

/// Builds the nodes of an unexpanded model. It folds literals, and keeps all undefinedness.
class Maker : public ir::Builder {
 public:
  Maker(ir::Model& model, Span span) : Builder(model, span), model_(&model), span_(span) {}

  ir::ExprId all(const std::vector<ir::ExprId>& conditions) const;
  ir::ExprId any(const std::vector<ir::ExprId>& conditions) const;
  ir::ExprId negation(ir::ExprId condition) const;
  ir::ExprId choice(ir::ExprId condition, ir::ExprId then, ir::ExprId otherwise) const;
  /// `value`, undefined unless `condition` holds.
  ir::ExprId provided(ir::ExprId condition, ir::ExprId value) const;
  ir::ExprId let(ir::DeclId local, ir::ExprId value, ir::ExprId body) const;
  /// A local that can stand for `value`.
  ir::DeclId nameFor(const std::string& name, ir::ExprId value) const;

  /// `value` as an integer or a float.
  ir::ExprId number(Int value, ir::TypeId type) const;
  ir::ExprId plus(ir::ExprId term, Int offset) const;
  ir::ExprId sum(ir::ExprId a, ir::ExprId b) const;
  ir::ExprId equal(ir::ExprId a, ir::ExprId b) const;
  ir::ExprId times(Int factor, ir::ExprId term) const;
  ir::ExprId larger(ir::ExprId a, ir::ExprId b) const;
  ir::ExprId fromOneTo(ir::ExprId high) const {
    return operation(ir::Op::Range, {integer(1), high});
  }
  /// The domain of a variable that may have any value of `element`.
  ir::ExprId allOf(ir::TypeId element) const;
  /// Whether `value` is in `set`, as a literal if that is plain from the text.
  ir::ExprId member(ir::ExprId value, ir::ExprId set) const;

  ir::ExprId indexSet(ir::ExprId array, std::size_t dimension) const;
  /// Generators over the first `count` dimensions of `array`.
  ir::Clauses overIndices(ir::ExprId array, std::size_t count) const;
  /// The array of `each` over the sets of these generators.
  ir::ExprId tabulated(const ir::Clauses& indices, ir::ExprId each) const;
  ir::ExprId cell(ir::ExprId array, const std::vector<ir::ExprId>& indices) const;
  ir::ExprId call(ir::FunctionId function, std::vector<ir::ExprId> arguments) const;

  // texts.cpp
  ir::ExprId text(std::string characters) const;
  ir::ExprId concatenation(const std::vector<ir::ExprId>& parts) const;
  /// A call of an intrinsic, by MiniZinc's name.
  ir::ExprId intrinsic(const std::string& name, std::vector<ir::ExprId> arguments,
                       ir::TypeId result) const;
  ir::ExprId shown(ir::ExprId value) const { return intrinsic("show", {value}, ir::stringType); }
  /// `value` once the solver has chosen it.
  ir::ExprId fixed(ir::ExprId value) const;
  /// The texts of `each` under `clauses`, with commas between them and `brackets` around them.
  ir::ExprId listing(const char* brackets, ir::Clauses clauses, ir::ExprId each) const;
  /// What the call `node` of `show` or `format` gives, if its last argument is shown as `plain`.
  ir::ExprId formatted(const ir::Call& node, std::optional<ir::ExprId> width,
                       ir::ExprId plain) const;

 private:
  ir::ExprId junction(ir::Op op, const std::vector<ir::ExprId>& conditions) const;

  ir::Model* model_;
  Span span_;
};

/// A literal or a name: it is always defined, and costs nothing to repeat.
bool isAtomic(const ir::Model& model, ir::ExprId expr);

/// Whether `function` is an intrinsic that turns values into text.
bool makesText(const ir::Function& function);

}  // namespace calque::passes
