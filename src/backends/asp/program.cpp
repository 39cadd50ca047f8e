
#include "ir/program.hpp"
#include "backends/asp/aggregates.hpp"
#include "backends/asp/declarations.hpp"
#include "backends/asp/facts.hpp"
#include "backends/asp/formulas.hpp"
#include "backends/asp/frame.hpp"
#include "backends/asp/rule_program.hpp"
#include "backends/asp/show.hpp"
#include "backends/backend.hpp"
#include "backends/comments.hpp"
#include "ir/reads.hpp"

namespace calque::backends {
namespace asp {
namespace {

class ProgramPrinter {
 public:
  ProgramPrinter(const ir::Model& model, const PrintOptions& options)
      : options_(options),
        context_(model, options.purpose),
        model_(context_.model),
        rulesOfItem_(model.items.size()),
        derived_(ir::neededVariables(model)) {
    if (options.purpose != Purpose::Solve) derived_.merge(shownVariables(context_));
  }

  std::string print() {
    // Also for the data alone, since only with it can the rules be checked for overflow.
    const std::string written = rules();
    return framed(model_, options_, written, model_.hasData ? data() : "");
  }

 private:
  std::string rules() {
    for (std::size_t index = 0; index < model_.items.size();) index += translateItem(index);
    std::string objectives;
    for (const ir::Objective& objective : model_.objectives) {
      emitObjective(context_, objective);
      objectives += commentBlock(objective.comments) + context_.listing.take();
    }
    (options_.purpose == Purpose::Solve ? showCells : showView)(context_);
    const std::string shown = context_.listing.take();
    defineUsedSets();
    context_.listing.declareUncovered();
    return inParagraphs({items(), objectives, context_.listing.take() + shown});
  }

  /// How many items that took.
  std::size_t translateItem(std::size_t index) {
    const ir::Item& item = model_.items[index];
    std::size_t taken = 1;
    if (const auto* constraint = std::get_if<ir::Constraint>(&item.content)) {
      for (Body& violation : casesOf({&context_}, {}, {constraint->condition, false})) {
        emit({}, std::move(violation));
      }
    } else {
      const ir::DeclId id = std::get<ir::Declaration>(item.content).decl;
      std::optional<Multiplicity> multiplicity;
      if (model_[id].isFree() && index + 1 < model_.items.size()) {
        multiplicity = multiplicityIn(model_, model_[id], model_.items[index + 1]);
      }
      if (multiplicity) ++taken;
      const bool isIdle =
          model_[id].role == ir::Role::Variable && model_[id].definition && !derived_.contains(id);
      if (!isIdle && !isDefinedOnDemand(model_[id])) emitDeclaration(context_, id, multiplicity);
    }
    rulesOfItem_[index] = context_.listing.take();
    return taken;
  }

  /// A set that nothing runs through may be huge, or have no end.
  bool isDefinedOnDemand(const ir::Decl& decl) const {
    return decl.definition && model_.types.is(decl.type, ir::TypeKind::Set);
  }

  /// Backwards, since a definition may use the sets before it.
  void defineUsedSets() {
    for (std::size_t index = model_.items.size(); index-- > 0;) {
      const auto* declaration = std::get_if<ir::Declaration>(&model_.items[index].content);
      if (declaration == nullptr || !isDefinedOnDemand(model_[declaration->decl]) ||
          !context_.usedSets.contains(declaration->decl)) {
        continue;
      }
      emitDeclaration(context_, declaration->decl, std::nullopt);
      rulesOfItem_[index] = context_.listing.take();
    }
  }

  /// Declarations without comments stay together, but the parameters apart from the others.
  std::string items() const {
    enum class Run : std::uint8_t { None, Parameters, Others };
    std::vector<std::string> paragraphs(1);
    Run previous = Run::None;
    for (std::size_t index = 0; index < model_.items.size(); ++index) {
      const ir::Item& item = model_.items[index];
      const std::string& rules = rulesOfItem_[index];
      const std::string comments = commentBlock(rules.empty() ? item.comments : commentsOf(item));
      const auto* declared = std::get_if<ir::Declaration>(&item.content);
      Run run = Run::None;
      if (declared != nullptr && comments.empty())
        run = model_[declared->decl].role == ir::Role::Parameter ? Run::Parameters : Run::Others;
      if (!item.continues && (run == Run::None || run != previous)) paragraphs.emplace_back();
      paragraphs.back() += comments + rules;
      previous = item.continues ? Run::None : run;
    }
    return inParagraphs(std::move(paragraphs));
  }

  std::string data() {
    for (const ir::DeclId decl : model_.declarations()) {
      if (model_[decl].role == ir::Role::Parameter) addFacts(context_, decl);
    }
    return context_.listing.take();
  }

  const PrintOptions& options_;
  Context context_;
  const ir::Model& model_;
  std::vector<std::string> rulesOfItem_;
  /// The variables whose atoms some rule reads.
  std::set<ir::DeclId> derived_;
};

std::string print(const ir::Model& model, const PrintOptions& options) {
  if (ir::hasRules(model)) return printRuleProgram(model, options);
  return ProgramPrinter(model, options).print();
}

}  // namespace
}  // namespace asp

const Backend& aspBackend() {
  static const Backend backend{
      .name = "asp",
      .programSuffix = ".lp",
      .dataSuffix = ".lp",
      .accepts = {ir::Feature::Options, ir::Feature::Padding, ir::Feature::VariableFilters,
                  ir::Feature::RecursiveDefinitions, ir::Feature::Rules},
      .largestVariableValue = asp::largestInteger,
      .largestFixedValue = asp::largestInteger,
      .print = asp::print,
      .groundsValues = true,
  };
  return backend;
}

}  // namespace calque::backends
