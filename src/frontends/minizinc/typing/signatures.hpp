#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontends/minizinc/typing/terms.hpp"

namespace calque::frontends::minizinc {

/// A type as a declaration writes it.
struct TypeInst {
  bool isVar = false;
  bool isOpt = false;
  bool isSet = false;
  /// It takes after its value: `any`, or `_` as an index set.
  bool isAny = false;
  ir::TypeId base = ir::intType;
  /// In place of `base`: `$T`, or `$$E` for integers and enumerations.
  std::string variable;
  /// A set, or the level of a union type.
  std::optional<ir::ExprId> domain;
  std::vector<TypeInst> indices;
  /// In place of `base`, for a tuple or record.
  std::vector<TypeInst> fields;
  std::vector<std::string> names;

  bool hasVariables() const;
  std::vector<ir::TypeId> indexTypes() const;
  /// Of a field, as an array if this is one.
  TypeInst field(std::size_t index) const;
};

/// `type` has no type variables.
ir::TypeId typeOf(ir::Model& model, const TypeInst& type);
/// The declaration that fits `term` exactly.
TypeInst typeInstOf(ir::Model& model, const Term& term);

/// What the type variables of a call stand for.
struct Bindings {
  struct Cell {
    ir::TypeId type = ir::anyType;
    bool isVar = false;
  };
  std::map<std::string, Cell> cells;
  /// A `$T` in the place of the indices stands for all of them.
  std::map<std::string, std::vector<ir::TypeId>> shapes;

  /// `type` with the variables that are bound replaced.
  TypeInst applied(const ir::Model& model, TypeInst type) const;
};

struct Signature {
  std::vector<TypeInst> parameters;
  TypeInst result;
};

/// How arguments fit a signature.
struct Fit {
  Bindings bindings;
  Int cost = 0;
};

std::optional<Fit> fitOf(ir::Model& model, const Signature& signature, const Terms& arguments);

}  // namespace calque::frontends::minizinc
