#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ir/model.hpp"

namespace calque::backends::latex {

/// How tightly a piece of mathematics holds together, from the loosest.
enum class Level : std::uint8_t {
  Quantifier,
  Implication,
  Disjunction,
  Conjunction,
  Comparison,
  Product,
  Range,
  /// A sum's body seems to reach over any arithmetic after it.
  BigSum,
  Addition,
  Multiplication,
  Prefix,
  Atom,
};

struct Math {
  std::string text;
  Level level = Level::Atom;

  /// In brackets, unless it holds together as tightly as `least`.
  std::string at(Level least) const;
};

/// Joins the parts of a list, and lets the line break between them.
std::string commaSeparated(const std::vector<std::string>& parts);

Math valueOf(const ir::Model& model, const ir::Value& value, ir::TypeId type, Span span);

/// Writes expressions in ESRA's mathematical notation. Throws `Error` at one that it lacks.
class Formulas {
 public:
  explicit Formulas(const ir::Model& model) : model_(model) {}

  Math operator()(ir::ExprId id) const;
  /// The set of one integer is that integer, and the natural numbers are empty.
  std::string multiplicity(ir::ExprId set) const;

 private:
  using Operands = std::span<const ir::ExprId>;
  /// So many fields of a tuple, which one name of a pattern takes.
  struct Run {
    std::string name;
    std::size_t length = 0;
  };

  // formulas.cpp
  Math operation(const ir::Expr& expr, const ir::Operation& operation) const;
  Math chain(Operands operands, std::string_view symbol, Level level, Level first,
             Level others) const;
  Math range(Operands ends) const;
  Math membership(ir::ExprId member, ir::ExprId set) const;
  Math application(ir::ExprId function, Operands arguments, std::string_view mark = "") const;
  std::string listed(Operands operands) const;

  // quantifiers.cpp
  Math fold(const ir::Expr& expr, const ir::Fold& fold) const;
  const ir::Fold* asCount(ir::ExprId id) const;
  Math count(const ir::Fold& fold, ir::ExprId allowed) const;
  std::string quantifier(const ir::Clauses& clauses) const;
  std::string binder(std::span<const ir::Clause>& clauses) const;
  Math reference(ir::DeclId id) const;
  std::vector<std::string> componentNames(ir::DeclId id) const;
  Math field(const ir::Field& field) const;
  std::vector<std::string> components(Operands operands) const;
  std::optional<Run> runAt(Operands operands) const;

  const ir::Model& model_;
};

[[noreturn]] void refuse(Span span, std::string_view what);

}  // namespace calque::backends::latex
