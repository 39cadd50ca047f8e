#include "backends/prolog/facts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <span>

#include "backends/prolog/text.hpp"
#include "support/text.hpp"

namespace calque::backends::prolog {
namespace {

constexpr std::size_t lineWidth = 100;
/// For the brackets and commas that may follow the last item of a list.
constexpr std::size_t closingRoom = 14;
constexpr std::size_t bodyIndent = 4;
constexpr std::size_t largestGnuClause = 1000;
/// What a part counts as in the clause that mentions it.
constexpr std::size_t weightOfPart = 40;

bool isList(const Datum& datum) { return datum.text.empty(); }

Datum nested(std::span<const ir::Value> indexSets, std::span<const ir::Value> cells) {
  if (indexSets.empty()) return Datum::of(cells.front());
  Datum rows;
  const std::size_t count = indexSets.front().items().size();
  for (std::size_t row = 0; row < count; ++row) {
    const std::size_t length = cells.size() / count;
    rows.items.push_back(nested(indexSets.subspan(1), cells.subspan(row * length, length)));
  }
  return rows;
}

std::size_t sizeOf(const Datum& datum) {
  std::size_t size = 1;
  for (const Datum& item : datum.items) size += sizeOf(item);
  return size;
}

/// Fills lines with the items of a flat list, and gives each row of a nested one a line.
class Writer {
 public:
  std::string text() && { return std::move(text_); }

  void write(const std::string& piece) {
    text_ += piece;
    column_ += characterCount(piece);
  }

  void newLine(std::size_t indent) {
    text_ += "\n" + std::string(indent, ' ');
    column_ = indent;
  }

  void write(const Datum& datum, const std::string& tail = "") {
    if (!isList(datum)) {
      write(datum.text);
      return;
    }
    write("[");
    const std::size_t indent = column_;
    const bool isShort = widthOf(datum) + column_ + closingRoom <= lineWidth;
    for (const Datum& item : datum.items) {
      if (&item != datum.items.data()) {
        write(",");
        const bool fits = column_ + characterCount(item.text) + closingRoom <= lineWidth;
        isShort || (fits && !isList(item)) ? write(" ") : newLine(indent);
      }
      write(item);
    }
    write(tail + "]");
  }

  /// `head` is open; this writes its last argument and closes it.
  void clause(const std::string& head, const Datum& datum, const std::string& tail = "") {
    write(head);
    const bool isShort = widthOf(datum) + column_ + closingRoom <= lineWidth;
    if (!isShort) newLine(bodyIndent);
    write(datum, tail);
    write(")");
  }

 private:
  /// On one line, or else any number beyond the width of a line.
  static std::size_t widthOf(const Datum& datum) {
    std::size_t width = characterCount(datum.text);
    for (auto item = datum.items.begin(); item != datum.items.end() && width <= lineWidth; ++item) {
      width += widthOf(*item) + 2;
    }
    return width;
  }

  std::string text_;
  std::size_t column_ = 0;
};

class Splitter {
 public:
  explicit Splitter(std::string name) : name_(std::move(name)) {}

  std::string text(const Datum& whole) && {
    writer_.write(name_ + "(List) :-");
    endClause({part(whole.items, "List")});
    for (std::size_t number = 1; !pending_.empty(); ++number) {
      writePart(number, pending_.front());
      pending_.pop_front();
    }
    return std::move(writer_).text();
  }

 private:
  /// Puts `items` off to a later clause, and gives the goal that binds `variable` to them.
  std::string part(std::span<const Datum> items, const std::string& variable) {
    pending_.push_back(items);
    return fmt::format("{}({})", partName(++parts_), variable);
  }

  /// Each part is a predicate, since the compiler takes a whole one on its stack. No other name
  /// holds a space.
  std::string partName(std::size_t number) const { return fmt::format("'{} {}'", name_, number); }

  void endClause(const std::vector<std::string>& goals) {
    for (const std::string& goal : goals) {
      if (&goal != goals.data()) writer_.write(",");
      writer_.newLine(bodyIndent);
      writer_.write(goal);
    }
    writer_.write(".");
    writer_.newLine(0);
  }

  void writePart(std::size_t number, std::span<const Datum> items) {
    Datum front;
    std::vector<std::string> goals;
    for (std::size_t used = 0; !items.empty() && used < largestGnuClause;
         items = items.subspan(1)) {
      const std::size_t size = sizeOf(items.front());
      if (size <= largestGnuClause) {
        front.items.push_back(items.front());
      } else {
        front.items.push_back({fmt::format("Row{}", goals.size() + 1)});
        goals.push_back(part(items.front().items, front.items.back().text));
      }
      used += size <= largestGnuClause ? size : weightOfPart;
    }
    if (!items.empty()) goals.push_back(part(items, "Rest"));
    writer_.clause(partName(number) + "(", front, items.empty() ? "" : "|Rest");
    if (!goals.empty()) writer_.write(" :-");
    endClause(goals);
  }

  std::string name_;
  Writer writer_;
  std::deque<std::span<const Datum>> pending_;
  std::size_t parts_ = 0;
};

}  // namespace

Datum Datum::of(const ir::Value& value) {
  using Kind = ir::Value::Kind;
  if (value.kind() == Kind::Array) return nested(value.asArray().indexSets, value.asArray().cells);
  if (value.kind() == Kind::String) return {atomText(value.asString())};
  if (value.kind() != Kind::Set) return {std::to_string(value.asInt())};
  Datum members;
  for (const ir::Value& member : value.items()) members.items.push_back(of(member));
  return members;
}

std::string factText(const Dialect& dialect, const std::string& name, const Datum& datum) {
  if (dialect.is(System::Gnu) && sizeOf(datum) > largestGnuClause) {
    return Splitter(name).text(datum);
  }
  Writer writer;
  writer.clause(name + "(", datum);
  return std::move(writer).text() + ".\n";
}

}  // namespace calque::backends::prolog
