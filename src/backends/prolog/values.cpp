#include "backends/prolog/values.hpp"

#include "backends/prolog/cells.hpp"
#include "backends/prolog/fixed.hpp"
#include "backends/prolog/formulas.hpp"
#include "backends/prolog/loops.hpp"
#include "backends/prolog/named_calls.hpp"
#include "backends/prolog/sets.hpp"
#include "backends/prolog/terms.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

std::string defaultName(const Model& model, const Expr& expr) {
  if (expr.type == boolType) return "Holds";
  if (model.types.is(expr.type, TypeKind::Set)) return "Set";
  if (expr.as(Reduction::Minimum) != nullptr) return "Least";
  if (expr.as(Reduction::Maximum) != nullptr) return "Greatest";
  const auto* node = expr.as<Operation>();
  if (node == nullptr) return "Total";
  switch (node->op) {
    case Op::Add: return nameOfStep(model, expr).value_or("Sum");
    case Op::Subtract: return nameOfStep(model, expr).value_or("Difference");
    case Op::Negate: return "Opposite";
    case Op::Multiply: return "Product";
    case Op::Abs: return "Magnitude";
    case Op::Min: return "Least";
    case Op::Max: return "Greatest";
    case Op::FloorDivide:
    case Op::TruncDivide: return "Quotient";
    case Op::FloorModulo:
    case Op::TruncRemainder: return "Remainder";
    case Op::FloorRoot: return "Root";
    case Op::Clamp: return "Clamped";
    case Op::NonZero: return "Divisor";
    default: return "Value";
  }
}

/// `expr` as one test, arithmetic expression or part of a constraint, if it can be written so.
std::optional<Term> spelledOut(Predicate& p, ExprId expr) {
  if (p.model()[expr].type == boolType) {
    return p.isFixed(expr) ? inlineTest(p, expr) : inlineFormula(p, expr);
  }
  return p.isFixed(expr) ? inlineArithmetic(p, expr) : inlineTerm(p, expr);
}

/// The goal that gives `target` the value of `written`, which spells out `expr`.
Term binding(Predicate& p, ExprId expr, const Term& target, const Term& written) {
  if (p.model()[expr].type == boolType) {
    if (!p.isFixed(expr)) return infix(target, p.dialect().iff, written);
    return ifThenElse(written, infix(target, "=", integer(1)), infix(target, "=", integer(0)));
  }
  if (p.isFixed(expr)) return infix(target, "is", written);
  if (p.isGnu() && !p.isNatural(expr)) return call("simplified", {written, target});
  return infix(target, "#=", written);
}

void assign(Predicate& p, const Term& target, ExprId whole) {
  const ExprId expr = bare(p.model(), whole);
  const std::optional<Term> written = p.deservesVariable(expr) ? std::nullopt : spelledOut(p, expr);
  p.add(written ? binding(p, expr, target, *written) : infix(target, "=", value(p, expr)));
}

Term conditional(Predicate& p, const Operation& node, const std::string& name) {
  const Term condition = test(p, node.operands[0]);
  Term chosen = p.fresh(name);
  const Term then = p.branch([&] { assign(p, chosen, node.operands[1]); });
  p.add(ifThenElse(condition, then, p.branch([&] { assign(p, chosen, node.operands[2]); })));
  return chosen;
}

Term compute(Predicate& p, ExprId id, const std::string& name) {
  const Model& model = p.model();
  const Expr& expr = model[id];
  if (const Operation* node = expr.as(Op::If)) return conditional(p, *node, name);
  if (const Operation* node = expr.as(Op::Index)) return lookup(p, *node);
  if (const Operation* node = expr.as(Op::ArrayOf)) {
    Terms elements;
    for (const ExprId element : node->operands) elements.push_back(value(p, element));
    return p.listOf(std::move(elements));
  }
  if (const Fold* listed = expr.as(Reduction::List)) {
    const char* element = model[listed->body].as(Reduction::List) != nullptr ? "Row" : "";
    return loop(p, listed->clauses, {name}, [&] { return Terms{value(p, listed->body, element)}; })
        .front();
  }
  if (const Operation* both = expr.as(Op::Concat))
    return p.result("append",
                    {value(p, both->operands[0], "Front"), value(p, both->operands[1], "Back")},
                    name);
  if (const Operation* marked = expr.as(Op::Annotated)) {
    const std::optional<NamedCall> named = p.isFixed(id) ? std::nullopt : namedCallOf(model, id);
    return named ? valueOfNamedCall(p, *named, name) : value(p, marked->operands[0], name);
  }
  if (model.types.is(expr.type, TypeKind::Set)) return computeSet(p, id, name);
  const std::optional<Term> written = spelledOut(p, id);
  if (!written) return p.isFixed(id) ? computeFixed(p, id, name) : computeTerm(p, id, name);
  if (written->is(Term::Kind::Integer) || (written->isSimple() && expr.type == boolType)) {
    return *written;
  }
  Term target = p.fresh(name);
  p.add(binding(p, id, target, *written));
  return target;
}

}  // namespace

Term value(Predicate& p, ExprId expr, const std::string& name) {
  const ExprId id = bare(p.model(), expr);
  const Expr& node = p.model()[id];
  if (const auto* ref = node.as<Ref>()) return p.reference(ref->decl);
  const auto* constant = node.as<Literal>();
  if (constant != nullptr && constant->value.kind() != Value::Kind::Set) {
    return integer(constant->value.asInt());
  }
  return p.remember(Form::Value, {id}, [&] {
    return compute(p, id, name.empty() ? defaultName(p.model(), node) : name);
  });
}

void unsupported(const Expr& expr) {
  throw Error(expr.span, "this expression cannot be translated to Prolog");
}

}  // namespace calque::backends::prolog
