#include "backends/asp/frame.hpp"

#include "backends/comments.hpp"
#include "ir/program.hpp"

namespace calque::backends::asp {
namespace {

const char* clingoCommandFor(const ir::Model& model) {
  // A projection could hide the best of the answer sets that it merges.
  if (!model.objectives.empty() || model.costsByLevel) return "clingo --quiet=1";
  return ir::hidesChoices(model) ? "clingo --project" : "clingo";
}

}  // namespace

std::string framed(const ir::Model& model, const PrintOptions& options, const std::string& rules,
                   const std::string& facts) {
  const std::vector<std::string> files = filesToRun(options, !model.hasData, ".lp", ".lp");
  const std::string opening = openingComment(options, withFiles(clingoCommandFor(model), files));
  if (options.purpose == Purpose::Data) return inParagraphs({opening, facts});
  return inParagraphs({opening, commentBlock(model.leadingComments), rules,
                       commentBlock(model.trailingComments),
                       facts.empty() ? "" : commentBlock({"Data."}) + facts});
}

}  // namespace calque::backends::asp
