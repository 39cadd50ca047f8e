#include "backends/minizinc/message.hpp"

#include <utility>

#include "backends/minizinc/syntax.hpp"

namespace calque::backends::minizinc {

Message::Message(std::string text) : pieces_{{Kind::Text, std::move(text)}} {}

Message operator+(Message left, const Message& right) {
  left.pieces_.insert(left.pieces_.end(), right.pieces_.begin(), right.pieces_.end());
  return left;
}

std::vector<Doc> Message::strings() const {
  // A literal cannot be broken over lines.
  constexpr std::size_t longestLiteral = 70;
  constexpr std::size_t longestValue = 50;
  if (pieces_.size() == 1 && pieces_.front().kind == Kind::Value)
    return {"show(" + pieces_.front().expression + ")"};
  std::vector<Doc> strings;
  std::string literal;
  const auto endLiteral = [&] {
    if (!literal.empty()) strings.emplace_back('"' + std::exchange(literal, {}) + '"');
  };
  const auto append = [&](const std::string& text) {
    if (literal.size() + text.size() > longestLiteral) endLiteral();
    literal += text;
  };
  for (const auto& [kind, text, expression] : pieces_) {
    if (kind == Kind::Text) {
      const std::string quoted = stringLiteral(text);
      append(quoted.substr(1, quoted.size() - 2));
    } else if (const std::string value = kind == Kind::Value ? expression.render() : "";
               !value.empty() && value.size() <= longestValue) {
      append("\\(" + value + ")");
    } else {
      endLiteral();
      strings.push_back(kind == Kind::Value ? "show(" + expression + ")" : expression);
    }
  }
  endLiteral();
  return strings;
}

}  // namespace calque::backends::minizinc
