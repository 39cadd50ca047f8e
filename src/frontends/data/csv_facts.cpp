#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "frontends/data/csv.hpp"
#include "frontends/data/fact_readers.hpp"
#include "frontends/syntax/characters.hpp"
#include "support/ascii.hpp"
#include "support/text.hpp"

namespace calque::frontends::data {
namespace {

constexpr std::string_view csvSeparators = ",;\t|";
/// How many lines may stand above the header.
constexpr std::size_t longestTitle = 100;

/// What is left of a name however a person types it.
std::string looseForm(std::string_view name) {
  std::string loose;
  for (; !name.empty(); name.remove_prefix(name.empty() ? 0 : 1)) {
    name = withoutPadding(name);
    if (name.empty() || name.front() == '_') continue;
    loose += ascii::lowered(name.front());
  }
  return loose;
}

/// The places in `names` that `typed` may mean.
std::vector<std::size_t> meaningsOf(std::string_view typed, const std::vector<std::string>& names) {
  const std::string loose = looseForm(typed);
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < names.size(); ++place) {
    if (names[place] == withoutPadding(typed)) return {place};
    if (!loose.empty() && looseForm(names[place]) == loose) places.push_back(place);
  }
  return places;
}

ir::RecordId recordOf(std::string_view path, FileId file, const Facts& facts) {
  std::string_view name = path.substr(path.find_last_of('/') + 1);
  name = name.substr(0, name.find_last_of('.'));
  if (const auto id = facts.withPredicate(name)) return *id;
  std::vector<std::string> names;
  for (const ir::Record& record : facts.model().records) names.push_back(record.name);
  const std::vector<std::size_t> meant = meaningsOf(name, names);
  if (meant.size() == 1) return static_cast<ir::RecordId>(meant.front());
  throw Error({file}, fmt::format("a table is named after its record, but the model has no record "
                                  "'{}'{}",
                                  name, facts.hintOn(name)));
}

bool isInteger(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool isEmpty(const CsvField& field) { return withoutPadding(field.text).empty(); }

class CsvFactReader {
 public:
  CsvFactReader(const Sources& sources, FileId file, Facts& facts)
      : text_(sources[file].text),
        file_(file),
        facts_(facts),
        record_(recordOf(sources[file].name, file, facts)) {
    addLeaves(record_, facts.model().records[record_].name);
  }

  void read() {
    CsvScanner scanner = findHeader();
    header_ = scanner.nextRow().value_or(CsvRow{});
    assignColumns();
    while (const std::optional<CsvRow> row = scanner.nextRow()) {
      if (isBlank(*row)) continue;
      requireShape(*row);
      std::size_t leaf = 0;
      facts_.add(record(record_, *row, leaf));
    }
  }

 private:
  void addLeaves(ir::RecordId id, const std::string& path) {
    for (const Slot& slot : facts_.slotsOf(id, path)) {
      if (const std::optional<ir::RecordId> nested = facts_.recordIn(slot)) {
        addLeaves(*nested, slot.path);
      } else {
        leaves_.push_back(slot);
        titles_.push_back(slot.path.substr(slot.path.find('.') + 1));
      }
    }
  }

  /// How many different leaves the first row names.
  std::size_t fitness(CsvScanner scanner) const {
    std::set<std::size_t> named;
    try {
      for (const CsvField& field : scanner.nextRow().value_or(CsvRow{})) {
        for (const std::size_t leaf : meaningsOf(field.text, titles_)) named.insert(leaf);
      }
    } catch (const Error&) {
      return 0;
    }
    return named.size();
  }

  /// At the first line that names the most leaves, with the separator under which it does.
  CsvScanner findHeader() const {
    std::optional<CsvScanner> best;
    std::size_t mostNamed = 0;
    std::size_t begin = 0;
    for (std::size_t line = 0; line < longestTitle && begin < text_.size(); ++line) {
      for (const char separator : csvSeparators) {
        const CsvScanner scanner(text_, file_, separator, begin);
        if (const std::size_t named = fitness(scanner); named > mostNamed) {
          best = scanner;
          mostNamed = named;
        }
      }
      if (mostNamed == titles_.size()) break;
      begin = std::min(text_.find('\n', begin), text_.size()) + 1;
    }
    if (best) return *best;
    throw Error({file_}, "this table has no header; its first row must be " + join(titles_, ","));
  }

  void assignColumns() {
    std::vector<std::optional<std::size_t>> columns(leaves_.size());
    for (std::size_t column = 0; column < header_.size(); ++column) {
      const CsvField& title = header_[column];
      const std::vector<std::size_t> meant = meaningsOf(title.text, titles_);
      if (meant.size() > 1) {
        throw Error(title.span,
                    fmt::format("'{}' may mean '{}' or '{}'; spell it as the model does",
                                title.text, titles_[meant[0]], titles_[meant[1]]));
      }
      if (!meant.empty() && columns[meant.front()]) {
        throw Error(title.span, "a second column for '" + leaves_[meant.front()].path + "'");
      }
      if (!meant.empty()) columns[meant.front()] = column;
      if (meant.empty() && !isEmpty(title)) {
        facts_.diagnostics().warning(title.span, "the column '" + title.text + "' is ignored");
      }
      isPadded_ = isPadded_ || (!title.isQuoted && withoutPadding(title.text) != title.text);
    }
    for (std::size_t leaf = 0; leaf < leaves_.size(); ++leaf) {
      if (!columns[leaf]) {
        throw Error(header_.front().span,
                    fmt::format("the header has no column for '{}'; it needs {}",
                                leaves_[leaf].path, join(titles_, ",")));
      }
      columns_.push_back(*columns[leaf]);
    }
  }

  /// Empty fields in quotes are strings, if strings fit.
  bool isBlank(const CsvRow& row) const {
    const auto isQuoted = [](const CsvField& field) { return field.isQuoted; };
    const auto isNumber = [](const Slot& leaf) { return leaf.type() == ir::intType; };
    return std::all_of(row.begin(), row.end(), isEmpty) &&
           (std::none_of(row.begin(), row.end(), isQuoted) ||
            std::any_of(leaves_.begin(), leaves_.end(), isNumber));
  }

  void requireShape(const CsvRow& row) const {
    const std::size_t firstUsed = *std::min_element(columns_.begin(), columns_.end());
    for (std::size_t column = firstUsed; column < row.size(); ++column) {
      if ((column < header_.size() && !isEmpty(header_[column])) || isEmpty(row[column])) continue;
      throw Error(row[column].span,
                  "this value is under no title; a value that holds the separator needs quotes");
    }
    for (std::size_t leaf = 0; leaf < leaves_.size(); ++leaf) {
      if (columns_[leaf] < row.size()) continue;
      throw Error(row.back().span, "this row ends before its '" + leaves_[leaf].path + "'");
    }
  }

  ir::Value record(ir::RecordId id, const CsvRow& row, std::size_t& leaf) {
    const ir::Model& model = facts_.model();
    std::vector<ir::Value> parts{tagOf(id)};
    for (const ir::Attribute& attribute : model.records[id].attributes) {
      if (model.types.is(attribute.type, ir::TypeKind::Record)) {
        parts.push_back(record(model.types.recordOf(attribute.type), row, leaf));
      } else {
        parts.push_back(value(leaves_[leaf], row[columns_[leaf]]));
        ++leaf;
      }
    }
    return ir::Value::tuple(std::move(parts));
  }

  ir::Value value(const Slot& slot, const CsvField& field) {
    const std::string_view bare = withoutPadding(field.text);
    const bool mayBeNumber = slot.type() == ir::anyType && !field.isQuoted;
    if (slot.type() == ir::intType || (mayBeNumber && isInteger(bare))) {
      return integer(slot, bare, field.span);
    }
    if (field.isQuoted || bare == field.text) return facts_.string(slot, field.text, field.span);
    // Spaces are layout in a table whose header has them too.
    if (isPadded_) return facts_.string(slot, std::string(bare), field.span);
    if (!std::exchange(warnedOfSpaces_, true)) {
      facts_.diagnostics().warning(
          field.span,
          "the spaces around this value are part of it; put it in quotes if they "
          "should be, or else remove them");
    }
    return facts_.string(slot, field.text, field.span);
  }

  ir::Value integer(const Slot& slot, std::string_view text, Span span) const {
    if (!text.empty() && syntax::plainForm(syntax::firstCharacter(text)) == "-") {
      return integer(slot, "-" + std::string(text.substr(syntax::firstCharacter(text).size())),
                     span);
    }
    if (!isInteger(text)) {
      const bool isNumeral = text.find_first_not_of("0123456789+-.,' ") == std::string_view::npos;
      const char* advice = isNumeral ? "; write it without decimals or grouping" : "";
      throw facts_.mismatch(slot, text.empty() ? "empty" : fmt::format("'{}'{}", text, advice),
                            span);
    }
    if (text.starts_with('+')) text.remove_prefix(1);
    if (const std::optional<Int> number = ascii::integerIn(text))
      return facts_.integer(slot, *number, span);
    throw Error(span, fmt::format("in '{}', this integer is too large", slot.path));
  }

  std::string_view text_;
  FileId file_;
  Facts& facts_;
  ir::RecordId record_;
  /// These three have an entry for each leaf.
  std::vector<Slot> leaves_;
  std::vector<std::string> titles_;
  std::vector<std::size_t> columns_;
  CsvRow header_;
  bool isPadded_ = false;
  bool warnedOfSpaces_ = false;
};

}  // namespace

void readCsvFacts(const Sources& sources, FileId file, Facts& facts) {
  CsvFactReader(sources, file, facts).read();
}

}  // namespace calque::frontends::data
