#include "frontends/frontend.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontends/data/patterns.hpp"
#include "frontends/sdl/safety.hpp"
#include "frontends/sdl/statements.hpp"
#include "frontends/sdl/unify.hpp"
#include "ir/program.hpp"

namespace calque::frontends {
namespace sdl {
namespace {

/// `Duty.shift.hours` gives `hours`, but `Duty.shift.id` gives `shift`.
std::string nameFor(const std::vector<std::string>& path) {
  if (path.empty()) return "i";
  const std::string& last = path.back();
  const bool saysLittle = last == "id" || last == "value" || last == "name";
  return saysLittle && path.size() > 1 ? path[path.size() - 2] : last;
}

/// The variables whose values tell the instances of a statement apart.
std::vector<ExprId> identityOf(const Terms& terms, const ir::Body& body) {
  std::set<DeclId> bound;
  std::set<DeclId> listed;
  std::vector<ExprId> identity;
  for (const ir::Premise& premise : body) {
    ir::noteBound(terms.model(), premise, bound);
    for (const DeclId id : bound) {
      if (listed.insert(id).second && !terms[id].path.empty()) {
        identity.push_back(terms.build().ref(id));
      }
    }
  }
  return identity;
}

class Lowering {
 public:
  Lowering(const Syntax& syntax, Diagnostics& diagnostics)
      : syntax_(syntax), diagnostics_(diagnostics), records_(syntax, model_, diagnostics) {}

  std::optional<ir::Model> lower(const Sources& sources) && {
    if (diagnostics_.hasErrors()) return std::nullopt;
    for (const Statement& statement : syntax_.statements) {
      try {
        add(statement, syntax::onOneLine(sources, syntax_.comments, statement.span));
      } catch (const Error& error) {
        diagnostics_.add(error.diagnostic());
        if (syntax::isFull(diagnostics_)) break;
      }
    }
    if (diagnostics_.hasErrors()) return std::nullopt;
    for (const ir::DeclId relation : shown_.empty() ? model_.declarations() : shown_) {
      const ir::Decl& decl = model_[relation];
      model_.view.push_back({decl.name, ir::Builder(model_, decl.span).ref(relation)});
    }
    reportCosts();
    model_.safe = true;
    syntax::attachComments(sources, syntax_.comments, itemSpans_, {}, model_);
    return std::move(model_);
  }

 private:
  void add(const Statement& statement, std::string text) {
    ir::Item item{.description = std::move(text)};
    if (const auto* show = std::get_if<Show>(&statement.content)) {
      for (const Tree& name : show->records) {
        const DeclId relation = model_.records[records_.named(name)].relation;
        if (std::count(shown_.begin(), shown_.end(), relation) == 0) shown_.push_back(relation);
      }
      return;
    }
    if (const auto* record = std::get_if<RecordSyntax>(&statement.content)) {
      item.content = ir::Declaration{model_.records[records_.named(record->name)].relation};
    } else if (const auto* block = std::get_if<ir::Verbatim>(&statement.content)) {
      item.content = *block;
    } else {
      item.content = rule(statement);
    }
    model_.items.push_back(std::move(item));
    itemSpans_.push_back(statement.span);
  }

  ir::Rule rule(const Statement& statement) {
    Terms terms(model_, statement.span);
    ir::Rule result = ruleOf(statement, records_, terms, diagnostics_);
    requireSafety(terms, result);
    unify(terms, result);
    foldRecords(terms, result);
    if (auto* penalty = std::get_if<ir::Penalty>(&result.head)) {
      penalty->identity = identityOf(terms, result.body);
    }
    for (const auto& [id, variable] : terms.variables()) model_[id].name = nameFor(variable.path);
    for (const ExprId head : ir::headsOf(result)) checkLiterals(head, statement.span);
    return result;
  }

  void checkLiterals(ExprId term, Span span) {
    const auto* made = model_[ir::withoutCasts(model_, term)].as<ir::Construct>();
    if (made == nullptr) return;
    const ir::Record& record = model_.records[static_cast<ir::RecordId>(made->constructor)];
    for (std::size_t i = 0; i < record.attributes.size(); ++i) {
      checkLiterals(made->arguments[i], span);
      if (const auto* literal = model_[made->arguments[i]].as<ir::Literal>()) {
        patterns_.check(record.attributes[i], literal->value,
                        record.name + "." + record.attributes[i].name, span);
      }
    }
  }

  /// Declares what the penalties come to, if there are any.
  void reportCosts() {
    const std::vector<const ir::Rule*> rules = ir::rulesOf(model_);
    const auto paying = std::find_if(rules.begin(), rules.end(), [](const ir::Rule* each) {
      return std::holds_alternative<ir::Penalty>(each->head);
    });
    if (paying == rules.end()) return;
    const Span span = (*paying)->span;
    const DeclId costs =
        model_.declare({.name = "costs",
                        .span = span,
                        .role = ir::Role::Variable,
                        .type = model_.types.set(model_.types.tuple({ir::intType, ir::intType})),
                        .introduced = true});
    model_.items.push_back({ir::Declaration{costs}});
    model_.costsByLevel = ir::Builder(model_, span).ref(costs);
  }

  const Syntax& syntax_;
  Diagnostics& diagnostics_;
  ir::Model model_;
  Records records_;
  data::Patterns patterns_;
  std::vector<DeclId> shown_;
  std::vector<Span> itemSpans_;
};

std::optional<ir::Model> read(const Request& request, Diagnostics& diagnostics) {
  const std::optional<Syntax> syntax = parse(request.sources, request.file, diagnostics);
  return syntax ? Lowering(*syntax, diagnostics).lower(request.sources) : std::nullopt;
}

}  // namespace
}  // namespace sdl

const Frontend& sdlFrontend() {
  static const Frontend frontend{"sdl", {".sdl"}, sdl::read};
  return frontend;
}

}  // namespace calque::frontends
