#include "frontends/frontend.hpp"

#include "frontends/e/expressions.hpp"

namespace calque::frontends {
namespace e {
namespace {

std::string indexName(std::size_t dimension) {
  constexpr std::string_view letters = "ijk";
  return dimension < letters.size() ? std::string(1, letters[dimension])
                                    : "i" + std::to_string(dimension + 1);
}

class Lowering {
 public:
  explicit Lowering(Diagnostics& diagnostics) : expressions_(model_, diagnostics) {}

  ir::Model lower(const Sources& sources, const Syntax& syntax) && {
    for (const Declaration& each : syntax.declarations) declare(each);
    for (const Tree& constraint : syntax.constraints) {
      forEachConjunct(constraint, [&](const Tree& conjunct) {
        if (conjunct.kind == Kind::True) return;
        add({ir::Constraint{expressions_.formula(conjunct)}}, conjunct.span);
      });
    }
    syntax::attachComments(sources, syntax.comments, itemSpans_, {}, model_);
    return std::move(model_);
  }

 private:
  void add(ir::Item item, Span span) {
    model_.items.push_back(std::move(item));
    itemSpans_.push_back(span);
  }

  /// What all names of `declaration` share. The dimensions still lack their binders.
  ir::Decl prototypeOf(const Declaration& declaration) {
    ir::Decl decl{.role = declaration.isVariable ? ir::Role::Variable : ir::Role::Parameter,
                  .type = declaration.isBoolean ? ir::boolType : ir::intType,
                  .domainMayBeUndefined = declaration.isVariable};
    for (const Tree& indices : declaration.dimensions) {
      decl.dimensions.push_back({{}, expressions_.range(indices)});
    }
    decl.type = model_.types.arrayOrCell(decl.dimensions.size(), decl.type);
    if (declaration.range) {
      decl.domain = ir::ElementOf{expressions_.range(*declaration.range)};
    } else if (declaration.isVariable && !declaration.isBoolean) {
      expressions_.report(declaration.span, "a decision variable needs a range, as in int(1..10)");
    }
    return decl;
  }

  void declare(const Declaration& declaration) {
    ir::Decl decl = prototypeOf(declaration);
    for (const Tree& name : declaration.names) {
      const ir::Builder build(model_, name.span);
      decl.name = name.text;
      decl.span = name.span;
      for (std::size_t i = 0; i < decl.dimensions.size(); ++i) {
        decl.dimensions[i].binder = build.local(indexName(i), ir::intType);
      }
      const ir::DeclId id = model_.declare(decl);
      expressions_.declare(name, id);
      if (declaration.isVariable) model_.view.push_back({name.text, build.ref(id)});
      const bool isLast = &name == &declaration.names.back();
      add({ir::Declaration{id}},
          isLast ? syntax::spanning(name.span, declaration.span) : name.span);
    }
  }

  ir::Model model_;
  std::vector<Span> itemSpans_;
  Expressions expressions_;
};

std::optional<ir::Model> read(const Request& request, Diagnostics& diagnostics) {
  const std::optional<Syntax> syntax = parse(request.sources, request.file, diagnostics);
  if (!syntax) return std::nullopt;
  ir::Model model = Lowering(diagnostics).lower(request.sources, *syntax);
  if (diagnostics.hasErrors()) return std::nullopt;
  return model;
}

}  // namespace
}  // namespace e

const Frontend& eFrontend() {
  static const Frontend frontend{"e", {".e"}, e::read};
  return frontend;
}

}  // namespace calque::frontends
