#include "frontends/data/inputs.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "frontends/data/dzn.hpp"
#include "frontends/data/json.hpp"
#include "frontends/syntax/faults.hpp"
#include "support/ascii.hpp"
#include "support/text.hpp"

namespace calque::frontends::data {
namespace {

/// Throws `Error` at the first fault.
Object readFile(const Sources& sources, FileId file, const Ranks& tables) {
  const std::string suffix = suffixOf(sources[file].name);
  // A pipe has no suffix.
  if (suffix.empty() || suffix == ".json") return readJsonFile(sources, file, tables);
  if (suffix == ".dzn") return readDznFile(sources, file);
  throw Error({file},
              "cannot read data from a '" + suffix + "' file; the formats are: .json, .dzn");
}

/// MiniZinc's own -D takes the text of a data file.
std::optional<Object> assignmentsIn(const Sources& sources, FileId file) {
  if (sources[file].text.find(';') == std::string::npos) return std::nullopt;
  try {
    return readDznFile(sources, file);
  } catch (const Error&) {
    return std::nullopt;
  }
}

Span trimmed(const Sources& sources, Span span) {
  while (sources.text(span).starts_with(' ')) ++span.begin;
  while (sources.text(span).ends_with(' ')) --span.end;
  return span;
}

class Collector {
 public:
  explicit Collector(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Overrides what earlier calls read. Among `files`, a name may have only one value.
  void readAll(const std::vector<FileId>& files, const std::function<Object(FileId)>& read) {
    std::map<std::string, Span> given;
    for (const FileId file : files) {
      try {
        for (Entry& entry : read(file)) add(std::move(entry), given);
      } catch (const Error& error) {
        diagnostics_.add(error.diagnostic());
        failed_ = true;
      }
    }
  }

  std::optional<Object> result() && {
    return failed_ ? std::nullopt : std::optional(std::move(entries_));
  }

 private:
  void add(Entry entry, std::map<std::string, Span>& given) {
    const auto [first, isFirst] = given.emplace(entry.key, entry.keySpan);
    if (!isFirst && !isRemark(entry.key)) {
      failed_ = true;
      if (syntax::isFull(diagnostics_)) return;
      diagnostics_.error(entry.keySpan, "'" + entry.key + "' is given twice");
      diagnostics_.note(first->second, "its first value is here");
    }
    const auto [place, isNew] = places_.emplace(entry.key, entries_.size());
    if (isNew) entries_.emplace_back();
    entries_[place->second] = std::move(entry);
  }

  Diagnostics& diagnostics_;
  Object entries_;
  std::map<std::string, std::size_t> places_;
  bool failed_ = false;
};

}  // namespace

std::string suffixOf(std::string_view path) {
  const std::size_t dot = path.find_last_of("./");
  if (dot == std::string_view::npos || path[dot] != '.') return "";
  std::string suffix(path.substr(dot));
  for (char& each : suffix) each = ascii::lowered(each);
  return suffix;
}

std::string missingValues(const std::vector<std::string>& names) {
  const bool several = names.size() > 1;
  return (several ? "no value for the parameters " : "no value for the parameter ") +
         join(names, ", ") + "; give " + (several ? "them" : "it") + " in a data file or with -D";
}

Object readDefinition(const Sources& sources, FileId file) {
  const std::string& text = sources[file].text;
  const auto size = static_cast<std::uint32_t>(text.size());
  const auto equals = static_cast<std::uint32_t>(std::min(text.find('='), text.size()));
  if (equals == 0 || equals == size) throw Error({file, 0, size}, "expected NAME=VALUE");
  const Span name = trimmed(sources, {file, 0, equals});
  const Span value = trimmed(sources, {file, equals + 1, size});
  Entry entry{std::string(sources.text(name)), name};
  try {
    entry.value = readJson(sources, value);
  } catch (const Error&) {
    if (std::optional<Object> entries = assignmentsIn(sources, file)) return std::move(*entries);
    entry.value = {std::string(sources.text(value)), value};
  }
  return {std::move(entry)};
}

std::optional<Object> readInputs(const Sources& sources, const DataInputs& inputs,
                                 Diagnostics& diagnostics, const Ranks& tables) {
  Collector collector(diagnostics);
  collector.readAll(inputs.files, [&](FileId file) { return readFile(sources, file, tables); });
  collector.readAll(inputs.definitions, [&](FileId file) { return readDefinition(sources, file); });
  return std::move(collector).result();
}

}  // namespace calque::frontends::data
