#include "frontends/data/dzn.hpp"

#include "frontends/data/dzn_arrays.hpp"
#include "frontends/data/dzn_scanner.hpp"
#include "frontends/syntax/characters.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends::data {
namespace {

/// Gives sets and names the forms that they have in JSON.
class DznReader {
 public:
  DznReader(const Sources& sources, Span whole)
      : sources_(sources), whole_(whole), scanner_(sources, whole) {}

  Object read() && {
    Object entries;
    while (!scanner_.atEnd()) {
      if (scanner_.take(";")) continue;
      const std::uint32_t begin = scanner_.place();
      std::optional<std::string> key = scanner_.name();
      if (!key) throw unexpected("the name of a parameter");
      const Span keySpan = scanner_.since(begin);
      if (!scanner_.take("=")) throw unexpected("'=', since a data file holds only assignments");
      if (isAtItemEnd()) throw unexpected("a value");
      entries.push_back({std::move(*key), keySpan, value()});
    }
    return entries;
  }

 private:
  bool isAtItemEnd() const { return scanner_.atEnd() || scanner_.peek() == ';'; }

  Error unexpected(const std::string& wanted) const {
    const Span rest{whole_.file, scanner_.place(), whole_.end};
    const std::string found =
        scanner_.atEnd() ? "the end of the file"
                         : syntax::describeCharacter(syntax::firstCharacter(sources_.text(rest)));
    return {{rest.file, rest.begin, rest.begin}, "expected " + wanted + ", found " + found};
  }

  Datum value() {
    const std::uint32_t begin = scanner_.place();
    for (const auto read : {&DznReader::reshaped, &DznReader::array, &DznReader::cell}) {
      std::optional<Datum> plain = (this->*read)();
      if (plain && isAtItemEnd()) return std::move(*plain);
      scanner_.moveTo(begin);
    }
    // Only a `let` or a `case` has semicolons of its own, and only between braces is there data.
    for (int braces = 0; !scanner_.atEnd() && (braces > 0 || scanner_.peek() != ';');) {
      braces += scanner_.peek() == '{' ? 1 : scanner_.peek() == '}' ? -1 : 0;
      scanner_.skipToken();
    }
    return {Formula{}, scanner_.since(begin)};
  }

  std::optional<ir::Value> packed(std::vector<ir::Value> indexSets = {}) {
    std::optional<PackedArray> found =
        packedArrayAt(sources_, {whole_.file, scanner_.place(), whole_.end}, std::move(indexSets));
    if (!found) return std::nullopt;
    scanner_.moveTo(found->span.end - 1);
    scanner_.take("]");
    return std::move(found->value);
  }

  /// `array2d(1..2, 0..1, [...])` and its kin, with plain numbers throughout.
  std::optional<Datum> reshaped() {
    const std::uint32_t begin = scanner_.place();
    const std::optional<std::string> name = scanner_.name();
    if (!name || !scanner_.take("(")) return std::nullopt;
    std::vector<ir::Value> indexSets;
    while (scanner_.peek() != '[') {
      const std::optional<Int> low = scanner_.integer();
      const std::optional<Int> high =
          low && scanner_.take("..") ? scanner_.integer() : std::nullopt;
      if (!high || !scanner_.take(",") || !checkedSubtract(*high, *low)) return std::nullopt;
      indexSets.push_back(ir::Value::range(*low, *high));
    }
    if (indexSets.empty() || *name != "array" + std::to_string(indexSets.size()) + "d") {
      return std::nullopt;
    }
    std::optional<ir::Value> cells = packed(std::move(indexSets));
    if (!cells || !scanner_.take(")")) return std::nullopt;
    return Datum{std::move(*cells), scanner_.since(begin)};
  }

  std::optional<Datum> array() {
    const std::uint32_t begin = scanner_.place();
    if (scanner_.peek() != '[') return std::nullopt;
    if (std::optional<ir::Value> cells = packed()) {
      return Datum{std::move(*cells), scanner_.since(begin)};
    }
    if (!scanner_.take("[|")) {
      scanner_.take("[");
      std::optional<Datum> list = cellsUpTo(']');
      if (!list || !scanner_.take("]")) return std::nullopt;
      // A list that names parameters is parsed again, from its span.
      list->span = scanner_.since(begin);
      return list;
    }
    List rows;
    while (!scanner_.take("|]")) {
      if (!rows.empty() && !scanner_.take("|")) return std::nullopt;
      if (scanner_.take("|]")) break;
      std::optional<Datum> row = cellsUpTo('|');
      if (!row || row->as<List>()->empty()) return std::nullopt;
      rows.push_back(std::move(*row));
    }
    return Datum{std::move(rows), scanner_.since(begin)};
  }

  std::optional<Datum> cellsUpTo(char close) {
    const std::uint32_t begin = scanner_.place();
    List cells;
    while (scanner_.peek() != close) {
      std::optional<Datum> each = cell();
      if (!each || (!scanner_.take(",") && scanner_.peek() != close)) return std::nullopt;
      cells.push_back(std::move(*each));
    }
    const Span span = cells.empty() ? Span{whole_.file, begin, begin} : scanner_.since(begin);
    return Datum{std::move(cells), span};
  }

  static Datum setOf(Datum members, Span span) {
    return {Object{{"set", span, std::move(members)}}, span};
  }

  std::optional<Datum> cell() {
    const std::uint32_t begin = scanner_.place();
    if (scanner_.take("{")) {
      List members;
      while (!scanner_.take("}")) {
        std::optional<Datum> member = scalar();
        if (!member || (!scanner_.take(",") && scanner_.peek() != '}')) return std::nullopt;
        members.push_back(std::move(*member));
      }
      return setOf({std::move(members), scanner_.since(begin)}, scanner_.since(begin));
    }
    std::optional<Datum> low = scalar();
    if (!low || low->as<Int>() == nullptr || !scanner_.take("..")) return low;
    std::optional<Datum> high = scalar();
    if (!high || high->as<Int>() == nullptr) return std::nullopt;
    const Span span = scanner_.since(begin);
    return setOf({List{{List{std::move(*low), std::move(*high)}, span}}, span}, span);
  }

  std::optional<Datum> scalar() {
    const std::uint32_t begin = scanner_.place();
    if (const std::optional<ir::Value> value = scanner_.scalar()) {
      return datumOf(*value, scanner_.since(begin));
    }
    std::optional<std::string> text = scanner_.peek() == '"' ? scanner_.string() : scanner_.name();
    if (!text) return std::nullopt;
    return Datum{std::move(*text), scanner_.since(begin)};
  }

  const Sources& sources_;
  Span whole_;
  DznScanner scanner_;
};

}  // namespace

Object readDznFile(const Sources& sources, FileId file) {
  return DznReader(sources, {file, 0, static_cast<std::uint32_t>(sources[file].text.size())})
      .read();
}

}  // namespace calque::frontends::data
