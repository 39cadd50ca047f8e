#include "frontends/frontend.hpp"

#include "frontends/data/inputs.hpp"
#include "frontends/minizinc/formula.hpp"
#include "frontends/minizinc/lower/lowering.hpp"
#include "ir/evaluator.hpp"

namespace calque::frontends {
namespace minizinc {
namespace {

data::Ranks ranksOf(const Program& program) {
  data::Ranks ranks;
  for (const Item& item : program.items) {
    if (item.tree.kind == Kind::Declaration && item.tree[TypePart].kind == Kind::ArrayType) {
      ranks.emplace(item.tree.text, item.tree[TypePart].children.size() - 1);
    }
  }
  return ranks;
}

std::optional<ir::Model> read(const Request& request, Diagnostics& diagnostics) {
  Library library;
  const std::optional<Program> program = readProgram(request, library, diagnostics);
  request.data.entries = data::readInputs(request.sources, request.data, diagnostics,
                                          program ? ranksOf(*program) : data::Ranks());
  if (!program || !request.data.entries) return std::nullopt;
  ir::Model model;
  Lowering(model, request.sources, library, diagnostics).lower(*program, request.data);
  if (diagnostics.hasErrors()) return std::nullopt;
  return model;
}

}  // namespace

std::optional<ir::Value> valueOfFormula(ir::Model model, const Sources& sources, Span span,
                                        ir::TypeId type) {
  Library library;
  Diagnostics diagnostics;
  const ir::ExprId formula = Lowering(model, sources, library, diagnostics).formulaIn(span, type);
  return ir::Evaluator(model).evaluate(formula);
}

}  // namespace minizinc

const Frontend& minizincFrontend() {
  static const Frontend frontend{"minizinc", {".mzn"}, minizinc::read};
  return frontend;
}

}  // namespace calque::frontends
