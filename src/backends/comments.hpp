#pragma once

#include <string>
#include <vector>

#include "backends/backend.hpp"

namespace calque::backends {

/// `lines` as `%` comments, wrapped at 100 columns, each with its line end. Nothing in them can
/// end the comment or start another kind.
std::string commentBlock(const std::vector<std::string>& lines);

/// The comment that opens an output: its source, and the `command` that runs it.
std::string openingComment(const PrintOptions& options, const std::string& command);

/// `word` as one word of a shell command.
std::string shellWord(const std::string& word);

/// What the command of an opening comment runs: the program, then the data file if there is one.
/// The one that is not the output gets a name such as `DATA.lp`.
std::vector<std::string> filesToRun(const PrintOptions& options, bool needsData,
                                    std::string_view programSuffix, std::string_view dataSuffix);
/// `command`, then each of `files` as a word.
std::string withFiles(std::string command, const std::vector<std::string>& files);

/// The source's comments on `item`, then its description.
std::vector<std::string> commentsOf(const ir::Item& item);

/// The paragraphs that are not empty, with a blank line between them.
std::string inParagraphs(std::vector<std::string> paragraphs);

}  // namespace calque::backends
