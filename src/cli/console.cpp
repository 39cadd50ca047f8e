#include "console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "json.hpp"

namespace calque::cli {
namespace {

constexpr std::string_view clearLine = "\r\x1B[K";

struct Style {
  std::string_view label;
  std::string_view colour;
};

Style styleOf(Message::Level level) {
  switch (level) {
    case Message::Level::Error: break;
    case Message::Level::Warning: return {"warning", "1;35"};
    case Message::Level::Note: return {"note", "1;36"};
  }
  return {"error", "1;31"};
}

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool isTerminal(int descriptor) { return isatty(descriptor) != 0 && environment("TERM") != "dumb"; }

std::string inJson(const Message& message) {
  std::string text = fmt::format(R"({{"severity": "{}", "message": {})",
                                 styleOf(message.level).label, jsonString(message.text));
  if (!message.file.empty()) text += ", \"file\": " + jsonString(message.file);
  if (message.line > 0) {
    text += fmt::format(R"(, "line": {}, "column": {}, "endLine": {}, "endColumn": {})",
                        message.line, message.column, message.endLine, message.endColumn);
  }
  return text + "}\n";
}

std::string inColour(const Message& message) {
  const auto [label, colour] = styleOf(message.level);
  const std::string_view text = message.rendered;
  const std::size_t place = text.find(fmt::format(": {}: ", label), message.file.size());
  if (place == std::string_view::npos) return message.rendered;
  const std::string head =
      painted("1", text.substr(0, place + 2)) + painted(colour, fmt::format("{}:", label));
  const std::string_view rest = text.substr(place + label.size() + 3);
  if (message.line == 0) return head + std::string(rest);
  const std::size_t caret = rest.rfind('^');
  return fmt::format("{}{}{}\n", head, rest.substr(0, caret),
                     painted("1;32", rest.substr(caret, rest.size() - caret - 1)));
}

void put(const std::string& text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace

bool wantsColour(int descriptor) {
  return isTerminal(descriptor) && environment("NO_COLOR").empty();
}

std::string painted(std::string_view code, std::string_view text) {
  return fmt::format("\x1B[{}m{}\x1B[0m", code, text);
}

Message remark(Message::Level level, const std::string& text) {
  const std::string label =
      level == Message::Level::Note ? "" : fmt::format("{}: ", styleOf(level).label);
  return {.level = level, .text = text, .rendered = "calque: " + label + text + "\n"};
}

Console::Console(bool json)
    : json_(json),
      hasColour_(wantsColour(STDERR_FILENO)),
      hasProgress_(!json && isTerminal(STDERR_FILENO)) {}

std::string Console::format(const Message& message) const {
  if (json_) return inJson(message);
  return hasColour_ ? inColour(message) : message.rendered;
}

void Console::show(const Message& message) const { put(format(message)); }

void Console::showProgress(std::string_view text) const {
  if (hasProgress_) put(fmt::format("{}{}", clearLine, text));
}

}  // namespace calque::cli
