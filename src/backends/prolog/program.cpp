#include "backends/prolog/program.hpp"

#include <fmt/core.h>
#include <utility>

#include "backends/comments.hpp"
#include "backends/prolog/constraints.hpp"
#include "backends/prolog/data.hpp"
#include "backends/prolog/declarations.hpp"
#include "backends/prolog/entries.hpp"
#include "backends/prolog/phases.hpp"
#include "backends/prolog/preamble.hpp"
#include "backends/prolog/strategy.hpp"
#include "backends/prolog/text.hpp"
#include "backends/prolog/values.hpp"
#include "backends/prolog/view.hpp"
#include "ir/parameters.hpp"
#include "ir/program.hpp"
#include "ir/traverse.hpp"
#include "support/text.hpp"
#include "support/vectors.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

std::string paragraphText(const Paragraph& paragraph) {
  std::vector<std::string> clauses;
  clauses.reserve(paragraph.clauses.size());
  for (const Term& clause : paragraph.clauses) clauses.push_back(clauseText(clause));
  std::vector<std::string> comments = paragraph.comments;
  if (!paragraph.parameters.empty())
    comments.push_back("The data defines " + join(paragraph.parameters, ", ") + ".");
  return commentBlock(comments) + join(clauses, "\n") + paragraph.facts;
}

/// Parameters without comments that follow each other share a paragraph.
std::vector<std::string> textsOf(const std::vector<Paragraph>& paragraphs) {
  const auto isPlainParameter = [](const Paragraph& paragraph) {
    return !paragraph.parameters.empty() && paragraph.comments.empty();
  };
  std::vector<std::string> texts;
  for (auto next = paragraphs.begin(); next != paragraphs.end();) {
    Paragraph merged = *next++;
    for (; isPlainParameter(merged) && next != paragraphs.end() && isPlainParameter(*next); ++next)
      merged.parameters.push_back(next->parameters.front());
    texts.push_back(paragraphText(merged));
  }
  return texts;
}

/// Turns each item into a predicate, and adds the predicates that call them.
class Program {
 public:
  Program(const Model& dataFree, const Dialect& dialect, const Library& library, Purpose purpose)
      : model_(dataFree), context_(dataFree, dialect, library), purpose_(purpose) {}

  const Naming& naming() const { return context_.naming; }

  std::vector<Paragraph> paragraphs() {
    if (needsVectorMax(model_, context_.dialect)) {
      const Term largest = variable("VectorMax");
      posting_ = {call("vector_max", {largest}), call("fd_set_vector_max", {largest})};
    }
    std::vector<Paragraph> items;
    items.reserve(model_.items.size());
    const auto addAfterCalled = [&](Paragraph paragraph) {
      items = joined(std::move(items), std::exchange(context_.called, {}));
      items.push_back(std::move(paragraph));
    };
    for (const Item& item : model_.items) addAfterCalled(paragraphOf(item));
    for (const Objective& objective : model_.objectives) addAfterCalled(paragraphOf(objective));

    std::vector<Paragraph> all;
    if (purpose_ == Purpose::Solve) {
      all.push_back(solveEntry(context_, groups(true)));
    } else {
      all = userEntries(context_);
      items.push_back(viewParagraph());
    }
    if (model_.search) addAfterCalled(strategyParagraph(context_, groups(false)));
    all.push_back(modelParagraph());
    all.insert(all.end(), items.begin(), items.end());
    return all;
  }

 private:
  Paragraph paragraphOf(const Item& item) {
    if (const auto* declaration = std::get_if<Declaration>(&item.content)) {
      return paragraphOf(declaration->decl, commentsOf(item));
    }
    const ExprId condition = std::get<Constraint>(item.content).condition;
    const std::string name = fmt::format("constraint_{}", ++constraintCount_);
    Predicate p(context_, context_.naming.newPredicate(name), {condition}, {});
    post(p, condition);
    posting_.push_back(p.head({}));
    return p.finish(commentsOf(item), p.head({}));
  }

  Paragraph paragraphOf(DeclId id, const std::vector<std::string>& comments) {
    const Decl& decl = model_[id];
    const std::string& name = naming().predicate(id);
    if (decl.role == Role::Parameter) return {.comments = comments, .parameters = {name + "/1"}};
    if (!decl.definition && decl.value) {
      return {comments, {}, valueText(model_, context_.dialect, naming(), id, purpose_)};
    }
    // Only its ends are ever used.
    if (decl.definition && isInfinite(model_, *decl.definition)) return {comments};
    Predicate p(context_, name, rootsOf(decl), {.defines = id});
    const Term result = declare(p, id);
    Paragraph paragraph = p.finish(comments, p.head({result}));
    if (decl.role != Role::Variable) return paragraph;
    // Goals that need no comment and no further variable stand in `model` itself.
    const Term& clause = paragraph.clauses.front();
    if (decl.isFree() && comments.empty() && paragraph.clauses.size() == 1 &&
        paragraph.facts.empty() && variablesOf(clause).size() == 1) {
      posting_.push_back(clause.parts().back());
      return {};
    }
    posting_.push_back(p.head({variable(naming().variable(id))}));
    return paragraph;
  }

  Paragraph paragraphOf(const Objective& objective) {
    Predicate p(context_, "objective", {objective.cost}, {});
    const Term cost = value(p, objective.cost, "Cost");
    posting_.push_back(p.head({variable("Objective")}));
    std::vector<std::string> comments = objective.comments;
    const bool minimises = objective.direction == Direction::Minimise;
    comments.emplace_back(minimises ? "To be minimised." : "To be maximised.");
    return p.finish(comments, p.head({cost}));
  }

  Paragraph viewParagraph() {
    std::vector<ExprId> roots;
    roots.reserve(model_.view.size());
    for (const Shown& entry : model_.view) roots.push_back(entry.value);
    Predicate p(context_, "view", roots, {.settled = true});
    std::string lists;
    const Term solution = view(p, lists);
    viewed_ = p.variablesRead();
    Paragraph paragraph = p.finish({"A solution in the terms of the source."},
                                   call("view", {groups(false), solution}));
    paragraph.facts = std::move(lists);
    return paragraph;
  }

  /// The source's free variables, then any others that have to be labelled or shown.
  Terms groupsOf(bool existential) const {
    Terms first;
    Terms second;
    for (const DeclId id : model_.declarations()) {
      const Decl& decl = model_[id];
      if (decl.existential != existential || (!decl.isFree() && !viewed_.contains(id))) continue;
      (decl.isFree() && !decl.introduced ? first : second)
          .push_back(variable(naming().variable(id)));
    }
    if (first.empty() || second.empty()) return {list(joined(first, second))};
    return {list(first), list(second)};
  }

  /// Those of the search annotations come first.
  Term groups(bool withPhases) const {
    Terms all = phasesOf(context_);
    if (!withPhases) all.assign(all.size(), variable("_"));
    all = joined(std::move(all), groupsOf(false));
    if (hidesChoices(model_)) all.push_back(call("hidden", {list(groupsOf(true))}));
    return list(all);
  }

  Paragraph modelParagraph() const {
    Terms arguments{groups(true)};
    if (!model_.objectives.empty()) arguments.push_back(variable("Objective"));
    return {
        {model_.search
             ? "Posts the constraints."
             : "Posts the constraints. The variables come in groups, which are labelled in turn."},
        {rule(call("model", arguments), posting_)}};
  }

  const Model& model_;
  Context context_;
  Purpose purpose_;
  /// The body of `model`.
  Terms posting_;
  std::set<DeclId> viewed_;
  int constraintCount_ = 0;
};

std::set<std::string> namesCalled(const std::vector<Paragraph>& paragraphs) {
  std::set<std::string> names;
  for (const Paragraph& paragraph : paragraphs) {
    forEachSubterm(list(paragraph.clauses), [&](const Term& term) {
      if (!term.is(Term::Kind::Compound)) return;
      names.insert(term.text());
      if (term.text() == "maplist") names.insert(term.parts().front().text());
    });
  }
  return names;
}

std::string programText(const Model& model, const Dialect& dialect, const PrintOptions& options) {
  const Library library(dialect);
  // Working on a copy without the data makes sure that the program does not depend on it.
  const Model dataFree = withoutData(model);
  Program program(dataFree, dialect, library, options.purpose);
  const std::vector<Paragraph> paragraphs = program.paragraphs();
  const std::set<std::string> called = library.closure(namesCalled(paragraphs));

  std::vector<std::string> parts{
      opening(model, dialect, options) + imports(dialect, called) + dynamicDeclarations(called),
      commentBlock(model.leadingComments)};
  parts = joined(std::move(parts), textsOf(paragraphs));
  // Those of a model with a search tree stand at that.
  if (!model.search) parts.push_back(commentBlock(model.trailingComments));
  if (model.hasData) {
    const std::string data = dataText(model, dialect, program.naming(), options.purpose);
    if (!data.empty()) parts.insert(parts.end(), {"%%% Data\n", data});
  }
  parts.emplace_back("%%% Support\n");
  for (const std::string_view definition : library.definitions(called))
    parts.emplace_back(definition);
  return inParagraphs(std::move(parts));
}

}  // namespace

std::string print(const Model& model, const Dialect& dialect, const PrintOptions& options) {
  if (options.purpose != Purpose::Data) return programText(model, dialect, options);
  // A program without parameters holds all its facts already.
  if (!hasParameters(model)) return opening(model, dialect, options);
  const Naming naming(model, Library(dialect));
  return opening(model, dialect, options) + "\n" +
         dataText(model, dialect, naming, options.purpose);
}

}  // namespace calque::backends::prolog
