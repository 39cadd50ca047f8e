#include "support/layout.hpp"

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <span>

#include "support/text.hpp"

namespace calque {
namespace {

/// Wider than any page. Widths stop here, so that their sums cannot overflow.
constexpr int tooWide = 1 << 28;

int widthOfBoth(int left, int right) { return std::min(left + right, tooWide); }

}  // namespace

struct Doc::Node {
  enum class Kind : std::uint8_t { Text, Line, HardLine, Concat, Group, Nest, Align, Fill };

  /// All that the choice of line ends needs to know of a document.
  struct Widths {
    /// On one line.
    int flat = 0;
    /// Up to the first place where it may break.
    int lead = 0;
    bool mayBreak = false;

    void append(const Widths& next) {
      flat = widthOfBoth(flat, next.flat);
      lead = leadBefore(next.lead);
      mayBreak = mayBreak || next.mayBreak;
    }

    /// The lead of this together with a text whose lead is `trail`.
    int leadBefore(int trail) const { return mayBreak ? lead : widthOfBoth(lead, trail); }
  };

  static Widths widthsOf(const Doc& doc) { return doc.empty() ? Widths{} : doc.node_->widths; }

  static Doc around(Kind kind, Doc body, int indent = 0) {
    Node node{kind, widthsOf(body), indent};
    node.parts.push_back(std::move(body));
    return Doc(std::move(node));
  }

  Kind kind = Kind::Text;
  Widths widths;
  int indent = 0;
  /// Of a line: what it is when it does not break.
  std::string text;
  /// Those of a fill start with its separator and its gap.
  std::vector<Doc> parts;
};

class Doc::Renderer {
 public:
  explicit Renderer(int width) : width_(width) {}

  std::string run(const Doc& doc) {
    Task whole;
    push(doc, whole);
    while (!pending_.empty()) {
      const Task task = pending_.back();
      pending_.pop_back();
      perform(task);
    }
    return std::move(output_);
  }

 private:
  enum class Mode : std::uint8_t { Broken, Flat, FlatIfItFits };

  struct Task {
    const Node* node = nullptr;
    int indent = 0;
    /// The width of what follows, up to the next possible break.
    int trail = 0;
    Mode mode = Mode::Broken;
  };

  /// Puts `doc` before all that is pending, and readies `place` for what comes before it.
  void push(const Doc& doc, Task& place) {
    if (doc.empty()) return;
    place.node = doc.node_.get();
    pending_.push_back(place);
    place.trail = place.node->widths.leadBefore(place.trail);
  }

  bool fits(const Task& task) const {
    return widthOfBoth(task.node->widths.flat, task.trail) <= width_ - column_;
  }

  void perform(Task task) {
    const Node& node = *task.node;
    if (task.mode == Mode::FlatIfItFits || (task.mode == Mode::Broken && isGroup(node))) {
      task.mode = fits(task) ? Mode::Flat : Mode::Broken;
    }
    switch (node.kind) {
      case Node::Kind::Text: return write(node);
      case Node::Kind::Line: return task.mode == Mode::Flat ? write(node) : breakLine(task.indent);
      case Node::Kind::HardLine: return breakLine(task.indent);
      case Node::Kind::Fill: return pushFill(node, task);
      case Node::Kind::Align: task.indent = column_; break;
      case Node::Kind::Nest: task.indent += node.indent; break;
      case Node::Kind::Concat:
      case Node::Kind::Group: break;
    }
    for (const Doc& part : std::views::reverse(node.parts)) push(part, task);
  }

  static bool isGroup(const Node& node) { return node.kind == Node::Kind::Group; }

  /// Each part is a group, and so is each gap together with the part after it.
  void pushFill(const Node& fill, Task place) {
    const Mode outer = place.mode;
    const Mode grouped = outer == Mode::Flat ? outer : Mode::FlatIfItFits;
    const std::span<const Doc> parts = std::span(fill.parts).subspan(2);
    for (const Doc& part : std::views::reverse(parts)) {
      Task gap{nullptr, place.indent, widthOfBoth(Node::widthsOf(part).flat, place.trail), grouped};
      place.mode = grouped;
      push(part, place);
      if (&part == parts.data()) return;
      push(fill.parts[1], gap);
      place.trail = Node::widthsOf(fill.parts[1]).leadBefore(place.trail);
      place.mode = outer;
      push(fill.parts[0], place);
    }
  }

  void write(const Node& node) {
    output_ += node.text;
    column_ = widthOfBoth(column_, node.widths.flat);
  }

  void breakLine(int indent) {
    // Without a limit, the text of a deep formula would grow with the square of its depth.
    constexpr int deepestIndent = 48;
    indent = std::min(indent, deepestIndent);
    while (output_.ends_with(' ')) output_.pop_back();
    output_ += '\n';
    output_.append(static_cast<std::size_t>(indent), ' ');
    column_ = indent;
  }

  int width_;
  int column_ = 0;
  std::vector<Task> pending_;
  std::string output_;
};

Doc::Doc(Node node) : node_(std::make_shared<const Node>(std::move(node))) {}

Doc::Doc(std::string text) {
  if (text.empty()) return;
  const auto width = static_cast<int>(std::min<std::size_t>(characterCount(text), tooWide));
  *this = Doc(Node{.widths = {width, width}, .text = std::move(text)});
}

Doc Doc::line() {
  static const Doc shared(Node{.kind = Node::Kind::Line, .widths = {1, 0, true}, .text = " "});
  return shared;
}

Doc Doc::softLine() {
  static const Doc shared(Node{Node::Kind::Line, {0, 0, true}});
  return shared;
}

Doc Doc::hardLine() {
  static const Doc shared(Node{Node::Kind::HardLine, {tooWide, 0, true}});
  return shared;
}

Doc Doc::group(Doc body) { return Node::around(Node::Kind::Group, std::move(body)); }
Doc Doc::align(Doc body) { return Node::around(Node::Kind::Align, std::move(body)); }

Doc Doc::nest(int columns, Doc body) {
  return Node::around(Node::Kind::Nest, std::move(body), columns);
}

Doc Doc::concat(std::vector<Doc> parts) {
  std::erase_if(parts, [](const Doc& part) { return part.empty(); });
  if (parts.size() <= 1) return parts.empty() ? Doc() : std::move(parts.front());
  Node node{.kind = Node::Kind::Concat, .parts = std::move(parts)};
  for (const Doc& part : node.parts) node.widths.append(part.node_->widths);
  return Doc(std::move(node));
}

Doc Doc::join(const std::vector<Doc>& parts, const Doc& separator) {
  std::vector<Doc> joined;
  joined.reserve(2 * parts.size());
  for (const Doc& part : parts) {
    if (!joined.empty()) joined.push_back(separator);
    joined.push_back(part);
  }
  return concat(std::move(joined));
}

Doc Doc::fill(const std::vector<Doc>& parts, const Doc& separator, const Doc& gap) {
  if (parts.empty()) return {};
  Node node{Node::Kind::Fill};
  node.parts.reserve(parts.size() + 2);
  node.parts.push_back(separator);
  node.parts.push_back(gap);
  Node::Widths between = Node::widthsOf(separator);
  between.append(Node::widthsOf(gap));
  for (const Doc& part : parts) {
    if (&part != parts.data()) node.widths.append(between);
    node.widths.append(Node::widthsOf(part));
    node.parts.push_back(part);
  }
  return Doc(std::move(node));
}

std::string Doc::render(int width) const { return Renderer(width).run(*this); }

}  // namespace calque
