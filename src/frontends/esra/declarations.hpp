#pragma once

#include <optional>
#include <vector>

#include "frontends/esra/expressions.hpp"

namespace calque::frontends::esra {

/// Checks declarations, brings their names into scope and lowers them.
class Declarations {
 public:
  Declarations(const Sources& sources, const Syntax& syntax, ir::Model& model, Typing& typing,
               Expressions& expressions, Diagnostics& diagnostics)
      : sources_(sources),
        syntax_(syntax),
        model_(model),
        typing_(typing),
        expressions_(expressions),
        diagnostics_(diagnostics) {}

  /// An item for each name, or none if the declaration is an alias or faulty.
  std::vector<ir::Item> lower(const Declaration& declaration);

 private:
  void introduce(const Tree& name, Symbol symbol);
  ir::Item itemFor(const Tree& name, ir::DeclId decl);

  std::vector<ir::Item> domain(const Tree& name, const Tree& value);
  bool isNewName(const Tree& node) const;
  std::optional<ir::DeclId> enumeration(const Tree& name, const Tree& literal);
  void introduceNames(const Tree& literal);

  std::vector<ir::Item> typed(const Declaration& declaration);
  void requireFiniteSides(const Tree& domain, const Shape& shape);

  const Shape* aliasAt(const Tree& node) const;
  std::optional<Shape> shapeOf(const Tree& node);
  std::optional<Shape> relations(const Tree& node);
  Term leftOfProduct(const Tree& product);
  ir::Mapping mappingImpliedBy(ir::ExprId partners) const;

  const Sources& sources_;
  const Syntax& syntax_;
  ir::Model& model_;
  Typing& typing_;
  Expressions& expressions_;
  Diagnostics& diagnostics_;
};

}  // namespace calque::frontends::esra
