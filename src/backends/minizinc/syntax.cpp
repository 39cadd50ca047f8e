#include "backends/minizinc/syntax.hpp"

#include <fmt/core.h>

#include "backends/comments.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::minizinc {
namespace {

/// `body` on lines of its own, if its group does not fit on one.
Doc block(const Doc& body) { return Doc::nest(2, Doc::softLine() + body) + Doc::softLine(); }

Doc filled(const std::vector<Doc>& parts) { return Doc::align(Doc::fill(parts, ",")); }

}  // namespace

Level operandsOf(Level level) {
  if (level <= Level::Implies) return Level::Or;
  if (level == Level::Or) return Level::Comparison;
  // Versions of MiniZinc disagree about `in` within a comparison.
  if (level == Level::Comparison) return Level::Union;
  return static_cast<Level>(static_cast<int>(level) + 1);
}

Doc Phrase::at(Level least) const { return level >= least ? doc : "(" + Doc::align(doc) + ")"; }

std::string stringLiteral(const std::string& text) {
  std::string literal = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') literal += '\\';
    if (byte == '\n') {
      literal += "\\n";
    } else if (static_cast<unsigned char>(byte) < ' ') {
      literal += fmt::format("\\x{:02x}", byte);
    } else {
      literal += byte;
    }
  }
  return literal + "\"";
}

Doc bracketed(const char* open, const std::vector<Doc>& parts, const char* close) {
  return Doc::group(open + block(Doc::fill(parts, ",")) + close);
}

Doc infixed(const Doc& left, const std::string& symbol, const Doc& right) {
  return Doc::group(left + Doc::nest(2, Doc::group(Doc::line() + symbol + " " + right)));
}

Doc subscripted(const Doc& array, const std::vector<Doc>& indices) {
  return indices.empty() ? array : array + "[" + filled(indices) + "]";
}

Doc toEnum(const std::string& enumeration, const Doc& positions) {
  return "to_enum" + bracketed("(", {enumeration, positions}, ")");
}

Doc matrix(const std::vector<Doc>& cells, std::size_t rowLength) {
  std::vector<Doc> rows;
  const auto length = static_cast<std::ptrdiff_t>(rowLength);
  for (auto first = cells.begin(); first != cells.end(); first += length) {
    rows.push_back(Doc::align(Doc::fill({first, first + length}, ",")));
  }
  return Doc::group("[|" + Doc::nest(2, Doc::line() + Doc::join(rows, " |" + Doc::line())) +
                    Doc::line() + "|]");
}

Doc withIndexSets(const std::vector<Doc>& sets, const Doc& cells, Span span) {
  constexpr std::size_t mostDimensions = 6;
  if (sets.size() > mostDimensions) {
    throw Error(span,
                "target 'minizinc' cannot give a value to an array of more than 6 dimensions");
  }
  return fmt::format("array{}d(", sets.size()) + Doc::join(sets, ", ") + ", " + cells + ")";
}

Doc comprehension(const char* open, const Doc& body, const std::vector<Doc>& generators,
                  const char* close) {
  return Doc::group(open + block(body + Doc::line() + "| " + filled(generators)) + close);
}

Doc generatorCall(const std::string& function, const std::vector<Doc>& generators,
                  const Doc& body) {
  return Doc::group(function + Doc::group(" (" + filled(generators) + ") (") + block(body) + ")");
}

Doc ifThenElse(const std::vector<Branch>& branches, const Doc& otherwise) {
  std::vector<Doc> parts;
  parts.reserve(branches.size() + 1);
  for (const auto& [condition, value] : branches) {
    parts.push_back((parts.empty() ? "if " : "elseif ") + Doc::align(condition) + " then" +
                    Doc::nest(2, Doc::line() + value));
  }
  parts.push_back(
      Doc::group("else" + Doc::nest(2, Doc::line() + otherwise) + Doc::line() + "endif"));
  return Doc::group(Doc::join(parts, Doc::line()));
}

std::string asItem(const Doc& doc) { return (doc + ";").render() + "\n"; }

std::string outputItem(const std::vector<Doc>& lines) {
  if (lines.empty()) return asItem("output []");
  return asItem("output [" +
                Doc::nest(2, Doc::hardLine() + Doc::join(lines, "," + Doc::hardLine())) +
                Doc::hardLine() + "]");
}

std::string apart(const std::string& text) { return text.empty() ? text : "\n" + text; }

std::string opening(const PrintOptions& options, bool needsData) {
  return openingComment(options,
                        withFiles("minizinc -a", filesToRun(options, needsData, ".mzn", ".dzn")));
}

}  // namespace calque::backends::minizinc
