#include "backends/asp/joins.hpp"

#include <algorithm>

#include "backends/asp/shapes.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::asp {
namespace {

using ir::Op;

constexpr int largestRepeatedSize = 20;
constexpr Int largestJoin = 10'000;

}  // namespace

Joins::Joins(const ir::Model& model, ir::Ranges& anyData)
    : model_(model),
      anyData_(anyData),
      ranges_(model),
      counts_(model, ranges_, ir::Interval::infinity) {
  ir::forEachNode(model, ir::rootsOf(model), [&](ir::ExprId id) {
    if (bare(model, id) != id) return;
    int size = 1;
    ir::forEachChild(model[id].node, [&](ir::ExprId child) {
      Usage& usage = usage_[bare(model, child)];
      ++usage.places;
      size = std::min(size + usage.size, largestRepeatedSize + 1);
    });
    usage_[id].size = size;
  });
}

bool Joins::isRepeated(ir::ExprId expr) const {
  const auto usage = usage_.find(expr);
  return usage != usage_.end() && usage->second.places > 1 &&
         usage->second.size > largestRepeatedSize;
}

bool Joins::hasOwnRules(ir::ExprId term) {
  if (isRepeated(term)) return true;
  const ir::Expr& expr = model_[term];
  if (expr.as<ir::Fold>() != nullptr) return !expr.isFixed();
  const auto* node = expr.as<ir::Operation>();
  if (node == nullptr) return false;
  // In a head, the division comes after the test for 0 whatever order clingo grounds the body in.
  if (ir::isDivision(node->op)) {
    const ir::Expr& divisor = model_[node->operands[1]];
    return !divisor.isFixed() || divisor.as(Op::NonZero) != nullptr;
  }
  if (node->op == Op::Cardinality)
    return limitsOf(model_, node->operands[0]) && !hasPlainSize(node->operands[0]);
  return node->op == Op::If || node->op == Op::BoolToInt || node->op == Op::Min ||
         node->op == Op::Max || node->op == Op::FloorRoot;
}

bool Joins::hasPlainSize(ir::ExprId set) {
  const ir::Operation* range = model_[plainSet(model_, set)].as(Op::Range);
  return range != nullptr &&
         (anyData_.of(range->operands[1]) - anyData_.of(range->operands[0])).low >= -1;
}

const Reads& Joins::of(ir::ExprId term) {
  term = bare(model_, term);
  if (const auto known = reads_.find(term); known != reads_.end()) return known->second;
  Reads reads = compute(term);
  return reads_[term] = std::move(reads);
}

Reads Joins::compute(ir::ExprId term) {
  if (model_[term].isFixed()) return {};
  if (hasOwnRules(term)) return {term};
  if (const std::optional<Cell> cell = cellOf(model_, term)) {
    Reads reads = ofAll(cell->indices);
    if (!model_[cell->array].isFixed()) reads.insert(term);
    return reads;
  }
  const auto* node = model_[term].as<ir::Operation>();
  if (node == nullptr) throw unsupported(model_[term]);
  return ofAll(node->operands);
}

Reads Joins::ofAll(std::span<const ir::ExprId> terms) {
  const std::set<ir::ExprId> tooWide = tooWideAmong(terms);
  Reads reads;
  for (const ir::ExprId term : terms) {
    reads.merge(tooWide.contains(term) ? Reads{bare(model_, term)} : Reads(of(term)));
  }
  return reads;
}

std::set<ir::ExprId> Joins::tooWideAmong(std::span<const ir::ExprId> terms) {
  Reads all;
  std::size_t widest = 0;
  std::set<ir::ExprId> wide;
  for (const ir::ExprId term : terms) {
    const Reads& reads = of(term);
    all.insert(reads.begin(), reads.end());
    widest = std::max(widest, reads.size());
    if (reads.size() > 1) wide.insert(term);
  }
  return all.size() == widest || isSmall(all) ? std::set<ir::ExprId>{} : wide;
}

bool Joins::isSmall(const Reads& reads) {
  if (reads.size() != 2) return reads.size() < 2;
  const auto isComparison = [&](ir::ExprId read) { return model_[read].type == ir::boolType; };
  if (std::any_of(reads.begin(), reads.end(), isComparison)) return false;
  const Int first = domainSizeOf(*reads.begin());
  const Int second = domainSizeOf(*reads.rbegin());
  const bool isUnknown = std::max(first, second) == ir::Interval::infinity;
  return isUnknown || checkedMultiply(first, second).value_or(largestJoin + 1) <= largestJoin;
}

Int Joins::domainSizeOf(ir::ExprId read) {
  const std::optional<ir::DeclId> decl = ir::declarationAt(model_, read);
  const auto* domain = decl ? std::get_if<ir::ElementOf>(&model_[*decl].domain) : nullptr;
  return domain != nullptr ? ranges_.sizeOf(domain->set) : ranges_.of(read).size();
}

}  // namespace calque::backends::asp
