#include "ir/substitute.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "ir/builder.hpp"
#include "ir/traverse.hpp"

namespace calque::ir {
namespace {

class Substitution {
 public:
  Substitution(Model& model, Replacements replacements)
      : model_(model), replacements_(std::move(replacements)) {}

  ExprId operator()(ExprId id) {
    const Expr& old = model_[id];
    const auto isReplaced = [&](DeclId local) { return replacements_.contains(local); };
    if (std::none_of(old.freeLocals.begin(), old.freeLocals.end(), isReplaced)) return id;
    if (const auto* ref = old.as<Ref>()) return replacements_.at(ref->decl);
    if (const auto known = done_.find(id); known != done_.end()) return known->second;

    const Builder build(model_, old.span);
    std::optional<Substitution> inner;
    Node node = old.node;
    forEachChild(
        node, [&](ExprId& child) { child = inner ? (*inner)(child) : (*this)(child); },
        [&](DeclId& binder) {
          if (!inner) inner.emplace(model_, replacements_);
          const DeclId fresh = model_.declare(model_[binder]);
          replaceRoots(model_[fresh], [&](ExprId root) { return (*inner)(root); });
          inner->replacements_[binder] = build.ref(fresh);
          inner->done_.clear();
          binder = fresh;
        });
    return done_[id] = build.typed(std::move(node), old.type);
  }

 private:
  Model& model_;
  Replacements replacements_;
  std::unordered_map<ExprId, ExprId> done_;
};

}  // namespace

ExprId substitute(Model& model, ExprId expr, const Replacements& replacements) {
  return Substitution(model, replacements)(expr);
}

}  // namespace calque::ir
