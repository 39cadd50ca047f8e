#include "support/layout.hpp"

#include <algorithm>
#include <cstdint>
#include <ranges>

#include "support/text.hpp"

namespace calque {

struct Doc::Node {
  enum class Kind : std::uint8_t { Text, Line, HardLine, Concat, Group, Nest, Align };

  Kind kind = Kind::Text;
  /// Of a line: what it is when it does not break.
  std::string text;
  std::vector<Doc> parts;
  int indent = 0;
};

class Doc::Renderer {
 public:
  explicit Renderer(int width) : width_(width) {}

  std::string run(const Doc& doc) {
    pushAll(pending_, {doc}, 0, false);
    while (!pending_.empty()) {
      const Task task = pending_.back();
      pending_.pop_back();
      perform(task);
    }
    return std::move(output_);
  }

 private:
  struct Task {
    const Node* node;
    int indent;
    bool flat;
  };

  static int widthOf(const std::string& text) { return static_cast<int>(characterCount(text)); }

  static void pushAll(std::vector<Task>& tasks, const std::vector<Doc>& parts, int indent,
                      bool flat) {
    for (const auto& part : std::views::reverse(parts)) {
      if (!part.empty()) tasks.push_back({part.node_.get(), indent, flat});
    }
  }

  void perform(const Task& task) {
    const Node& node = *task.node;
    switch (node.kind) {
      case Node::Kind::Text: write(node.text); break;
      case Node::Kind::Line: task.flat ? write(node.text) : breakLine(task.indent); break;
      case Node::Kind::HardLine: breakLine(task.indent); break;
      case Node::Kind::Concat:
      case Node::Kind::Nest:
        pushAll(pending_, node.parts, task.indent + node.indent, task.flat);
        break;
      case Node::Kind::Align: pushAll(pending_, node.parts, column_, task.flat); break;
      case Node::Kind::Group:
        pushAll(pending_, node.parts, task.indent, task.flat || fits(node));
        break;
    }
  }

  /// Whether `group` fits unbroken, together with what follows up to the next possible break.
  bool fits(const Node& group) const {
    std::vector<Task> tasks{{&group, 0, true}};
    std::size_t following = pending_.size();
    for (int room = width_ - column_; room >= 0;) {
      if (tasks.empty()) {
        if (following == 0) return true;
        tasks.push_back(pending_[--following]);
      }
      const Task task = tasks.back();
      tasks.pop_back();
      if (task.node->kind == Node::Kind::HardLine) return !task.flat;
      if (task.node->kind == Node::Kind::Line && !task.flat) return true;
      room -= widthOf(task.node->text);
      pushAll(tasks, task.node->parts, 0, task.flat);
    }
    return false;
  }

  void write(const std::string& text) {
    output_ += text;
    column_ += widthOf(text);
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
  if (!text.empty()) *this = Doc(Node{.text = std::move(text)});
}

Doc Doc::line() { return Doc(Node{Node::Kind::Line, " "}); }
Doc Doc::softLine() { return Doc(Node{Node::Kind::Line}); }
Doc Doc::hardLine() { return Doc(Node{Node::Kind::HardLine}); }
Doc Doc::group(Doc body) { return Doc(Node{Node::Kind::Group, "", {std::move(body)}}); }
Doc Doc::align(Doc body) { return Doc(Node{Node::Kind::Align, "", {std::move(body)}}); }

Doc Doc::nest(int columns, Doc body) {
  return Doc(Node{Node::Kind::Nest, "", {std::move(body)}, columns});
}

Doc Doc::concat(std::vector<Doc> parts) {
  std::erase_if(parts, [](const Doc& part) { return part.empty(); });
  return parts.empty() ? Doc() : Doc(Node{Node::Kind::Concat, "", std::move(parts)});
}

Doc Doc::join(const std::vector<Doc>& parts, const Doc& separator) {
  std::vector<Doc> joined;
  for (const Doc& part : parts) {
    if (!joined.empty()) joined.push_back(separator);
    joined.push_back(part);
  }
  return concat(std::move(joined));
}

Doc Doc::fill(const std::vector<Doc>& parts, const Doc& separator, const Doc& gap) {
  std::vector<Doc> filled;
  for (const Doc& part : parts) {
    if (filled.empty()) {
      filled.push_back(group(part));
    } else {
      filled.push_back(separator);
      filled.push_back(group(gap + group(part)));
    }
  }
  return concat(std::move(filled));
}

std::string Doc::render(int width) const { return Renderer(width).run(*this); }

}  // namespace calque
