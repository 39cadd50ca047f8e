#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "frontends/casper/syntax.hpp"

namespace calque::frontends::casper {

/// A program with all that it imports.
struct Modules {
  /// Each comes after those that it imports, so the program is the last.
  std::deque<Syntax> files;
  /// For each `Import`, the expression of its file.
  std::map<const Tree*, const Tree*> imported;
  std::set<FileId> standardFiles;

  const Syntax& program() const { return files.back(); }
  bool isStandard(const Tree& tree) const { return standardFiles.contains(tree.span.file); }
};

/// Nothing after a syntax error. Throws `Error` at an import that is missing or circular.
std::optional<Modules> readModules(Sources& sources, FileId program, Diagnostics& diagnostics);

/// The text of a file of `stdlib/casper`.
std::optional<std::string_view> standardModule(std::string_view path);

}  // namespace calque::frontends::casper
