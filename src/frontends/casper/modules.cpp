#include "frontends/casper/modules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <unordered_map>
#include <utility>

#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque::frontends::casper {
namespace {

namespace fs = std::filesystem;

void markBuiltins(Tree& tree) {
  static const std::map<std::string, Builtin> builtins{
      {"builtin_complete", Builtin::Complete},
      {"builtin_bisection", Builtin::Bisection},
      {"builtin_rectangles", Builtin::Rectangles},
      {"builtin_enumerate", Builtin::Enumerate},
      {"builtin_branch_and_bound", Builtin::BranchAndBound},
      {"builtin_minimize_increasing", Builtin::MinimizeIncreasing},
      {"builtin_load", Builtin::Load}};
  if (tree.kind == Kind::Call && builtins.contains(tree[0].text)) {
    tree.kind = Kind::Builtin;
    tree.number = static_cast<Int>(builtins.at(tree[0].text));
    tree.children.erase(tree.children.begin());
  }
  for (Tree& child : tree.children) markBuiltins(child);
}

/// Numbers the names that the outermost chain defines, so that finding one takes no search.
class Numbering {
 public:
  void run(Tree& program) {
    Tree* rest = &program;
    for (Int place = 1; rest->kind == Kind::Let; rest = &rest->children.back()) {
      const std::string& name = rest->children[0].text;
      places_[name] = 0;
      visit(rest->children[1]);
      places_[name] = rest->children[0].number = place++;
    }
    visit(*rest);
  }

 private:
  void visit(Tree& tree) {
    if (tree.kind == Kind::Name) tree.number = places_[tree.text];
    const bool isFunction = tree.kind == Kind::Function;
    const std::size_t names = isFunction ? tree.children.size() - 1 : binds(tree) ? 1 : 0;
    // The list of a quantifier is outside its scope.
    const std::size_t first = binds(tree) && tree.kind != Kind::Let ? 2 : names;
    if (first > names) visit(tree.children[1]);
    std::vector<Int> hidden;
    hidden.reserve(names);
    for (std::size_t i = 0; i < names; ++i)
      hidden.push_back(std::exchange(places_[tree[i].text], 0));
    for (std::size_t i = first; i < tree.children.size(); ++i) visit(tree.children[i]);
    for (std::size_t i = 0; i < names; ++i) places_[tree[i].text] = hidden[i];
  }

  std::unordered_map<std::string, Int> places_;
};

/// The same for all paths of one file.
std::string identityOf(const fs::path& path) {
  std::error_code error;
  const fs::path canonical = fs::weakly_canonical(path, error);
  return (error ? path : canonical).string();
}

class ModuleReader {
 public:
  ModuleReader(Sources& sources, Diagnostics& diagnostics)
      : sources_(sources), diagnostics_(diagnostics) {}

  std::optional<Modules> run(FileId program) && {
    read(program, identityOf(sources_[program].name));
    return failed_ ? std::nullopt : std::optional(std::move(modules_));
  }

 private:
  struct OpenFile {
    std::string identity;
    std::string name;
  };

  const Tree* read(FileId file, const std::string& identity) {
    std::optional<Syntax> syntax = parse(sources_, file, diagnostics_);
    if (!syntax) {
      failed_ = true;
      return done_[identity] = nullptr;
    }
    if (modules_.standardFiles.contains(file)) markBuiltins(syntax->tree);
    if (open_.empty()) Numbering().run(syntax->tree);
    open_.push_back({identity, baseName(sources_[file].name)});
    std::vector<const Tree*> values;
    forEachImport(syntax->tree, [&](const Tree& import) { values.push_back(resolve(import)); });
    open_.pop_back();

    const Tree& tree = modules_.files.emplace_back(std::move(*syntax)).tree;
    auto value = values.begin();
    forEachImport(tree, [&](const Tree& import) { modules_.imported[&import] = *value++; });
    return done_[identity] = &tree;
  }

  template <class Visit>
  static void forEachImport(const Tree& tree, const Visit& visit) {
    if (tree.kind == Kind::Import) visit(tree);
    for (const Tree& child : tree.children) forEachImport(child, visit);
  }

  const Tree* resolve(const Tree& import) {
    const fs::path path = fs::path(sources_[import.span.file].name).parent_path() / import.text;
    std::error_code error;
    const bool isOwn = fs::is_regular_file(path, error);
    const std::optional<std::string_view> standard = standardModule(import.text);
    if (!isOwn && !standard) {
      const std::vector<std::string> names{"enumeration.csp", "optimization.csp", "packing.csp",
                                           "sbml.csp"};
      throw Error(
          import.span,
          fmt::format("there is no file '{}' beside this one, and no such standard module{}",
                      import.text, didYouMean(import.text, names)));
    }
    const std::string identity = isOwn ? identityOf(path) : "<" + import.text + ">";
    if (const auto known = done_.find(identity); known != done_.end()) return known->second;
    checkChain(import, identity);
    if (!isOwn) {
      const FileId file = sources_.add(identity, std::string(*standard));
      modules_.standardFiles.insert(file);
      return read(file, identity);
    }
    return read(load(import, path.string()), identity);
  }

  FileId load(const Tree& import, const std::string& path) {
    try {
      return sources_.add(path, readFile(path));
    } catch (const Error& error) {
      throw Error(import.span, error.what());
    }
  }

  void checkChain(const Tree& import, const std::string& identity) const {
    const auto first = std::find_if(open_.begin(), open_.end(), [&](const OpenFile& file) {
      return file.identity == identity;
    });
    if (first != open_.end()) {
      std::string cycle;
      for (auto file = first; file != open_.end(); ++file) cycle += file->name + " -> ";
      throw Error(import.span, "the imports form a cycle: " + cycle + first->name);
    }
    if (open_.size() > limits().includeDepth) {
      throw Error(import.span,
                  fmt::format("imports are nested more than {} deep; see --max-include-depth",
                              limits().includeDepth));
    }
  }

  Sources& sources_;
  Diagnostics& diagnostics_;
  Modules modules_;
  std::vector<OpenFile> open_;
  std::map<std::string, const Tree*> done_;
  bool failed_ = false;
};

}  // namespace

std::optional<Modules> readModules(Sources& sources, FileId program, Diagnostics& diagnostics) {
  return ModuleReader(sources, diagnostics).run(program);
}

}  // namespace calque::frontends::casper
