#pragma once

#include <optional>

#include "frontends/syntax/comments.hpp"
#include "frontends/syntax/tree.hpp"

namespace calque::frontends::casper {

/// The comments give the children.
enum class Kind : std::uint8_t {
  Integer,
  Truth,  // `number` is 0 or 1
  String,
  Name,  // `number`, unless 0, is the place of its definition in the program's outermost chain
  Fresh,
  Parameter,
  Import,
  Arithmetic,     // the operands of `op`
  Comparison,     // operands, with a Comparator between each two
  Comparator,     // none; it only holds an `op`
  Not,            // formula
  Junction,       // the operands of `op`
  Implication,    // premise, conclusion
  Range,          // low, high
  Among,          // term, list
  Assignment,     // reference, value
  Index,          // list, index
  Field,          // record
  Call,           // function, then arguments
  Let,            // name, value, body
  Function,       // parameters, then body. It is the value of a Let, and has its name.
  Fold,           // name, list, body; `op` joins the values of the body
  Comprehension,  // name, list, body
  If,             // condition, then, else
  List,           // elements
  Record,         // entries
  Entry,          // value
  Length,         // list
  Bound,          // the operand of `op`
  Once,           // search
  Reference,      // initial value
  Solve,          // record or goal
  Builtin,        // arguments; `number` is a `Builtin`
};

/// What the standard modules cannot say in Casper.
enum class Builtin : std::uint8_t {
  Complete,            // search
  Bisection,           // search, term
  Rectangles,          // formula, the boxes that it keeps apart
  Enumerate,           // goal
  BranchAndBound,      // goal, term
  MinimizeIncreasing,  // goal, term
  Load,                // path
};

using Tree = syntax::Tree<Kind>;

struct Syntax {
  Tree tree;
  syntax::Comments comments;
};

/// Whether the first child is a name that is bound in the last.
inline bool binds(const Tree& tree) {
  return tree.kind == Kind::Let || tree.kind == Kind::Fold || tree.kind == Kind::Comprehension;
}

/// Nothing after an error.
std::optional<Syntax> parse(const Sources& sources, FileId file, Diagnostics& diagnostics);

}  // namespace calque::frontends::casper
