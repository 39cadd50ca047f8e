#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontends/syntax/comments.hpp"
#include "frontends/syntax/tree.hpp"

namespace calque::frontends::minizinc {

/// Each with its children. "Named" means that it has a `text`.
enum class Kind : std::uint8_t {
  None,  // a part that is left out
  List,

  Identifier,
  Integer,
  Float,
  Boolean,
  String,
  Interpolation,  // strings, and expressions to show
  Absent,
  Blank,
  Infinity,
  Packed,  // a long array of plain literals, which is read from its span

  Call,        // named: arguments. Also a prefix operator; `C⁻¹` undoes a constructor.
  Chain,       // operands, with an Operator between each two; it groups from the left
  Operator,    // named: the T of `T:op`, if any. `number` is 1 for `prdf(op)`.
  Predefined,  // named: the arguments of `prdf(f)(...)`
  Range,       // named by its operator: low, high
  Labelled,    // label, value
  Tuple,       // elements, which a record labels
  Set,
  Array,               // elements, which may be labelled with their indices
  Matrix,              // Lists: the labels of the rows, those of the columns, then each row
  Cube,                // matrices
  SetComprehension,    // body, then the next three kinds
  ArrayComprehension,  // likewise
  Generator,           // a List of names, source
  Binding,             // named: value
  Filter,              // condition
  Index,               // array, indices
  Field,               // named: tuple or record
  If,                  // conditions and branches by turns, then any `else`
  Let,                 // declarations and constraints, body
  Case,                // subject, then patterns and branches by turns
  Annotated,           // value, annotations

  BaseType,      // named by its keyword
  TypeVariable,  // named, with its dollar signs
  Qualified,     // named var, par, opt, set or any: the type
  ArrayType,     // indices, cell
  TupleType,     // declarations, which are named in a record

  Include,      // named
  Declaration,  // named: type, a List of annotations, value
  Assignment,   // named: value
  Constraint,   // condition
  Solve,        // named by its goal: a List of annotations, cost
  Output,       // value, section
  Function,     // named: result, a List of annotations, body, a List of declarations
  Enum,         // named: None, a List of annotations, value
  Extended,     // named: the constants below, base, the constants above
  Alias,        // named: type
};

using Tree = syntax::Tree<Kind>;

/// The places of the children of a declaration, an enum and a function.
enum Part : std::uint8_t { TypePart, AnnotationsPart, ValuePart, ParametersPart };

/// Whether a declaration or an enum has a value, or a function a body.
inline bool hasValue(const Tree& item) { return item[ValuePart].kind != Kind::None; }

struct Item {
  /// If it is named, its span is that of the name.
  Tree tree;
  Span span;
  /// Without content: only its comments and its layout.
  ir::Item blank;
};

struct Syntax {
  std::vector<Item> items;
  syntax::Comments comments;
};

/// The items in `span`, or nothing after an error.
std::optional<Syntax> parseItems(const Sources& sources, Span span, Diagnostics& diagnostics);

/// The one expression in `span`. Throws `Error`.
Tree parseExpression(const Sources& sources, Span span);

}  // namespace calque::frontends::minizinc
