#include "backends/asp/rule_program.hpp"

#include <fmt/core.h>

#include <utility>

#include "backends/asp/frame.hpp"
#include "backends/asp/listing.hpp"
#include "backends/asp/rules.hpp"
#include "backends/comments.hpp"
#include "ir/notation.hpp"
#include "ir/program.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace calque::backends::asp {
namespace {

class RuleProgramPrinter {
 public:
  RuleProgramPrinter(const ir::Model& model, const PrintOptions& options)
      : model_(model), options_(options), speller_(model), paid_{unusedName("_paid"), 3} {}

  std::string print() {
    const std::string written = options_.purpose == Purpose::Data ? "" : rules();
    return framed(model_, options_, written, facts());
  }

 private:
  std::string rules() {
    std::vector<std::string> paragraphs(1);
    addItems(paragraphs);
    paragraphs.push_back(options_.purpose == Purpose::Solve ? payments() : levels());
    paragraphs.push_back(directives());
    return inParagraphs(std::move(paragraphs));
  }

  std::string unusedName(std::string name) const {
    std::string taken = join(model_.verbatimFacts, " ");
    for (const ir::Verbatim* block : ir::verbatimsOf(model_)) taken += block->text;
    while (taken.find(name) != std::string::npos) name += '_';
    return name;
  }

  /// Statements without comments stay together until their kind changes.
  void addItems(std::vector<std::string>& paragraphs) {
    std::optional<std::pair<std::size_t, std::size_t>> previousKind;
    for (const ir::Item& item : model_.items) {
      const auto* rule = std::get_if<ir::Rule>(&item.content);
      const std::pair kind(item.content.index(), rule != nullptr ? rule->head.index() : 0);
      if (kind != previousKind || !item.comments.empty()) {
        paragraphs.back() += listing_.take();
        paragraphs.push_back(commentBlock(item.comments));
      }
      previousKind = kind;
      std::visit([&](const auto& content) { add(content, item); }, item.content);
    }
    paragraphs.back() += listing_.take();
  }

  void add(const ir::Declaration& declaration, const ir::Item& item) {
    if (!ir::recordDeclaredBy(model_, declaration.decl)) return;
    listing_.addComment(item.description);
  }

  void add(const ir::Rule& source, const ir::Item& /*item*/) {
    const bool pays = std::holds_alternative<ir::Penalty>(source.head);
    Rule rule = speller_.spell(source, pays ? ++penaltyCount_ : 0);
    if (pays && options_.purpose == Purpose::Solve) {
      const std::vector<Term> tuple = std::exchange(rule.tuple, {});
      const Term identity = function("id", {tuple.begin() + 2, tuple.end()});
      rule.head = Atom{&paid_, {tuple[0], tuple[1], identity}};
      rule.isWeak = false;
    }
    listing_.add(std::move(rule));
  }

  void add(const ir::Verbatim& block, const ir::Item& /*item*/) {
    for (const char* costly : {":~", "#minimi", "#maximi"}) {
      if (options_.purpose != Purpose::Solve || block.text.find(costly) == std::string::npos)
        continue;
      throw Error(block.span,
                  "'solve' cannot report the costs that an @asp_block adds; say them with 'pay', "
                  "or translate the model and run clingo");
    }
    const std::size_t start = block.text.starts_with('\n') ? 1 : 0;
    listing_.addLine(block.text.substr(start, block.text.find_last_not_of(" \t\n") + 1 - start));
  }

  void add(const ir::Definition& /*function*/, const ir::Item& /*item*/) {}

  /// The only constraint among rules gives the costs that solutions must have.
  void add(const ir::Constraint& constraint, const ir::Item& /*item*/) {
    const ir::ExprId costs = std::get<ir::Operation>(model_[constraint.condition].node).operands[1];
    requiredCosts_ = std::get<ir::Literal>(model_[costs].node).value;
  }

  std::string payments() const {
    if (penaltyCount_ == 0) return "";
    const std::string& paid = paid_.name;
    if (!requiredCosts_) {
      return fmt::format(
          ":~ {0}(C,L,I). [C@L,I]\n#minimize {{ 0 }}.\n"
          "#show (\"paid\",C,L,I) : {0}(C,L,I).\n",
          paid);
    }
    std::string text;
    std::string isOther;
    for (const ir::Value& pair : requiredCosts_->items()) {
      const Int level = pair.items()[0].asInt();
      text += fmt::format(":- #sum {{ C,I : {}(C,{},I) }} != {}.\n", paid, level,
                          pair.items()[1].asInt());
      isOther += fmt::format("L != {}, ", level);
    }
    return text +
           fmt::format(":- {0}(_,L,_), {1}#sum {{ C,I : {0}(C,L,I) }} != 0.\n", paid, isOther);
  }

  std::string levels() const {
    std::vector<std::string> zeros;
    for (const Int level : ir::constantLevelsOf(model_)) {
      zeros.insert(zeros.begin(), fmt::format("0@{}", level));
    }
    if (zeros.empty()) return "";
    return commentBlock({"Each level is reported, even if nothing can be paid there."}) +
           "#minimize { " + join(zeros, "; ") + " }.\n";
  }

  std::string directives() {
    const std::vector<ir::RecordId> shown = ir::shownRecordsOf(model_);
    for (const ir::RecordId record : shown) listing_.show(speller_.predicateOf(record));
    const std::string shows = listing_.take();
    listing_.declareUncovered();
    return listing_.take() + shows;
  }

  std::string facts() {
    for (const ir::DeclId decl : model_.declarations()) {
      const std::optional<ir::RecordId> record = ir::recordDeclaredBy(model_, decl);
      if (!record) continue;
      for (const ir::Value& fact : model_.records[*record].facts.items()) {
        std::vector<std::string> arguments;
        for (const ir::Value& each : fact.components().subspan(1)) {
          arguments.push_back(ir::inFactNotation(model_, each));
        }
        listing_.addFact(speller_.predicateOf(*record), arguments);
      }
    }
    for (const std::string& fact : model_.verbatimFacts) listing_.addLine(fact + ".");
    return listing_.take();
  }

  const ir::Model& model_;
  const PrintOptions& options_;
  RuleSpeller speller_;
  Listing listing_;
  Predicate paid_;
  Int penaltyCount_ = 0;
  std::optional<ir::Value> requiredCosts_;
};

}  // namespace

std::string printRuleProgram(const ir::Model& model, const PrintOptions& options) {
  return RuleProgramPrinter(model, options).print();
}

}  // namespace calque::backends::asp
