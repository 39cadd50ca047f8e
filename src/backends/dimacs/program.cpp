#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "backends/backend.hpp"
#include "backends/comments.hpp"
#include "backends/dimacs/clauses.hpp"
#include "backends/dimacs/encoding.hpp"
#include "ir/notation.hpp"
#include "ir/program.hpp"
#include "support/text.hpp"

namespace calque::backends {
namespace dimacs {
namespace {

/// Turns `%` comments into those of DIMACS.
std::string asComments(std::string block) {
  for (std::size_t start = 0; start < block.size(); start = block.find('\n', start) + 1) {
    block[start] = 'c';
  }
  return block;
}

void requireData(const ir::Model& model) {
  std::vector<std::string> names;
  Span first;
  for (const ir::DeclId id : model.declarations()) {
    if (model[id].role != ir::Role::Parameter || model[id].introduced) continue;
    if (names.empty()) first = model[id].span;
    names.push_back("'" + model[id].name + "'");
  }
  if (model.hasData || names.empty()) return;
  throw Error(first, "the target dimacs has no parameters; give the data for " + join(names, ", "));
}

class Program {
 public:
  explicit Program(const ir::Model& model)
      : model_(model), encoding_(model), clauses_(encoding_.circuit()) {}

  std::string print(const PrintOptions& options) {
    for (const Bit bit : encoding_.requirements()) clauses_.require(bit);
    for (const ir::DeclId id : model_.declarations()) {
      if (model_[id].isFree() && !model_[id].introduced) nameCells(id);
    }
    for (const ir::Shown& shown : model_.view) nameRecords(shown.value);

    std::string text =
        asComments(openingComment(options, "minisat " + shellWord(options.outputName) + " result") +
                   commentBlock(model_.leadingComments));
    text += "c\nc Each literal below is true exactly where the source has what stands after it.\n";
    for (const auto& [bit, meanings] : names_) {
      for (std::string name : meanings) {
        std::replace_if(
            name.begin(), name.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
        text += fmt::format("c {} {}\n", clauses_.literalOf(bit), name);
      }
    }
    if (ir::hidesChoices(model_)) text += projection();
    return text + clauses_.text();
  }

 private:
  void nameCells(ir::DeclId id) {
    const ir::Decl& decl = model_[id];
    const ir::TypeId type = model_.types.innermost(decl.type);
    const Cells& cells = encoding_.cellsOf(id);
    for (std::size_t place = 0; place < cells.sums.size(); ++place) {
      const Sum& cell = cells.sums[place];
      if (cell.weights.empty()) continue;
      const auto [bit, weight] = *cell.weights.begin();
      std::string name = decl.name + indexText(decl, cells.shape.indicesAt(place));
      if (type != ir::boolType) {
        const ir::Value higher = ir::Value::integer(cell.constant + weight);
        name += " = " + ir::inSourceNotation(model_, higher, type);
      }
      names_[bit] = {std::move(name)};
    }
  }

  std::string indexText(const ir::Decl& decl, const std::vector<ir::Value>& indices) const {
    std::vector<std::string> parts;
    parts.reserve(indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
      parts.push_back(
          ir::inSourceNotation(model_, indices[i], model_[decl.dimensions[i].binder].type));
    }
    return parts.empty() ? "" : "[" + join(parts, ", ") + "]";
  }

  /// A ground record is better known by its value than by its place in an array.
  void nameRecords(ir::ExprId shown) {
    const ir::Fold* set = model_[shown].as(ir::Reduction::Collect);
    if (set == nullptr || !ir::listedIn(model_, set->body) || set->clauses.size() != 2) return;
    ir::Evaluator& evaluator = encoding_.evaluator();
    evaluator.forEachBinding(std::span(set->clauses).first(1), [&](bool) {
      const Bit bit = encoding_.formula(set->clauses.back().expr);
      if (bit == always || bit == never) return;
      if (renamed_.insert(bit).second) names_[bit].clear();
      names_[bit].push_back(ir::inFactNotation(model_, *evaluator.evaluate(set->body)));
    });
  }

  std::string projection() {
    std::string line = "c Models that agree on these variables are one solution.\nc p show";
    for (const Bit bit : encoding_.shownInputs()) {
      line += fmt::format(" {}", clauses_.literalOf(bit));
    }
    return line + " 0\n";
  }

  const ir::Model& model_;
  Encoding encoding_;
  Clauses clauses_;
  std::map<Bit, std::vector<std::string>> names_;
  std::set<Bit> renamed_;
};

std::string print(const ir::Model& model, const PrintOptions& options) {
  if (options.purpose == Purpose::Data) {
    throw Error({}, "the target dimacs has no data file; give the data to 'translate'");
  }
  requireData(model);
  if (options.purpose == Purpose::Program && !model.objectives.empty()) {
    throw Error(model[model.objectives.front().cost].span,
                "DIMACS cannot state an objective; 'calque solve --to dimacs' finds the optimum");
  }
  return Program(model).print(options);
}

}  // namespace
}  // namespace dimacs

const Backend& dimacsBackend() {
  constexpr Int largest = Int{1} << 60;
  static const Backend backend{.name = "dimacs",
                               .programSuffix = ".cnf",
                               .dataSuffix = ".cnf",
                               .largestVariableValue = largest,
                               .largestFixedValue = largest,
                               .print = dimacs::print,
                               .hasIntegers = false};
  return backend;
}

}  // namespace calque::backends
