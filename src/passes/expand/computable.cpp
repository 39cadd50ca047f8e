// Which expressions the evaluator can compute at translation, and which must become tables.
#include <algorithm>

#include "ir/traverse.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/expand/expander.hpp"

namespace calque::passes {

using namespace ir;

namespace {

Stage stageOfLeaf(const Expr& expr) {
  if (expr.as(Op::Unknown) != nullptr) return Stage::Decision;
  return expr.as<Ref>() != nullptr && expr.freeLocals.empty() ? expr.stage : Stage::Constant;
}

}  // namespace

const Expander::Reach& Expander::reachOf(FunctionId id) const {
  if (const auto known = reaches_.find(id); known != reaches_.end()) return known->second;
  std::set<FunctionId> reached = calleesOf(model_, id);
  Reach reach{.isRecursive = !reached.insert(id).second};
  for (const FunctionId each : reached) {
    const Function& function = model_.functions[each];
    if (!function.body) continue;
    if (function.stage != Stage::Decision) reach.stage = std::max(reach.stage, function.stage);
    forEachNode(model_, {*function.body}, [&](ExprId part) {
      reach.stage = std::max(reach.stage, stageOfLeaf(model_[part]));
    });
  }
  return reaches_[id] = reach;
}

/// The stage of `expr` if all its locals were constants.
Stage Expander::ownStage(ExprId expr) {
  if (const auto known = ownStages_.find(expr); known != ownStages_.end()) return known->second;
  const Expr& source = model_[expr];
  const auto* called = source.as<Call>();
  Stage stage = called != nullptr ? reachOf(called->function).stage : stageOfLeaf(source);
  forEachChild(source.node, [&](ExprId child) { stage = std::max(stage, ownStage(child)); });
  return ownStages_[expr] = stage;
}

bool Expander::isComputable(ExprId expr, const Place& place) {
  if (ownStage(expr) > Stage::Data) return false;
  bool computable = true;
  forEachBound(expr, place, [&](const Frame& frame) {
    computable = computable && (frame.value ? model_[*frame.value].stage <= Stage::Data
                                            : isComputable(frame.source, frame.place));
  });
  return computable;
}

/// Visits the frames that give meaning to the free locals of `expr`.
void Expander::forEachBound(ExprId expr, const Place& place,
                            const std::function<void(const Frame&)>& visit) const {
  std::vector<ExprId> seen;
  for (const Frame* frame = place.locals.get(); frame != nullptr; frame = frame->outer.get()) {
    const auto* local = model_[frame->key].as<Ref>();
    const bool isUsed =
        local != nullptr
            ? model_[expr].mentions(local->decl)
            : anyNode(model_, expr, [&](const Expr& each) { return &each == &model_[frame->key]; });
    if (!isUsed || std::find(seen.begin(), seen.end(), frame->key) != seen.end()) continue;
    seen.push_back(frame->key);
    visit(*frame);
  }
}

/// Whether the cells of `array` can be had in place, without arithmetic on their positions.
bool Expander::isView(ExprId array) const {
  const Expr& expr = model_[array];
  if (const Fold* list = expr.as(Reduction::List)) return list->clauses.size() == 1;
  const auto* node = expr.as<Operation>();
  if (node == nullptr) return true;
  if (node->op == Op::ArrayOf) return !expr.freeLocals.empty();
  if (node->op == Op::Cast) return isView(node->operands[0]);
  if (node->op != Op::Reshape) return node->op != Op::Concat && node->op != Op::If;
  const Fold* list = model_[node->operands[0]].as(Reduction::List);
  return list != nullptr
             ? list->clauses.size() + 1 == node->operands.size()
             : node->operands.size() == 2 && model_[model_[node->operands[0]].type].detail == 1 &&
                   isView(node->operands[0]);
}

bool Expander::needsTable(ExprId expr) const {
  const Expr& source = model_[expr];
  if (const auto* called = source.as<Call>()) {
    const Function& function = model_.functions[called->function];
    const auto isOpaque = [&](ExprId argument) { return !isExpressible(model_[argument].type); };
    const bool buildsAnArray =
        model_.types.is(source.type, TypeKind::Array) && source.freeLocals.empty();
    return !function.body || !function.isStandard || buildsAnArray ||
           std::find(calls_.begin(), calls_.end(), called->function) != calls_.end() ||
           std::any_of(called->arguments.begin(), called->arguments.end(), isOpaque);
  }
  if (source.as(Op::Assert) != nullptr || source.as(Op::Annotated) != nullptr ||
      source.as<Let>() != nullptr)
    return false;
  bool opaque = isArray(expr) && !isView(expr);
  forEachChild(source.node,
               [&](ExprId child) { opaque = opaque || !isExpressible(model_[child].type); });
  return opaque;
}

/// The source expression `expr` in terms of the context's binders alone.
ExprId Expander::closure(ExprId expr, const Place& place) {
  std::map<ExprId, ExprId> meanings;
  forEachBound(expr, place, [&](const Frame& frame) {
    meanings[frame.key] = frame.value ? inSourceType(*frame.value, model_[frame.key].type)
                                      : closure(frame.source, frame.place);
  });
  return Rewriter(model_, [&](ExprId id, Rewriter&) -> std::optional<ExprId> {
    if (model_[id].freeLocals.empty()) return id;
    const auto known = meanings.find(id);
    return known != meanings.end() ? std::optional(known->second) : std::nullopt;
  })(expr);
}

}  // namespace calque::passes
