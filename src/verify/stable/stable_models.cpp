#include "verify/stable/stable_models.hpp"

#include <algorithm>

#include "ir/candidates.hpp"
#include "support/limits.hpp"
#include "verify/stable/checker.hpp"

namespace calque::verifying {
namespace {

class StableSearch {
 public:
  StableSearch(const ir::Model& model, const Inquiry& inquiry)
      : model_(model),
        inquiry_(inquiry),
        layers_(layersOf(model)),
        checker_(model, [this] { tick(); }) {}

  std::vector<Diagnostic> run() {
    Interpretation atoms;
    for (const ir::Record& record : model_.records) atoms.emplace_back(record.facts);
    const std::vector<ir::RecordId> shown = ir::shownRecordsOf(model_);
    for (std::size_t i = 0; inquiry_.claim != nullptr && i < shown.size(); ++i) {
      if (!(*inquiry_.claim)[i]) continue;
      claimed_.insert(shown[i]);
      atoms[ir::indexOf(shown[i])] = Extent(*(*inquiry_.claim)[i]);
    }
    descend(0, atoms);
    if (!fault_) return {};
    if (!open_) return {*fault_};
    const ir::Decl& hidden = model_[model_.records[*open_].relation];
    return {{.span = hidden.span,
             .message = "no choice of '" + hidden.name +
                        "', which the solution does not give, makes it a stable model"},
            {Severity::Note, fault_->span, "with one such choice, " + fault_->message}};
  }

 private:
  void tick() {
    constexpr std::size_t betweenLooks = 256;
    if (++steps_ > limits().groundingSteps()) throw ir::tooManyCandidates({});
    if (steps_ % betweenLooks == 0 && inquiry_.shouldStop && inquiry_.shouldStop()) {
      throw Undecided({}, "the time ran out");
    }
  }

  /// Gives whether to go on.
  bool descend(std::size_t place, const Interpretation& atoms) {
    if (place == layers_.size()) return deliver(atoms);
    const Layer& layer = layers_[place];
    Layer hidden = layer;
    std::erase_if(hidden.records, [&](ir::RecordId record) { return claimed_.contains(record); });
    if (hidden.records.empty()) return consider(place, atoms, false);
    const std::vector<ir::Value> open = excessOf(hidden, checker_.possible(layer, atoms), atoms);
    if (layer.isDetermined) {
      return consider(place, extendedBy(atoms, open), hidden.records == layer.records);
    }
    if (!open_ && !open.empty()) open_ = static_cast<ir::RecordId>(recordNumberOf(open.front()));
    bool goesOn = true;
    forEachSubset(open, [&](const std::vector<ir::Value>& subset) {
      if (++tried_ > ir::mostCandidates) throw ir::tooManyCandidates({});
      tick();
      return goesOn = consider(place, extendedBy(atoms, subset), false);
    });
    return goesOn;
  }

  bool consider(std::size_t place, const Interpretation& atoms, bool isStable) {
    std::optional<Diagnostic> fault;
    if (!isStable) fault = checker_.instability(layers_[place], atoms);
    if (!fault) fault = checker_.rejection(layers_[place], atoms);
    if (!fault) return descend(place + 1, atoms);
    // The candidate that gets furthest says most.
    if (!fault_ || place > placeOfFault_) fault_ = std::move(fault);
    placeOfFault_ = std::max(placeOfFault_, place);
    return true;
  }

  bool deliver(const Interpretation& atoms) {
    solving::Lifted solution;
    for (const ir::RecordId record : ir::shownRecordsOf(model_)) {
      solution.values.push_back(atoms[ir::indexOf(record)].set());
    }
    if (model_.costsByLevel) solution.costsByLevel = checker_.costs(atoms);
    return inquiry_.onSolution(solution);
  }

  const ir::Model& model_;
  const Inquiry& inquiry_;
  std::vector<Layer> layers_;
  StabilityChecker checker_;
  std::set<ir::RecordId> claimed_;
  /// The first record that had to be guessed.
  std::optional<ir::RecordId> open_;
  std::optional<Diagnostic> fault_;
  std::size_t placeOfFault_ = 0;
  std::size_t tried_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

std::vector<Diagnostic> findStableModels(const ir::Model& model, const Inquiry& inquiry) {
  if (const std::vector<const ir::Verbatim*> blocks = ir::verbatimsOf(model); !blocks.empty()) {
    throw Undecided(blocks.front()->span, "the evaluator cannot read an @asp_block");
  }
  return StableSearch(model, inquiry).run();
}

}  // namespace calque::verifying
