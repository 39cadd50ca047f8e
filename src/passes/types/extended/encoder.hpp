#pragma once

#include <map>
#include <unordered_map>

#include "passes/types/extended/codes.hpp"

namespace calque::passes {

/// Rewrites declarations, functions and expressions so that each extended value is its code.
class ExtendedEncoder {
 public:
  ExtendedEncoder(ir::Model& model, const PassOptions& options)
      : model_(model), options_(options), codes_(model) {}

  // extended.cpp
  void run();

 private:
  /// What must come before a value: a name for a term, or else a condition.
  struct Step {
    std::optional<ir::DeclId> local;
    ir::ExprId expr;
    bool operator==(const Step&) const = default;
  };
  /// A narrowing fails at the nearest formula, so its steps travel up to that.
  struct Encoded {
    ir::ExprId value;
    std::vector<Step> steps;
  };

  Maker at(ir::ExprId id) const { return {model_, model_[id].span}; }
  bool isExtended(ir::TypeId type) const;
  ir::TypeId encodedType(ir::TypeId type) const;

  // extended.cpp
  ir::DeclId declaration(ir::DeclId id);
  ir::ExprId domainFor(ir::TypeId type, const std::string& name, Span span, bool isFree) const;
  ir::FunctionId function(ir::FunctionId id);
  std::optional<ir::ExprId> labelled(ir::ExprId codes, ir::TypeId cell);
  void encodeView();
  void encodeObjective(ir::Objective& objective);

  // terms.cpp
  ir::ExprId closed(ir::ExprId id);
  ir::ExprId closed(const Encoded& encoded) const;
  ir::ExprId bodyOf(ir::ExprId id);
  const Encoded& encode(ir::ExprId id);
  ir::ExprId operand(ir::ExprId id, std::vector<Step>& steps);
  ir::ExprId named(ir::ExprId value, std::vector<Step>& steps, bool mustBeDefined = false) const;
  Encoded compute(ir::ExprId id);
  Encoded operation(ir::ExprId id, const ir::Operation& node);
  Encoded conditional(const ir::Operation& node);
  Encoded fold(ir::ExprId id, ir::Fold node);
  ir::ExprId literal(const ir::Value& value, ir::TypeId type, const Maker& make) const;
  ir::ExprId text(ir::ExprId code, ir::TypeId type);

  // conversions.cpp
  ir::ExprId converted(ir::ExprId value, ir::TypeId from, ir::TypeId to, std::vector<Step>& steps);
  ir::ExprId convertedSet(ir::ExprId set, ir::TypeId from, ir::TypeId to, std::vector<Step>& steps);
  ir::ExprId convertedArray(ir::ExprId array, ir::TypeId from, ir::TypeId to,
                            std::vector<Step>& steps);
  ir::ExprId convertedScalar(ir::ExprId value, ir::TypeId from, ir::TypeId to) const;
  ir::ExprId fits(ir::ExprId value, ir::TypeId from, ir::TypeId to) const;
  std::optional<Encoded> comparison(ir::Op op, ir::ExprId a, ir::ExprId b);
  std::optional<Encoded> membership(ir::ExprId value, ir::ExprId set);

  ir::Model& model_;
  const PassOptions& options_;
  Codes codes_;
  std::unordered_map<ir::ExprId, Encoded> encoded_;
  std::map<ir::DeclId, ir::DeclId> decls_;
  std::map<ir::FunctionId, ir::FunctionId> functions_;
  /// Their bodies are still those of the source.
  std::vector<ir::FunctionId> waiting_;
};

}  // namespace calque::passes
