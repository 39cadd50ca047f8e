#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// How a function treats the formulas that it is given.
enum class Passing : std::uint8_t {
  Strict,        // as values
  Conjuncts,     // it holds if they all do
  Alternatives,  // it holds if one does
};

Passing passingOf(const ir::Function& function);

/// Puts our own definitions in the place of the standard functions that MiniZinc 2.6.4 with
/// Debian's Gecode library lacks, or gets wrong.
class Substitutes {
 public:
  explicit Substitutes(ir::Model& model) : model_(model) {}

  /// The function of `call`, or a copy of it that is not standard.
  ir::FunctionId callee(const ir::Call& call, bool isReified);
  ir::FunctionId originalOf(ir::FunctionId function) const;
  /// Gives a function of the model, or a copy, the body that is to be printed.
  void define(ir::FunctionId function, ir::ExprId body);
  /// A call of a function that MiniZinc always has.
  ir::ExprId builtIn(const std::string& name, ir::ExprId argument, ir::TypeId result);

 private:
  enum class Use : std::uint8_t { Theirs, Ours, OursForZeroDurations };

  Use useOf(const ir::Call& call, bool isReified) const;

  std::optional<ir::FunctionId> aliasedBy(ir::FunctionId id) const;

  ir::Model& model_;
  std::map<std::pair<ir::FunctionId, Use>, ir::FunctionId> copies_;
  std::map<ir::FunctionId, std::pair<ir::FunctionId, Use>> originals_;
};

}  // namespace calque::backends::minizinc
