#pragma once

#include <optional>
#include <variant>

#include "frontends/syntax/comments.hpp"
#include "frontends/syntax/tree.hpp"

namespace calque::frontends::sdl {

enum class Kind : std::uint8_t {
  Integer,
  String,
  Word,
  Path,        // an alias, then attributes, all words
  Arithmetic,  // one or two operands; `Add` of one is the sign
  Range,
  Comparison,
};

using Tree = syntax::Tree<Kind>;

/// A record under an alias, which is its own name if the source gives none.
struct Named {
  Tree record;
  Tree alias;
  bool negated = false;
};

/// `from` and `where`.
struct Selection {
  std::vector<Named> sources;
  std::vector<Tree> conditions;
};

struct Tuple {
  std::vector<Tree> values;
  Selection selection;
};

struct Having {
  ir::Aggregation function;
  std::vector<Tuple> tuples;
  ir::Op op;
  Tree bound;
};

struct Query {
  Selection selection;
  std::vector<Having> aggregates;
};

struct AttributeSyntax {
  Tree name;
  /// A word, or the string of a regular expression.
  Tree type;
};

struct RecordSyntax {
  Tree name;
  std::vector<AttributeSyntax> attributes;
};

struct Show {
  std::vector<Tree> records;
};

struct Define {
  Named head;
  Query query;
};

struct Guessed {
  Named head;
  Selection selection;
};

struct Guess {
  Query query;
  std::optional<Tree> atLeast;
  std::optional<Tree> atMost;
  std::vector<Guessed> elements;
};

struct Payment {
  Tree cost;
  Tree level;
};

/// The records after `unless` are among the negated sources.
struct Deny {
  Query query;
  std::optional<Payment> payment;
};

struct Statement {
  std::variant<RecordSyntax, Show, Define, Guess, Deny, ir::Verbatim> content;
  Span span;
};

struct Syntax {
  std::vector<Statement> statements;
  syntax::Comments comments;
};

/// Nothing after an error.
std::optional<Syntax> parse(const Sources& sources, FileId file, Diagnostics& diagnostics);

}  // namespace calque::frontends::sdl
