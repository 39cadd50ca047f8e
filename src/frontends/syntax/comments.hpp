#pragma once

#include <string>
#include <vector>

#include "ir/model.hpp"
#include "support/source.hpp"

namespace calque::frontends::syntax {

/// The comments of a file, in order. Each is `/* ... */`, or a marker and the rest of its line.
struct Comments {
  std::vector<Span> spans;
  /// Where the first token starts.
  std::uint32_t startOfCode = 0;
};

/// Gives each comment to the item or objective that holds it, that it trails on one line, or else
/// that it precedes. The comments that open and close the file go to the model itself.
void attachComments(const Sources& sources, const Comments& comments,
                    const std::vector<Span>& itemSpans, const std::vector<Span>& objectiveSpans,
                    ir::Model& model);

/// The text of `span` on one line, without its comments.
std::string onOneLine(const Sources& sources, const Comments& comments, Span span);

}  // namespace calque::frontends::syntax
