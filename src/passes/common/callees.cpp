#include "passes/common/callees.hpp"

#include "ir/traverse.hpp"

namespace calque::passes {

using namespace ir;

std::set<FunctionId> calleesOf(const Model& model, FunctionId id) {
  std::set<FunctionId> reached;
  for (std::vector waiting{id}; !waiting.empty();) {
    const std::optional<ExprId> body = model.functions[waiting.back()].body;
    waiting.pop_back();
    if (!body) continue;
    forEachNode(model, {*body}, [&](ExprId part) {
      const auto* called = model[part].as<Call>();
      if (called != nullptr && reached.insert(called->function).second)
        waiting.push_back(called->function);
    });
  }
  return reached;
}

}  // namespace calque::passes
