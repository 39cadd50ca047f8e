#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "backends/minizinc/support.hpp"
#include "backends/minizinc/syntax.hpp"
#include "backends/minizinc/unexpanded/spellings.hpp"

namespace calque::backends::minizinc {

/// Writes the parts of an unexpanded model, and notes the functions and files that they need.
class Writer {
 public:
  Writer(ir::Model& model, Spellings& names)
      : model_(model), names_(names), resultLocal_(model.declare({.name = "result"})) {}

  // terms.cpp

  Doc expression(ir::ExprId expr) { return phrase(expr).doc; }
  /// `expr` after a keyword or `=`, with its further lines indented.
  Doc hanging(ir::ExprId expr);
  /// ` :: a :: b`
  Doc annotations(const std::vector<ir::ExprId>& list);
  /// `constraint ...`
  Doc constraint(ir::ExprId condition);
  /// `output ...`
  Doc output(ir::ExprId strings);
  /// As `hanging`, where variables count as fixed.
  Doc inOutput(ir::ExprId expr);

  // literals.cpp

  /// Of a parameter or constant.
  Doc valueOf(ir::DeclId id);
  Doc members(const ir::Enumeration& enumeration);
  /// `list` with the index sets of `array`. `declared` may tell which of them hold names.
  Doc shaped(const Doc& list, const ir::ArrayValue& array, const ir::Decl& declared);

  // declarations.cpp

  Doc declaration(ir::DeclId id);
  Doc function(ir::FunctionId id);

  const Support& support() const { return support_; }
  /// The functions that the program must define, in the order of their first calls.
  const std::vector<ir::FunctionId>& called() const { return called_; }

 private:
  /// What a declaration says beside its name.
  struct TypeInst {
    ir::TypeId type;
    bool isVariable = false;
    std::optional<ir::ExprId> domain;
    /// Nothing stands for `int`.
    std::vector<std::optional<ir::ExprId>> indexSets;
  };

  // terms.cpp
  Doc takeLabel(ir::ExprId& expr);
  Phrase phrase(ir::ExprId id);
  Phrase unconverted(ir::ExprId id);
  Doc operand(ir::ExprId id, Level least) { return phrase(id).at(least); }
  Doc applied(const std::string& name, const std::vector<ir::ExprId>& arguments);
  std::vector<Doc> each(const std::vector<ir::ExprId>& exprs);
  Phrase operation(ir::ExprId id, const ir::Operation& node);
  Phrase chain(const ir::Operation& node, Level level);
  Phrase binary(const std::string& symbol, Level level, const std::vector<ir::ExprId>& operands);
  Phrase call(const ir::Call& node);
  std::optional<Phrase> operatorCall(const std::string& name, const ir::Call& node);
  Phrase helper(Helper which, ir::ExprId id);
  Phrase coercion(ir::ExprId id, ir::ExprId from);
  Phrase range(std::vector<ir::ExprId> ends);
  Doc conditional(const ir::Operation& node);

  // arrays.cpp
  Doc lookUp(const ir::Operation& node);
  Doc indexSet(ir::ExprId id, const ir::Operation& node);
  Doc reshaped(const ir::Operation& node);
  std::optional<Doc> interpolated(ir::ExprId text);

  // scopes.cpp
  Phrase let(ir::ExprId id);
  Phrase restriction(ir::ExprId id, const ir::Operation& node);
  Doc localDeclaration(ir::DeclId local, ir::ExprId value, const std::vector<ir::ExprId>& scope);
  Doc fold(const ir::Fold& node);
  Doc generator(const ir::Fold& node, std::size_t& next);
  std::optional<Doc> overElements(const ir::Fold& node, std::size_t& next);

  // literals.cpp
  Phrase literal(const ir::Value& value, ir::TypeId type, Span span);
  Phrase setLiteral(const ir::Value& set, ir::TypeId element, Span span);
  Doc arrayLiteral(const ir::ArrayValue& array, ir::TypeId cell, const ir::Decl& declared);
  Doc member(Int position, ir::TypeId type) const;

  // declarations.cpp
  TypeInst typeInstOf(ir::DeclId id) const;
  TypeInst typeInstOf(ir::ExprId value) const;
  Doc typeInst(const TypeInst& declared);
  Doc baseType(ir::TypeId type, std::optional<ir::ExprId> domain);

  const ir::Model& model_;
  Spellings& names_;
  /// Names a value that must be declared to be restricted.
  ir::DeclId resultLocal_;
  Support support_;
  std::vector<ir::FunctionId> called_;
  /// The cells over which a generator runs, each with the local that names it.
  std::map<ir::ExprId, ir::DeclId> elements_;
  bool isInOutput_ = false;
};

}  // namespace calque::backends::minizinc
