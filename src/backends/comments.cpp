#include "backends/comments.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace calque::backends {
namespace {

constexpr std::size_t commentWidth = 98;

/// The space keeps a leading `*` or `!` from starting another kind of comment.
std::string commentLine(std::string text) {
  std::replace_if(text.begin(), text.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
  text.erase(text.find_last_not_of(' ') + 1);
  return text.empty() ? "%\n" : "% " + text + "\n";
}

/// The last space that leaves a line short enough; failing that, the first space.
std::size_t breakPoint(std::string_view text) {
  std::size_t chosen = text.find(' ', text.find_first_not_of(' '));
  for (std::size_t space = chosen; space != std::string_view::npos;
       space = text.find(' ', space + 1)) {
    if (characterCount(text.substr(0, space)) > commentWidth) break;
    chosen = space;
  }
  return chosen;
}

}  // namespace

std::string commentBlock(const std::vector<std::string>& lines) {
  std::string block;
  for (std::string_view rest : lines) {
    while (characterCount(rest) > commentWidth) {
      const std::size_t space = breakPoint(rest);
      if (space == std::string_view::npos) break;
      block += commentLine(std::string(rest.substr(0, space)));
      rest.remove_prefix(space + 1);
    }
    block += commentLine(std::string(rest));
  }
  return block;
}

std::string openingComment(const PrintOptions& options, const std::string& command) {
  const std::string what = options.purpose == Purpose::Data ? "Data for " : "Translated from ";
  // The command stays on one line, so that it can be copied.
  return commentBlock({what + options.sourceName + " by calque. To run:"}) +
         commentLine("  " + command);
}

std::string shellWord(const std::string& word) {
  const auto isPlain = [](unsigned char byte) {
    return byte >= 0x80 || std::isalnum(byte) != 0 ||
           std::string_view("_-+.,/:@").find(static_cast<char>(byte)) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), isPlain)) return word;
  std::string quoted = "'";
  for (const char byte : word) quoted += byte == '\'' ? "'\\''" : std::string(1, byte);
  return quoted + "'";
}

std::vector<std::string> filesToRun(const PrintOptions& options, bool needsData,
                                    std::string_view programSuffix, std::string_view dataSuffix) {
  if (options.purpose == Purpose::Data)
    return {"PROGRAM" + std::string(programSuffix), options.outputName};
  if (needsData) return {options.outputName, "DATA" + std::string(dataSuffix)};
  return {options.outputName};
}

std::string withFiles(std::string command, const std::vector<std::string>& files) {
  for (const std::string& file : files) command += " " + shellWord(file);
  return command;
}

std::vector<std::string> commentsOf(const ir::Item& item) {
  std::vector<std::string> lines = item.comments;
  if (!item.description.empty()) lines.push_back(item.description);
  return lines;
}

std::string inParagraphs(std::vector<std::string> paragraphs) {
  std::erase(paragraphs, "");
  return join(paragraphs, "\n");
}

}  // namespace calque::backends
