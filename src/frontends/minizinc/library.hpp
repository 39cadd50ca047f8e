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
  Legacy,   // of another version or one solver; its body takes the place of each call
  Support,  // becomes a function of the model, and sees the model's operators
};

/// The embedded standard library, `stdlib/minizinc`. It parses a function when its name is first
/// asked for.
///
/// A global has a file of its own. In the other files each item must start a line, and the
/// overloads of a name should stand together. A `var` function serves fixed arguments too. A
/// built-in without a body is a node of the IR (`calls/primitives.hpp`), an intrinsic
/// (`ir/intrinsics.hpp`), or else something that only MiniZinc itself can do.
class Library {
 public:
  struct Function {
    const Tree* tree;
    Origin origin;
    /// Only the library may call it.
    bool isHelper;
  };

  Library();

  const Sources& sources() const { return sources_; }
  /// All overloads of `name`.
  const std::vector<Function>& functions(const std::string& name);
  /// The names that a model may call.
  std::vector<std::string> names() const;

  /// Today's name of a global that MiniZinc 1 named after its type, as `increasing_set`.
  std::optional<std::string> untyped(const std::string& name) const;

  bool isHeader(const std::string& file) const;
  /// Adds the annotations of one solver, before any function is asked for. False if no solver has
  /// such a file.
  bool includeSolverFile(const std::string& file);
  /// The standard files that declare the global `name`.
  std::vector<std::string> headersOf(const std::string& name) const;

 private:
  struct Section {
    Span span;
    Origin origin;
    bool isHelper;
  };

  void index(const std::string& path, Origin origin, bool isHelper = false);
  /// Whether a model may call the global `name`, which might be only a helper of others.
  bool isListed(const std::string& name) const { return headersOf_.contains(name); }

  void readHeaders();
  void load(const Section& section);

  /// Its own, since no message and no node points into the library.
  Sources sources_;
  std::map<std::string, std::vector<Section>> sections_;
  std::set<std::string> solverFiles_;
  std::set<std::string> loaded_;
  std::deque<Syntax> parsed_;
  std::map<std::string, std::vector<Function>> functions_;
  std::set<std::string, std::less<>> headers_;
  std::multimap<std::string, std::string_view> headersOf_;
};

}  // namespace calque::frontends::minizinc
