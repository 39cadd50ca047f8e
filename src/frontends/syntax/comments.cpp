#include "frontends/syntax/comments.hpp"

#include <algorithm>

namespace calque::frontends::syntax {
namespace {

constexpr std::string_view blanks = " \t";

std::string_view withoutLeading(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

std::string_view withoutTrailing(std::string_view text, std::string_view characters) {
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

std::vector<std::string_view> linesOf(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.push_back(withoutTrailing(text.substr(start, end - start), blanks));
    start = end + 1;
  }
  return lines;
}

/// Removes the column of stars that decorates `lines`, and the indentation that they share.
void removeMargin(std::span<std::string_view> lines) {
  const bool starred = std::all_of(lines.begin(), lines.end(), [](std::string_view line) {
    return line.empty() || withoutLeading(line, blanks).starts_with('*');
  });
  std::size_t margin = std::string_view::npos;
  for (std::string_view& line : lines) {
    if (starred) line = withoutLeading(withoutLeading(line, blanks), "*");
    margin = std::min(margin, line.find_first_not_of(blanks));
  }
  for (std::string_view& line : lines) line.remove_prefix(std::min(margin, line.size()));
}

std::vector<std::string_view> contentOf(std::string_view comment) {
  if (!comment.starts_with("/*")) {
    comment = withoutTrailing(withoutLeading(comment, comment.substr(0, 1)), blanks);
    return {comment.substr(comment.starts_with(' ') ? 1 : 0)};
  }
  std::vector<std::string_view> lines =
      linesOf(withoutTrailing(withoutLeading(comment.substr(2, comment.size() - 4), "* \t"), "*"));
  removeMargin(std::span(lines).subspan(1));
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  if (!lines.empty() && lines.front().empty()) lines.erase(lines.begin());
  return lines;
}

/// A part of the source that can carry comments, and where they go.
struct Anchor {
  Span span;
  std::vector<std::string>* comments;
};

class Attacher {
 public:
  Attacher(const Sources& sources, std::vector<Anchor> anchors, ir::Model& model)
      : sources_(sources), anchors_(std::move(anchors)), model_(model) {
    std::sort(anchors_.begin(), anchors_.end(),
              [](const Anchor& a, const Anchor& b) { return a.span.begin < b.span.begin; });
  }

  void attach(const Comments& comments) {
    const std::vector<Span>& spans = comments.spans;
    const std::size_t leading = leadingCount(comments);
    for (std::size_t i = 0; i < spans.size(); ++i) {
      std::vector<std::string>& lines = i < leading ? model_.leadingComments : ownerOf(spans[i]);
      if (!lines.empty() && i > 0 && blankLineBetween(spans[i - 1], spans[i].begin)) {
        lines.emplace_back();
      }
      for (const std::string_view line : contentOf(sources_.text(spans[i]))) {
        lines.emplace_back(line);
      }
    }
  }

 private:
  std::string_view between(Span before, std::uint32_t after) const {
    return sources_.text({before.file, before.end, after});
  }

  bool sameLine(Span before, Span after) const {
    return between(before, after.begin).find('\n') == std::string_view::npos;
  }

  bool blankLineBetween(Span before, std::uint32_t after) const {
    const std::string_view gap = between(before, after);
    return gap.find_first_not_of(" \t\n") == std::string_view::npos &&
           gap.find('\n') != gap.rfind('\n');
  }

  /// All comments before the code, except a second block that touches the first item.
  std::size_t leadingCount(const Comments& comments) const {
    const std::vector<Span>& spans = comments.spans;
    std::size_t all = 0;
    while (all < spans.size() && spans[all].begin < comments.startOfCode) ++all;
    for (std::size_t count = all; count > 0; --count) {
      const std::uint32_t next = count == all ? comments.startOfCode : spans[count].begin;
      if (blankLineBetween(spans[count - 1], next)) return count;
    }
    return all;
  }

  std::vector<std::string>& ownerOf(Span comment) const {
    const auto next = std::partition_point(anchors_.begin(), anchors_.end(), [&](const Anchor& a) {
      return a.span.end <= comment.begin;
    });
    if (next != anchors_.end() &&
        (next->span.begin < comment.end || sameLine(comment, next->span))) {
      return *next->comments;
    }
    // Comments are printed before their item, so of several on a line the first takes it.
    auto owner = next;
    while (owner != anchors_.begin() && sameLine(std::prev(owner)->span, comment)) --owner;
    return owner == anchors_.end() ? model_.trailingComments : *owner->comments;
  }

  const Sources& sources_;
  std::vector<Anchor> anchors_;
  ir::Model& model_;
};

}  // namespace

void attachComments(const Sources& sources, const Comments& comments,
                    const std::vector<Span>& itemSpans, const std::vector<Span>& objectiveSpans,
                    ir::Model& model) {
  std::vector<Anchor> anchors;
  anchors.reserve(itemSpans.size() + objectiveSpans.size());
  for (std::size_t i = 0; i < itemSpans.size(); ++i) {
    anchors.push_back({itemSpans[i], &model.items[i].comments});
  }
  for (std::size_t i = 0; i < objectiveSpans.size(); ++i) {
    anchors.push_back({objectiveSpans[i], &model.objectives[i].comments});
  }
  Attacher(sources, std::move(anchors), model).attach(comments);
}

std::string onOneLine(const Sources& sources, const Comments& comments, Span span) {
  std::string line;
  const auto append = [&](std::uint32_t end) {
    for (const std::string_view part : linesOf(sources.text({span.file, span.begin, end}))) {
      if (!line.empty() && !part.empty()) line += ' ';
      line += withoutLeading(part, blanks);
    }
  };
  auto comment = std::partition_point(comments.spans.begin(), comments.spans.end(),
                                      [&](Span each) { return each.begin < span.begin; });
  for (; comment != comments.spans.end() && comment->end <= span.end; ++comment) {
    append(comment->begin);
    span.begin = comment->end;
  }
  append(span.end);
  return line;
}

}  // namespace calque::frontends::syntax
