#include "frontends/minizinc/library.hpp"

#include <algorithm>
#include <stdexcept>

namespace calque::frontends::minizinc {

/// The file at `path` in `stdlib/minizinc`. The build writes this function.
std::optional<std::string_view> libraryFile(std::string_view path);

namespace {

/// Takes what comes before the next `separator` off `text`, and the separator too.
std::string_view takeUpTo(std::string_view& text, char separator) {
  const std::string_view front = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(front.size() + 1, text.size()));
  return front;
}

/// The name of the function whose item starts `line`, if one does.
std::string_view nameDefinedBy(std::string_view line) {
  const std::string_view keyword = takeUpTo(line, ' ');
  if (keyword == "function") {
    line.remove_prefix(line.find(": ") + 2);
  } else if (keyword != "predicate" && keyword != "test" && keyword != "annotation") {
    return {};
  }
  if (line.starts_with('\'')) return line.substr(1, line.find('\'', 1) - 1);
  return line.substr(0, line.find_first_of("( ;"));
}

}  // namespace

Library::Library() {
  for (const char* topic :
       {"logic", "comparisons", "arithmetic", "conversions", "options", "sets", "enums", "arrays",
        "reflection", "assertions", "strings", "random", "search", "annotations", "flatzinc"}) {
    index(std::string("builtins/") + topic + ".mzn", Origin::Builtin);
  }
  index("builtins/helpers.mzn", Origin::Builtin, /*isHelper=*/true);
  index("legacy.mzn", Origin::Legacy);
  index("support.mzn", Origin::Support, /*isHelper=*/true);
  readHeaders();
}

/// Each item of these files starts a line, so finding them needs no parser.
void Library::index(const std::string& path, Origin origin, bool isHelper) {
  const FileId file = sources_.add(path, std::string(*libraryFile(path)));
  const std::string_view whole = sources_[file].text;
  std::string_view current;
  Section* section = nullptr;
  for (std::string_view rest = whole; !rest.empty();) {
    const auto begin = static_cast<std::uint32_t>(whole.size() - rest.size());
    const std::string_view line = takeUpTo(rest, '\n');
    if (const std::string_view name = nameDefinedBy(line); !name.empty() && name != current) {
      current = name;
      section =
          &sections_[std::string(name)].emplace_back(Section{{file, begin}, origin, isHelper});
    }
    if (section != nullptr && !line.starts_with('%')) {
      section->span.end = begin + static_cast<std::uint32_t>(line.size());
    }
  }
}

void Library::readHeaders() {
  for (const char* header :
       {"globals.mzn", "stdlib.mzn", "flatzinc_builtins.mzn", "nosets.mzn", "ide/vis.mzn"}) {
    headers_.emplace(header);
  }
  for (std::string_view rest = *libraryFile("headers.txt"); !rest.empty();) {
    std::string_view line = takeUpTo(rest, '\n');
    const std::string_view header = takeUpTo(line, ':');
    headers_.emplace(header);
    while (!line.empty()) {
      const std::string_view name = takeUpTo(line, ' ');
      if (!name.empty()) headersOf_.emplace(name, header);
    }
  }
}

void Library::load(const Section& section) {
  Diagnostics diagnostics;
  std::optional<Syntax> syntax = parseItems(sources_, section.span, diagnostics);
  if (!syntax) throw std::logic_error(render(diagnostics.all().front(), sources_));
  for (const Item& item : parsed_.emplace_back(std::move(*syntax)).items) {
    if (item.tree.kind != Kind::Function) continue;
    functions_[item.tree.text].push_back({&item.tree, section.origin, section.isHelper});
  }
}

const std::vector<Library::Function>& Library::functions(const std::string& name) {
  if (loaded_.insert(name).second) {
    if (const auto sections = sections_.find(name); sections != sections_.end()) {
      for (const Section& section : sections->second) load(section);
    }
    const std::string path = "globals/" + name + ".mzn";
    if (const std::optional<std::string_view> text = libraryFile(path)) {
      const FileId file = sources_.add(path, std::string(*text));
      load({{file, 0, static_cast<std::uint32_t>(sources_[file].text.size())},
            Origin::Global,
            !isListed(name)});
    }
  }
  return functions_[name];
}

bool Library::isHeader(const std::string& file) const {
  constexpr std::string_view suffix = ".mzn";
  return headers_.contains(file) ||
         (file.ends_with(suffix) && untyped(file.substr(0, file.size() - suffix.size())));
}

bool Library::includeSolverFile(const std::string& file) {
  const std::string path = "solvers/" + file;
  if (!libraryFile(path)) return false;
  if (solverFiles_.insert(file).second) index(path, Origin::Legacy);
  return true;
}

std::optional<std::string> Library::untyped(const std::string& name) const {
  for (const std::string_view suffix : {"_int", "_bool", "_float", "_set"}) {
    if (!name.ends_with(suffix)) continue;
    std::string stem = name.substr(0, name.size() - suffix.size());
    if (isListed(stem) && !isListed(name)) return stem;
  }
  return std::nullopt;
}

std::vector<std::string> Library::names() const {
  std::vector<std::string> all;
  all.reserve(sections_.size() + headersOf_.size());
  for (const auto& [name, sections] : sections_) {
    if (!sections.front().isHelper) all.push_back(name);
  }
  for (const auto& entry : headersOf_) all.push_back(entry.first);
  return all;
}

std::vector<std::string> Library::headersOf(const std::string& name) const {
  std::vector<std::string> files;
  const auto [first, last] = headersOf_.equal_range(name);
  for (auto each = first; each != last; ++each) files.emplace_back(each->second);
  return files;
}

}  // namespace calque::frontends::minizinc
