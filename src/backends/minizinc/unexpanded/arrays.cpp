// Arrays, and the strings that are joined like them.
#include <fmt/core.h>

#include "backends/minizinc/shapes.hpp"
#include "backends/minizinc/unexpanded/writer.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

/// The upper end of a literal range from 1.
std::optional<Int> lengthOf(const Model& model, ExprId set) {
  const Operation* range = model[set].as(Op::Range);
  const bool isFromOne = range != nullptr && model.integerOf(range->operands[0]) == 1;
  return isFromOne ? model.integerOf(range->operands[1]) : std::nullopt;
}

void collectPieces(const Model& model, ExprId text, std::vector<ExprId>& pieces) {
  const Operation* both = model[text].as(Op::Concat);
  if (both == nullptr) return pieces.push_back(text);
  for (const ExprId part : both->operands) collectPieces(model, part, pieces);
}

}  // namespace

Doc Writer::lookUp(const Operation& node) {
  const Doc array = operand(node.operands[0], Level::Atom);
  const auto* ref = model_[node.operands[0]].as<Ref>();
  std::vector<Doc> indices = each({node.operands.begin() + 1, node.operands.end()});
  for (std::size_t i = 0; ref != nullptr && i < model_[ref->decl].dimensions.size(); ++i) {
    const TypeId wanted = model_[model_[ref->decl].dimensions[i].binder].type;
    const ExprId index = node.operands[i + 1];
    if (wanted != intType && model_[coerced(model_, index).value_or(index)].type == intType) {
      indices[i] = toEnum(names_.ofEnumeration(wanted), indices[i]);
    }
  }
  return subscripted(array, indices);
}

Doc Writer::indexSet(ExprId id, const Operation& node) {
  const ExprId array = node.operands[0];
  const std::size_t rank = model_[model_[array].type].detail;
  const std::size_t dimension = dimensionOf(model_, node);
  Doc set = applied(rank == 1 ? "index_set" : fmt::format("index_set_{}of{}", dimension + 1, rank),
                    {array});
  // A parameter is written `array[int]`, whatever indexes the argument.
  const TypeId member = model_.types.element(model_[id].type);
  const auto* ref = model_[array].as<Ref>();
  const bool isTyped = ref != nullptr && dimension < model_[ref->decl].dimensions.size() &&
                       !takesAnyIndexSet(model_, ref->decl, dimension);
  if (member == intType || isTyped) return set;
  return toEnum(names_.ofEnumeration(member), set);
}

Doc Writer::reshaped(const Operation& node) {
  const std::vector<ExprId> sets(node.operands.begin() + 1, node.operands.end());
  const Operation* listed = model_[node.operands[0]].as(Op::ArrayOf);
  if (listed != nullptr && sets.size() == 2) {
    const Int rows = lengthOf(model_, sets[0]).value_or(0);
    const Int columns = lengthOf(model_, sets[1]).value_or(0);
    if (rows > 0 && checkedMultiply(rows, columns) == std::ssize(listed->operands))
      return matrix(each(listed->operands), static_cast<std::size_t>(columns));
  }
  std::vector<Doc> written = each(sets);
  return withIndexSets(written, expression(node.operands[0]), model_[node.operands[0]].span);
}

/// `"x = \(x)\n"`, if the text joins literals and short values, and fits on a line.
std::optional<Doc> Writer::interpolated(ExprId text) {
  constexpr std::size_t longest = 80;
  if (model_[text].type != stringType) return std::nullopt;
  std::vector<ExprId> pieces;
  collectPieces(model_, text, pieces);
  std::string written;
  for (const ExprId piece : pieces) {
    const auto* shown = model_[piece].as<Call>();
    if (const auto* plain = model_[piece].as<Literal>()) {
      const std::string quoted = stringLiteral(plain->value.asString());
      written += quoted.substr(1, quoted.size() - 2);
      continue;
    }
    if (shown == nullptr || shown->arguments.size() != 1) return std::nullopt;
    const Function& callee = model_.functions[shown->function];
    if (!callee.isStandard || (callee.name != "show" && callee.name != "format"))
      return std::nullopt;
    const std::string value = expression(shown->arguments[0]).render();
    if (value.find_first_of("\"\n") != std::string::npos) return std::nullopt;
    written += "\\(" + value + ")";
  }
  return written.size() <= longest ? std::optional<Doc>('"' + written + '"') : std::nullopt;
}

}  // namespace calque::backends::minizinc
