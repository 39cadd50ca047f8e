#pragma once

#include <map>
#include <optional>
#include <string>

#include "passes/types/maker.hpp"

namespace calque::passes {

/// Numbers the values of the extended types in their order. A base value is itself, as an integer;
/// the constants follow on below and above, so widening changes no number.
class Codes {
 public:
  /// Declares each type's constants and its set of codes.
  explicit Codes(ir::Model& model);

  /// The base values as integers, with the ends of the range that they fill or lie in.
  struct Base {
    ir::ExprId set;
    ir::ExprId low;
    ir::ExprId high;
    /// The source's base is all integers, and the ends are only where the constants start.
    bool isOpen = false;
  };
  /// The codes of a type lie within `below` and `above` of the ends of its base.
  struct Reach {
    Int below = 0;
    Int above = 0;
  };

  /// `int`, or `float` for a type that extends that.
  ir::TypeId codeTypeOf(ir::TypeId type) const;
  /// Of an extended type, or of its root if `type` is that.
  Reach reachOf(ir::TypeId type) const;
  const Base& baseOf(ir::TypeId type) const { return encodings_.at(type).base; }
  /// The set of the codes of `type`; with `values` in place of its base, if they are given.
  ir::ExprId setOf(ir::TypeId type, std::optional<ir::ExprId> values = {}) const;
  ir::ExprId ofConstant(const std::string& name) const { return constants_.at(name); }
  /// The number of a scalar of the root type, and the reverse.
  ir::ExprId ofStandard(ir::ExprId value) const;
  ir::ExprId asStandard(ir::ExprId code, ir::TypeId root) const;

  /// `value` with a code for each scalar. The data must be there, if the bases need it.
  ir::Value encoded(const ir::Value& value) const;
  /// The value of `type`, a scalar or a set, that `code` stands for.
  ir::ExprId decoded(ir::ExprId code, ir::TypeId type) const;
  /// `code` as a member of an enumeration that spells the values of `type`, if they are few.
  std::optional<ir::ExprId> labelled(ir::ExprId code, ir::TypeId type);
  /// The text of a fixed code.
  ir::ExprId shown(ir::ExprId code, ir::TypeId type);

 private:
  struct Encoding {
    Base base;
    /// With those of its ancestors.
    std::vector<std::string> constants;
    ir::ExprId set{};
    std::optional<ir::FunctionId> show;
    std::optional<ir::TypeId> labels;
  };

  void declare(ir::TypeId type);
  Base baseFor(const ir::Extension& extension) const;

  ir::Model& model_;
  std::map<ir::TypeId, Encoding> encodings_;
  std::map<std::string, ir::ExprId> constants_;
};

}  // namespace calque::passes
