#include "frontends/sdl/statements.hpp"

#include <fmt/core.h>

#include "frontends/syntax/scope.hpp"
#include "ir/dump.hpp"
#include "support/text.hpp"

namespace calque::frontends::sdl {
namespace {

using ir::Op;

struct Alias {
  ExprId record;
  bool isInner;
};

std::string describe(const Tree& tree) {
  if (tree.kind != Kind::Path) return tree.kind == Kind::String ? "the string" : "the number";
  std::vector<std::string> words;
  words.reserve(tree.children.size());
  for (const Tree& word : tree.children) words.push_back(word.text);
  return "'" + join(words, ".") + "'";
}

const Tree* rangeIn(const Tree& tree) {
  if (tree.kind == Kind::Range) return &tree;
  for (const Tree& child : tree.children) {
    if (const Tree* range = rangeIn(child)) return range;
  }
  return nullptr;
}

class RuleMaker {
 public:
  RuleMaker(const Records& records, Terms& terms, Diagnostics& diagnostics)
      : records_(records), terms_(terms), model_(terms.model()), diagnostics_(diagnostics) {}

  ir::Rule lower(const Statement& statement) && {
    rule_.span = statement.span;
    if (const auto* define = std::get_if<Define>(&statement.content)) {
      rule_.head = ir::Derivation{head(define->head)};
      query(define->query);
    } else if (const auto* guess = std::get_if<Guess>(&statement.content)) {
      query(guess->query);
      rule_.head = choice(*guess);
    } else {
      const Deny& deny = std::get<Deny>(statement.content);
      query(deny.query);
      rule_.head = ir::Denial{};
      if (deny.payment) {
        rule_.head = ir::Penalty{number(deny.payment->cost), number(deny.payment->level)};
      }
    }
    return std::move(rule_);
  }

 private:
  bool isInner() const { return body_ != &rule_.body; }

  template <class Fill>
  ir::Element inner(const Fill& fill) {
    const syntax::Scope<Alias>::Block block(aliases_);
    ir::Element element;
    body_ = &element.body;
    fill(element.terms);
    body_ = &rule_.body;
    return element;
  }

  ExprId fresh(ir::TypeId type, const Variable& about) {
    if (!model_.types.is(type, ir::TypeKind::Record)) return terms_.variable(about, type);
    const ir::RecordId id = model_.types.recordOf(type);
    std::vector<ExprId> arguments;
    for (const ir::Attribute& attribute : model_.records[id].attributes) {
      Variable part = about;
      part.path.push_back(attribute.name);
      arguments.push_back(fresh(attribute.type, part));
    }
    return terms_.record(id, std::move(arguments));
  }

  ExprId declare(const Named& named, bool isGiven) {
    const std::string& name = named.alias.text;
    const ir::TypeId type = model_.types.record(records_.named(named.record));
    if (const Alias* earlier = aliases_.find(name);
        earlier != nullptr && earlier->isInner == isInner()) {
      throw Error(named.alias.span,
                  fmt::format("'{}' already stands for a record here; give one of them another "
                              "alias with 'as'",
                              name));
    }
    const ExprId record = fresh(type, {{name}, isInner(), isGiven});
    aliases_.declare(name, {record, isInner()});
    return record;
  }

  ExprId used(ExprId term, Span span) {
    for (const DeclId id : model_[term].freeLocals) terms_[id].use = terms_[id].use.value_or(span);
    return term;
  }

  ExprId head(const Named& named) { return used(declare(named, false), named.record.span); }

  void select(const Selection& selection) {
    for (const Named& source : selection.sources) {
      body_->push_back({ir::Atom{declare(source, !source.negated), source.negated}});
    }
    for (const Tree& condition : selection.conditions) {
      const ExprId left = term(condition[0]);
      const ExprId right = term(condition[1]);
      requireComparable(model_[left].type, describe(condition[0]), right, condition[1]);
      compare(condition.op, left, right);
    }
  }

  void compare(Op op, ExprId left, ExprId right) {
    const auto isRecord = [&](ExprId each) { return model_[each].as<ir::Construct>() != nullptr; };
    if (op != Op::Equal || !isRecord(left) || !isRecord(right)) {
      return body_->push_back({ir::Comparison{op, left, right}});
    }
    const std::vector<ExprId> lefts = terms_.partsOf(left);
    const std::vector<ExprId> rights = terms_.partsOf(right);
    for (std::size_t i = 0; i < lefts.size(); ++i) compare(op, lefts[i], rights[i]);
  }

  std::string nameOf(ir::TypeId type) const {
    return type == ir::stringType ? "str" : ir::dump(model_, type);
  }

  void requireComparable(ir::TypeId type, const std::string& what, ExprId other,
                         const Tree& tree) const {
    const ir::TypeId otherType = model_[other].type;
    if (type == otherType || type == ir::anyType || otherType == ir::anyType) return;
    throw Error(tree.span, fmt::format("cannot compare {} of type {} with {} of type {}", what,
                                       nameOf(type), describe(tree), nameOf(otherType)));
  }

  void query(const Query& whole) {
    select(whole.selection);
    for (const Having& having : whole.aggregates) aggregate(having);
  }

  void aggregate(const Having& having) {
    ir::Aggregate result{.function = having.function, .op = having.op};
    for (const Tuple& tuple : having.tuples) {
      result.elements.push_back(inner([&](std::vector<ExprId>& values) {
        select(tuple.selection);
        for (const Tree& value : tuple.values) {
          const bool isWeight = values.empty() && having.function == ir::Aggregation::Sum;
          values.push_back(isWeight ? number(value) : term(value));
        }
      }));
    }
    result.bound = term(having.bound);
    for (std::size_t i = 0; i < having.tuples.size(); ++i) {
      if (having.function < ir::Aggregation::Min) {
        requireComparable(ir::intType, "an aggregate", result.bound, having.bound);
      } else {
        requireComparable(model_[result.elements[i].terms.front()].type,
                          describe(having.tuples[i].values.front()), result.bound, having.bound);
      }
    }
    body_->push_back({std::move(result)});
  }

  std::optional<ExprId> limit(const std::optional<Tree>& bound) {
    if (!bound) return std::nullopt;
    if (const Tree* range = rangeIn(*bound)) {
      throw Error(range->span, "a bound cannot be a range; write 'at least A and at most B'");
    }
    return number(*bound);
  }

  ir::Choice choice(const Guess& guess) {
    ir::Choice result{{}, limit(guess.atLeast), limit(guess.atMost)};
    for (const Guessed& element : guess.elements) {
      result.elements.push_back(inner([&](std::vector<ExprId>& heads) {
        heads.push_back(head(element.head));
        select(element.selection);
      }));
    }
    return result;
  }

  ExprId number(const Tree& tree) {
    const ExprId value = term(tree);
    if (model_[value].type == ir::anyType) {
      // Holds of integers alone. clingo would take `X+0` for `X`, and `-X` for a negated term.
      const ExprId divided = terms_.arithmetic(Op::TruncDivide, {value, terms_.build().integer(1)});
      compare(Op::Equal, divided, value);
    } else if (model_[value].type != ir::intType) {
      throw Error(tree.span, fmt::format("expected an int, but {} is of type {}", describe(tree),
                                         nameOf(model_[value].type)));
    }
    return value;
  }

  ExprId term(const Tree& tree) {
    switch (tree.kind) {
      case Kind::Integer: return terms_.integer(tree.number, tree.span);
      case Kind::String:
        return terms_.build().literal(ir::Value::string(tree.text), ir::stringType);
      case Kind::Path: return used(path(tree), tree.span);
      default: return computed(tree);
    }
  }

  ExprId computed(const Tree& tree) {
    std::vector<ExprId> operands;
    operands.reserve(tree.children.size());
    for (const Tree& operand : tree.children) operands.push_back(number(operand));
    if (tree.op == Op::Add && operands.size() == 1) return operands.front();
    if (tree.op == Op::TruncDivide && model_.integerOf(operands.back()) == 0) {
      diagnostics_.warning(tree.span, "this divides by zero, which drops every instance with it");
    }
    const ExprId result = terms_.arithmetic(tree.op, std::move(operands));
    if (tree.kind != Kind::Range) return result;
    const ExprId member = terms_.variable({.isInner = isInner(), .use = tree.span}, ir::intType);
    compare(Op::Equal, member, result);
    return member;
  }

  ExprId path(const Tree& tree) const {
    const Alias* alias = aliases_.find(tree[0].text);
    if (alias == nullptr) {
      throw Error(tree[0].span, fmt::format("'{}' is no record or alias of this statement{}",
                                            tree[0].text, hintOn(tree[0].text)));
    }
    ExprId value = alias->record;
    std::string walked = tree[0].text;
    for (std::size_t i = 1; i < tree.children.size(); ++i) {
      value = attribute(value, walked, tree[i]);
      walked += "." + tree[i].text;
    }
    return value;
  }

  std::string hintOn(const std::string& unknown) const {
    for (const std::string& name : aliases_.names()) {
      if (nameOf(model_[aliases_.find(name)->record].type) == unknown) {
        return fmt::format("; here it goes by the alias '{}'", name);
      }
    }
    return didYouMean(unknown, aliases_.names());
  }

  ExprId attribute(ExprId owner, const std::string& ownerPath, const Tree& name) const {
    const ir::TypeId type = model_[owner].type;
    std::vector<std::string> names;
    if (model_.types.is(type, ir::TypeKind::Record)) {
      for (const ir::Attribute& each : model_.records[model_.types.recordOf(type)].attributes) {
        if (each.name == name.text) return terms_.partsOf(owner)[names.size()];
        names.push_back(each.name);
      }
    }
    throw Error(name.span,
                fmt::format("'{}' of type {} has no attribute '{}'{}", ownerPath, nameOf(type),
                            name.text, names.empty() ? "" : "; it has " + join(names, ", ")));
  }

  const Records& records_;
  Terms& terms_;
  ir::Model& model_;
  Diagnostics& diagnostics_;
  syntax::Scope<Alias> aliases_;
  ir::Rule rule_;
  /// Of the scope that is being read.
  ir::Body* body_ = &rule_.body;
};

}  // namespace

ir::Rule ruleOf(const Statement& statement, const Records& records, Terms& terms,
                Diagnostics& diagnostics) {
  return RuleMaker(records, terms, diagnostics).lower(statement);
}

}  // namespace calque::frontends::sdl
