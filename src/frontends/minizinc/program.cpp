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

class ProgramReader {
 public:
  ProgramReader(const Request& request, const Library& library, Diagnostics& diagnostics)
      : request_(request), library_(library), diagnostics_(diagnostics) {}

  std::optional<Program> read() && {
    isNew(request_.sources[request_.file].name);
    add(request_.file, 0);
    program_.trailingComments = std::move(pending_);
    return isSound_ ? std::optional(std::move(program_)) : std::nullopt;
  }

 private:
  void add(FileId file, std::size_t depth) {
    const auto size = static_cast<std::uint32_t>(request_.sources[file].text.size());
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
        item.comments = std::exchange(pending_, {});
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
      if (const fs::path path = fs::path(folder) / item.text; isFile(path)) return path;
    }
    if (library_.isHeader(item.text)) {
      program_.headers.insert(item.text);
      return std::nullopt;
    }
    for (const FileId file : {item.span.file, request_.file}) {
      const fs::path path = fs::path(request_.sources[file].name).parent_path() / item.text;
      if (isFile(path)) return path;
    }
    throw Error(item.span, fmt::format("cannot find '{}' beside this file or in the standard "
                                       "library; -I names a further folder",
                                       item.text));
  }

  bool isNew(const fs::path& path) {
    std::error_code ignored;
    return seen_.insert(fs::weakly_canonical(fs::absolute(path, ignored), ignored)).second;
  }

  const Request& request_;
  const Library& library_;
  Diagnostics& diagnostics_;
  Program program_;
  std::set<fs::path> seen_;
  /// Comments that wait for the next item.
  std::vector<std::string> pending_;
  bool isSound_ = true;
};

}  // namespace

std::optional<Program> readProgram(const Request& request, const Library& library,
                                   Diagnostics& diagnostics) {
  return ProgramReader(request, library, diagnostics).read();
}

}  // namespace calque::frontends::minizinc
