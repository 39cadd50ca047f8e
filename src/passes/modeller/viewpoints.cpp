// Chooses which variables stand for each function, relation and set.
#include <fmt/core.h>

#include <utility>

#include "ir/set_rows.hpp"
#include "passes/common/items.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/modeller/recasting.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class Viewpoints {
 public:
  Viewpoints(Model& model, const PassOptions& options)
      : m_(model, options), model_(model), usage_(m_), recasting_(m_) {}

  void run() {
    findRequests();
    for (Item& item : std::exchange(model_.items, {})) {
      const auto* declaration = std::get_if<Declaration>(&item.content);
      const std::size_t first = model_.items.size();
      if (declaration != nullptr && model_[declaration->decl].isFree())
        represent(declaration->decl);
      if (first != model_.items.size()) {
        item.content = model_.items.back().content;
        model_.items.pop_back();
      }
      appendUnderComments(model_, first, std::move(item));
    }
    recasting_.finish();
  }

 private:
  struct Choice {
    Viewpoint viewpoint;
    std::string reason;
  };

  void findRequests() {
    std::vector<std::string> names;
    std::set<std::string> found;
    for (const Shown& shown : model_.view) {
      const auto request = m_.options.viewpoints.find(shown.name);
      if (request == m_.options.viewpoints.end()) {
        names.push_back(shown.name);
        continue;
      }
      forEachNode(model_, {shown.value}, [&](ExprId id) {
        const auto* ref = model_[id].as<Ref>();
        if (ref == nullptr || !model_[ref->decl].isFree()) return;
        requests_[ref->decl] = request->second;
        found.insert(shown.name);
      });
    }
    for (const auto& [name, viewpoint] : m_.options.viewpoints) {
      if (found.contains(name)) continue;
      throw Error({}, fmt::format("--represent names '{}', which is no variable that the solver "
                                  "chooses{}",
                                  name, didYouMean(name, names)));
    }
  }

  bool hasSets() const { return m_.options.natives.contains("set_variables"); }
  bool prefersAtoms() const { return m_.options.groundsValues || !m_.options.hasIntegers; }

  Choice forBooleans(DeclId id) const {
    if (prefersAtoms()) return {Viewpoint::Matrix, "the target reasons on truth values"};
    const auto lines = usage_.lineCounts.find(id);
    if (lines != usage_.lineCounts.end() && lines->second.isDeclared &&
        model_.integerOf(lines->second.count) == 1) {
      return {Viewpoint::Array, "a multiplicity is 1, so an integer names the one that it allows"};
    }
    if (hasSets() && usage_.searchedRows.contains(id) && !usage_.shownWhole.contains(id) &&
        !model_[id].introduced && isContiguous(model_, model_[id].dimensions.back().set)) {
      return {Viewpoint::Sets, "a variable is tested for membership, and the target has sets"};
    }
    return {Viewpoint::Matrix, "no multiplicity makes it a function, and counts become sums"};
  }

  Choice forIntegers(DeclId id) const {
    const auto bijection = usage_.bijections.find(id);
    if (bijection != usage_.bijections.end() && bijection->second &&
        usage_.askedForArguments.contains(id) && m_.natives.has(Natives::Global::Inverse) &&
        isContiguous(model_, model_[id].dimensions.front().set) &&
        isContiguous(model_, std::get<ElementOf>(model_[id].domain).set)) {
      return {Viewpoint::Dual, "it is a bijection, and the model asks which argument has a value"};
    }
    return {Viewpoint::Array, prefersAtoms()
                                  ? "each argument has one value at most, which the target encodes"
                                  : "each argument has one value at most, and solvers propagate "
                                    "best on integers"};
  }

  /// Appends what stands for `id`, unless that is its own declaration.
  void represent(DeclId id) {
    const Decl& decl = model_[id];
    const bool isBoolean = m_.cellOf(id) == boolType;
    const auto request = requests_.find(id);
    if (request == requests_.end() && (decl.introduced || decl.dimensions.empty())) return;
    Choice choice = request != requests_.end() ? Choice{request->second, "--represent asks for it"}
                    : isBoolean                ? forBooleans(id)
                                               : forIntegers(id);
    if (choice.viewpoint == Viewpoint::Sets && !hasSets())
      choice = {Viewpoint::Matrix, "the target has no set variables"};
    const char* outcome =
        isBoolean ? recastBooleans(id, choice.viewpoint) : recastIntegers(id, choice.viewpoint);
    m_.options.explain(decl.span, fmt::format("'{}' is {}: {}", decl.name, outcome, choice.reason));
  }

  [[noreturn]] void refuse(DeclId id, const char* viewpoint, const char* reason) const {
    throw Error(model_[id].span, fmt::format("'{}' cannot be represented as {}: {}",
                                             model_[id].name, viewpoint, reason));
  }

  const char* recastBooleans(DeclId id, Viewpoint viewpoint) {
    if (viewpoint == Viewpoint::Matrix) return "a 0/1 matrix";
    if (model_[id].dimensions.empty()) refuse(id, "anything else", "it is one Boolean");
    if (viewpoint == Viewpoint::Sets) {
      holdRowsAsSets(model_, id);
      return "held in set variables";
    }
    const auto lines = usage_.lineCounts.find(id);
    const bool isDual = viewpoint == Viewpoint::Dual;
    if (lines == usage_.lineCounts.end()) {
      refuse(id, isDual ? "dual" : "array",
             "that needs one fixed number of members or partners, which are no tuples");
    }
    recasting_.toArray(id, lines->second, isDual);
    return isDual ? "a 0/1 matrix channelled to an integer array" : "an integer array";
  }

  const char* recastIntegers(DeclId id, Viewpoint viewpoint) {
    if (viewpoint == Viewpoint::Array) return "an integer array";
    const auto* element = std::get_if<ElementOf>(&model_[id].domain);
    if (element == nullptr || isInfinite(model_, element->set))
      refuse(id, "anything but array", "its domain is not finite");
    if (viewpoint == Viewpoint::Dual && usage_.bijections.contains(id)) {
      recasting_.addInverse(id);
      return "an integer array channelled to its inverse";
    }
    if (viewpoint == Viewpoint::Dual) {
      recasting_.addMatrix(id);
      return "an integer array channelled to a 0/1 matrix";
    }
    if (usage_.shownWhole.contains(id) &&
        (model_[id].where || model_.types.is(m_.cellOf(id), TypeKind::Option))) {
      refuse(id, "matrix or sets", "its cells are optional");
    }
    recasting_.toMatrix(id, viewpoint == Viewpoint::Sets);
    return viewpoint == Viewpoint::Sets ? "held in set variables" : "a 0/1 matrix";
  }

  Modeller m_;
  Model& model_;
  Usage usage_;
  Recasting recasting_;
  std::map<DeclId, Viewpoint> requests_;
};

void chooseViewpoints(Model& model, const PassOptions& options) {
  if (!model.search) return Viewpoints(model, options).run();
  if (!options.viewpoints.empty()) {
    throw Error(model[*model.search].span,
                "--represent does not apply where the target runs the model's own search");
  }
}

}  // namespace

const Pass& viewpointsPass() {
  static const Pass pass{
      "viewpoints", {Feature::Undefinedness, Feature::Relations}, {}, chooseViewpoints};
  return pass;
}

}  // namespace calque::passes
