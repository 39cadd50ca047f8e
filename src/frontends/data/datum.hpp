#pragma once

#include <string>
#include <variant>
#include <vector>

#include "support/checked.hpp"
#include "support/source.hpp"

namespace calque::frontends::data {

struct Datum;
struct Entry;
struct Null {};
using List = std::vector<Datum>;
/// In the order written, each key once.
using Object = std::vector<Entry>;

/// A value as a data file writes it, before a declared type gives it a meaning. Every reader
/// produces these, so one binder serves all formats.
struct Datum {
  std::variant<Null, bool, Int, double, std::string, List, Object> content;
  Span span;

  template <class Alternative>
  const Alternative* as() const {
    return std::get_if<Alternative>(&content);
  }
};

struct Entry {
  std::string key;
  Span keySpan;
  Datum value;
};

/// Whether a key that names no parameter is there for people or other tools, as `$schema` is.
inline bool isRemark(std::string_view key) { return key.starts_with('_') || key.starts_with('$'); }

}  // namespace calque::frontends::data
