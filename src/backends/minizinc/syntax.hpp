// The layout of MiniZinc's constructs, for the printers of the core and of unexpanded models.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "backends/backend.hpp"
#include "support/layout.hpp"

namespace calque::backends::minizinc {

/// How tightly a phrase holds together, loosest first.
enum class Level : std::uint8_t {
  Let,
  Iff,
  Implies,
  Or,
  And,
  Comparison,
  In,
  Union,
  Range,
  Sum,
  Product,
  Concat,
  Unary,
  Atom
};

/// The loosest operand that an operator of `level` takes without brackets. Readers disagree about
/// `->` within `<->` and about `/\` within `\/`, so those get brackets too.
Level operandsOf(Level level);

struct Phrase {
  Doc doc;
  Level level = Level::Atom;

  /// In brackets, unless it holds together as tightly as `least`.
  Doc at(Level least) const;
};

std::string stringLiteral(const std::string& text);

/// `parts` between brackets, filling the lines.
Doc bracketed(const char* open, const std::vector<Doc>& parts, const char* close);
/// `left symbol right`, which breaks before the symbol.
Doc infixed(const Doc& left, const std::string& symbol, const Doc& right);
/// `array[i, j]`
Doc subscripted(const Doc& array, const std::vector<Doc>& indices);
Doc toEnum(const std::string& enumeration, const Doc& positions);
/// `[| a, b | c, d |]`
Doc matrix(const std::vector<Doc>& cells, std::size_t rowLength);
/// `array2d(rows, columns, cells)`. Throws `Error` at `span` if MiniZinc has no such function.
Doc withIndexSets(const std::vector<Doc>& sets, const Doc& cells, Span span);

/// `open body | generators close`
Doc comprehension(const char* open, const Doc& body, const std::vector<Doc>& generators,
                  const char* close);
/// `function (generators) (body)`
Doc generatorCall(const std::string& function, const std::vector<Doc>& generators, const Doc& body);

struct Branch {
  Doc condition;
  Doc value;
};
/// `if ... then ... elseif ... else ... endif`
Doc ifThenElse(const std::vector<Branch>& branches, const Doc& otherwise);

/// With its semicolon and line end.
std::string asItem(const Doc& doc);
/// `output [...];` with a line for each of `lines`.
std::string outputItem(const std::vector<Doc>& lines);
/// `text` after a blank line, unless it is empty.
std::string apart(const std::string& text);
/// The comment that opens a program or a data file.
std::string opening(const PrintOptions& options, bool needsData);

}  // namespace calque::backends::minizinc
