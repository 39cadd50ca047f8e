#include "frontends/frontend.hpp"

#include "frontends/esra/declarations.hpp"

namespace calque::frontends {
namespace esra {
namespace {

ir::Notation notation() {
  return {"'", {"dom",  "cst",   "var",    "solve",  "minimise", "maximise", "minimize", "maximize",
                "such", "that",  "forall", "exists", "count",    "sum",      "card",     "abs",
                "true", "false", "inf",    "sup",    "nat",      "int"}};
}

/// One check of the whole model, with what is known of its sorts so far.
class Check {
 public:
  Check(const Sources& sources, const Syntax& syntax, Sorts& sorts)
      : sources_(sources),
        syntax_(syntax),
        sorts_(sorts),
        typing_(model_, sorts),
        expressions_(syntax, model_, typing_, diagnostics_) {}

  /// False if the check learnt more about the sorts, which voids its result.
  bool run() {
    const std::size_t lessons = sorts_.lessons();
    try {
      declarations();
      goal();
      if (sorts_.lessons() == lessons) typing_.applyDefaults();
    } catch (const Error& error) {
      // A name often fits no domain only because its context is faulty.
      if (!diagnostics_.hasErrors()) diagnostics_.add(error.diagnostic());
    }
    return sorts_.lessons() == lessons;
  }

  std::optional<ir::Model> result(Diagnostics& diagnostics) {
    for (const Diagnostic& each : diagnostics_.all()) diagnostics.add(each);
    if (diagnostics_.hasErrors()) return std::nullopt;
    syntax::attachComments(sources_, syntax_.comments, itemSpans_, objectiveSpans_, model_);
    declareMentionedNames();
    model_.notation = notation();
    return std::move(model_);
  }

 private:
  void declarations() {
    Declarations lowering(sources_, syntax_, model_, typing_, expressions_, diagnostics_);
    for (const Declaration& declaration : syntax_.declarations) {
      for (ir::Item& item : lowering.lower(declaration)) {
        const ir::DeclId id = std::get<ir::Declaration>(item.content).decl;
        const ir::Decl& decl = model_[id];
        if (decl.role == ir::Role::Variable) {
          model_.view.push_back({decl.name, ir::Builder(model_, decl.span).ref(id)});
        }
        const bool isLast = decl.span.begin == declaration.names.back().span.begin;
        add(std::move(item), isLast ? syntax::spanning(decl.span, declaration.span) : decl.span);
      }
    }
    expressions_.endDeclarations();
  }

  void goal() {
    if (syntax_.cost) {
      model_.objectives.push_back({syntax_.direction, expressions_.integer(*syntax_.cost)});
      objectiveSpans_.push_back(syntax_.cost->span);
    }
    forEachConjunct(syntax_.constraint, [&](const Tree& conjunct) {
      if (conjunct.kind == Kind::True) return;
      add({ir::Constraint{expressions_.formula(conjunct)}}, conjunct.span);
    });
  }

  void add(ir::Item item, Span span) {
    model_.items.push_back(std::move(item));
    itemSpans_.push_back(span);
  }

  /// The parameters that stand for names of the data follow their domain.
  void declareMentionedNames() {
    for (ir::Item& item : std::exchange(model_.items, {})) {
      const auto* declaration = std::get_if<ir::Declaration>(&item.content);
      const ir::Enumeration* enumeration =
          declaration == nullptr ? nullptr : model_.enumerationDeclaredBy(declaration->decl);
      model_.items.push_back(std::move(item));
      if (enumeration == nullptr) continue;
      for (const ir::MentionedMember& member : enumeration->mentioned) {
        model_.items.push_back({.content = ir::Declaration{member.parameter}, .continues = true});
      }
    }
  }

  const Sources& sources_;
  const Syntax& syntax_;
  Sorts& sorts_;
  ir::Model model_;
  std::vector<Span> itemSpans_;
  std::vector<Span> objectiveSpans_;
  Diagnostics diagnostics_;
  Typing typing_;
  Expressions expressions_;
};

std::optional<ir::Model> read(const Request& request, Diagnostics& diagnostics) {
  const std::optional<Syntax> syntax = parse(request.sources, request.file, diagnostics);
  if (!syntax) return std::nullopt;
  // This ends, since each lesson merges two of finitely many sorts.
  for (Sorts sorts;;) {
    Check check(request.sources, *syntax, sorts);
    if (check.run()) return check.result(diagnostics);
  }
}

}  // namespace
}  // namespace esra

const Frontend& esraFrontend() {
  static const Frontend frontend{"esra", {".esra"}, esra::read};
  return frontend;
}

}  // namespace calque::frontends
