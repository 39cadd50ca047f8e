#pragma once

#include <memory>
#include <string>
#include <vector>

namespace calque {

/// Text with the places where it may break, after Wadler's "A prettier printer".
class Doc {
 public:
  Doc() = default;
  /// `text` holds no line end.
  Doc(std::string text);
  Doc(const char* text) : Doc(std::string(text)) {}

  /// A space, or a line end if the enclosing group does not fit.
  static Doc line();
  /// Nothing, or a line end if the enclosing group does not fit.
  static Doc softLine();
  /// Always a line end; breaks every group around it.
  static Doc hardLine();
  static Doc concat(std::vector<Doc> parts);
  /// On one line if it fits; else all of its own lines break.
  static Doc group(Doc body);
  /// Lines of `body` are indented by `columns` more.
  static Doc nest(int columns, Doc body);
  /// Lines of `body` start in the column where it starts.
  static Doc align(Doc body);

  static Doc join(const std::vector<Doc>& parts, const Doc& separator);
  /// Like a paragraph: after each `separator` comes `gap`, which breaks only if the next part does
  /// not fit.
  static Doc fill(const std::vector<Doc>& parts, const Doc& separator, const Doc& gap = line());

  bool empty() const { return !node_; }
  std::string render(int width = 100) const;

  friend Doc operator+(Doc left, Doc right) { return concat({std::move(left), std::move(right)}); }

 private:
  struct Node;
  class Renderer;
  explicit Doc(Node node);

  std::shared_ptr<const Node> node_;
};

}  // namespace calque
