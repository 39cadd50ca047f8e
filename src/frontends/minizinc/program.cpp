#include "frontends/minizinc/program.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::minizinc {
namespace {

namespace fs = std::filesystem;

bool isFile(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

/// Whether no blank line parts two items.
bool isAdjacent(std::string_view text, Span before, Span after) {
  const std::string_view gap = text.substr(0, after.begin);
  for (std::size_t end = gap.find('\n', before.end); end != std::string_view::npos;
       end = gap.find('\n', end + 1)) {
    if (text[text.find_first_not_of(" \t", end + 1)] == '\n') return false;
  }
  return true;
}

bool endsInComment(std::string_view text, Span item) {
  const std::size_t next = text.find_first_not_of("; \t", item.end);
  return next != std::string_view::npos && text[next] == '%';
}

/// `annotation a;` with `a = ...;` elsewhere declares a value.
void declareAssignedAnnotations(std::vector<Item>& items) {
  std::set<std::string_view> assigned;
  for (const Item& item : items) {
    if (item.tree.kind == Kind::Assignment) assigned.insert(item.tree.text);
  }
  for (Item& item : items) {
    Tree& tree = item.tree;
    if (tree.kind == Kind::Function && tree[TypePart].text == "ann" &&
        tree[ParametersPart].children.empty() && assigned.contains(tree.text)) {
      tree.kind = Kind::Declaration;
    }
  }
}

class ProgramReader {
 public:
  ProgramReader(const Request& request, Library& library, Diagnostics& diagnostics)
      : request_(request), library_(library), diagnostics_(diagnostics) {}

  std::optional<Program> read() && {
    isNew(request_.sources[request_.file].name);
    add(request_.file, 0);
    program_.trailingComments = std::move(pending_);
    declareAssignedAnnotations(program_.items);
    return isSound_ ? std::optional(std::move(program_)) : std::nullopt;
  }

 private:
  void add(FileId file, std::size_t depth) {
    const std::string_view text = request_.sources[file].text;
    const auto size = static_cast<std::uint32_t>(text.size());
    std::optional<Syntax> syntax = parseItems(request_.sources, {file, 0, size}, diagnostics_);
    isSound_ = isSound_ && syntax;
    if (!syntax) return;

    ir::Model commented;
    std::vector<Span> spans;
    spans.reserve(syntax->items.size());
    for (const Item& item : syntax->items) spans.push_back(item.span);
    commented.items.resize(spans.size());
    syntax::attachComments(request_.sources, syntax->comments, spans, {}, commented);
    std::vector<std::string>& opening = depth == 0 ? program_.leadingComments : pending_;
    opening = joined(std::move(opening), commented.leadingComments);

    for (std::size_t i = 0; i < spans.size(); ++i) {
      Item& item = syntax->items[i];
      pending_ = joined(std::move(pending_), commented.items[i].comments);
      if (item.tree.kind == Kind::Include) {
        include(item.tree, depth + 1);
      } else {
        item.blank.comments = std::exchange(pending_, {});
        item.blank.isAdjacent = i > 0 && isAdjacent(text, spans[i - 1], spans[i]);
        item.blank.endsInComment = endsInComment(text, spans[i]);
        program_.items.push_back(std::move(item));
      }
    }
    pending_ = joined(std::move(pending_), commented.trailingComments);
  }

  void include(const Tree& item, std::size_t depth) {
    try {
      const std::optional<fs::path> path = find(item);
      if (!path || !isNew(*path)) return;
      if (depth > limits().includeDepth) {
        throw Error(item.span, fmt::format("files include one another more than {} deep; "
                                           "--max-include-depth allows more",
                                           limits().includeDepth));
      }
      add(request_.sources.add(path->string(), readFile(path->string())), depth);
    } catch (const Error& error) {
      const Span span = error.diagnostic().span;
      diagnostics_.error(span.file == FileId::None ? item.span : span, error.what());
      isSound_ = false;
    }
  }

  /// Nothing for a standard file. As in MiniZinc, those hide the files beside the model.
  std::optional<fs::path> find(const Tree& item) {
    for (const std::string& folder : request_.includePaths) {
      if (fs::path path = fs::path(folder) / item.text; isFile(path)) return path;
    }
    if (library_.isHeader(item.text)) {
      program_.headers.insert(item.text);
      return std::nullopt;
    }
    for (const FileId file : {item.span.file, request_.file}) {
      fs::path path = fs::path(request_.sources[file].name).parent_path() / item.text;
      if (isFile(path)) return path;
    }
    // A model may bring its own copy of a solver's file.
    if (library_.includeSolverFile(item.text)) return std::nullopt;
    throw Error(item.span, fmt::format("cannot find '{}' beside this file or in the standard "
                                       "library; -I names a further folder",
                                       item.text));
  }

  bool isNew(const fs::path& path) {
    std::error_code ignored;
    return seen_.insert(fs::weakly_canonical(fs::absolute(path, ignored), ignored)).second;
  }

  const Request& request_;
  Library& library_;
  Diagnostics& diagnostics_;
  Program program_;
  std::set<fs::path> seen_;
  /// Comments that wait for the next item.
  std::vector<std::string> pending_;
  bool isSound_ = true;
};

}  // namespace

std::optional<Program> readProgram(const Request& request, Library& library,
                                   Diagnostics& diagnostics) {
  return ProgramReader(request, library, diagnostics).read();
}

}  // namespace calque::frontends::minizinc
