#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ir/ids.hpp"
#include "ir/value.hpp"
#include "support/source.hpp"

namespace calque::frontends::data {

struct Datum;
struct Entry;
struct Null {};
/// A MiniZinc expression, which is the text of its datum's span.
struct Formula {
  /// If the model's front end has read it.
  std::optional<ir::ExprId> typed;
};
using List = std::vector<Datum>;
/// In the order written, each key once.
using Object = std::vector<Entry>;

/// A value as a data file writes it, before a declared type gives it a meaning. Every reader
/// produces these, so one binder serves all formats.
struct Datum {
  /// An `ir::Value` is a packed array of numbers, Booleans or sets of integers.
  std::variant<Null, bool, Int, double, std::string, List, Object, Formula, ir::Value> content;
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

/// The value of `key`, if `datum` is an object that has it.
const Datum* memberOf(const Datum& datum, std::string_view key);
/// The content of MiniZinc's `{"set": ...}` or `{"e": ...}`.
const Datum* tagged(const Datum& datum, std::string_view tag);
/// That content, or else `datum` itself.
const Datum& untagged(const Datum& datum, std::string_view tag);

/// A cell of a packed array.
Datum datumOf(const ir::Value& value, Span span);

/// How a member of an enum is spelt, also one that MiniZinc writes as `{"c": CONSTRUCTOR, "e":
/// ARGUMENT}`. `integer` reads the numbers in it.
std::optional<std::string> spellingIn(const Datum& datum,
                                      const std::function<Int(const Datum&)>& integer);

/// Whether a key that names no parameter is there for people or other tools, as `$schema` is.
inline bool isRemark(std::string_view key) { return key.starts_with('_') || key.starts_with('$'); }

}  // namespace calque::frontends::data
