#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "frontends/minizinc/syntax.hpp"

namespace calque::frontends::minizinc {

/// Where a function is defined.
enum class Origin : std::uint8_t {
  Model,
  Builtin,
  Global,
  Legacy,   // a spelling of another version, whose body takes the place of each call
  Support,  // becomes a function of the model, and sees the model's operators
};

/// The embedded standard library. It parses a function when its name is first asked for.
class Library {
 public:
  struct Function {
    const Tree* tree;
    Origin origin;
  };

  Library();

  const Sources& sources() const { return sources_; }
  /// All overloads of `name`.
  const std::vector<Function>& functions(const std::string& name);
  /// Whether a model may call the global `name`, which might be only a helper of others.
  bool isListed(const std::string& name) const { return headersOf_.contains(name); }
  /// The names that a model may call.
  std::vector<std::string> names() const;

  /// Today's name of a global that MiniZinc 1 named after its type, as `increasing_set`.
  std::optional<std::string> untyped(const std::string& name) const;

  bool isHeader(const std::string& file) const;
  /// The standard files that declare the global `name`.
  std::vector<std::string> headersOf(const std::string& name) const;

 private:
  struct Section {
    Span span;
    Origin origin;
  };

  void index(const std::string& path, Origin origin);
  void readHeaders();
  void load(const Section& section);

  /// Its own, since no message and no node points into the library.
  Sources sources_;
  std::map<std::string, std::vector<Section>> sections_;
  std::set<std::string> loaded_;
  std::deque<Syntax> parsed_;
  std::map<std::string, std::vector<Function>> functions_;
  std::set<std::string, std::less<>> headers_;
  std::multimap<std::string, std::string_view> headersOf_;
};

}  // namespace calque::frontends::minizinc
