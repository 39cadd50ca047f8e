#include "frontends/casper/flow.hpp"

#include <fmt/core.h>

#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque::frontends::casper {
namespace {

using Form = Shape::Form;

std::string describe(Form form) {
  switch (form) {
    case Form::Open:
    case Form::Scalar: return "an integer or a string";
    case Form::String: return "a string";
    case Form::Integer: return "an integer";
    case Form::Boolean: return "a Boolean";
    case Form::List: return "a list";
    case Form::Record: break;
  }
  return "a record";
}

bool implies(Form narrow, Form wide) {
  return narrow == wide || wide == Form::Open ||
         (wide == Form::Scalar && narrow > Form::Scalar && narrow < Form::List) ||
         (wide == Form::Integer && narrow == Form::Boolean);
}

void narrow(Shape& shape, Form form, Span span) {
  if (implies(shape.form, form)) return;
  if (!implies(form, shape.form)) {
    throw Error(span, fmt::format("this part of the data is used as {} here, and as {} elsewhere",
                                  describe(form), describe(shape.form)));
  }
  shape.form = form;
}

/// What all types with a common supertype share. A function is like no data.
Form formOf(Sort sort) {
  if (sort < Sort::String) return Form::Integer;
  if (sort == Sort::String) return Form::String;
  return sort == Sort::List ? Form::List : sort == Sort::Record ? Form::Record : Form::Open;
}

struct Demand {
  std::string_view phrase;
  std::set<Sort> sorts;
  Form form;
};

const Demand& demandOf(Need need) {
  using enum Sort;
  static const std::map<Need, Demand> demands{
      {Need::Number,
       {"a number", {Bool, Int, VarBool, VarInt, Goal, Ref, Fresh, Implication}, Form::Integer}},
      {Need::FixedNumber, {"a fixed integer", {Bool, Int, Ref, Implication}, Form::Integer}},
      {Need::Formula, {"a formula", {Bool, VarBool, Goal, Fresh, Implication}, Form::Boolean}},
      {Need::Condition, {"a fixed condition", {Bool, Implication}, Form::Boolean}},
      {Need::String, {"a string", {String}, Form::String}},
      {Need::Ref, {"a reference", {Ref}, Form::Open}},
      {Need::Comparable,
       {"a number or a string",
        {Bool, Int, VarBool, VarInt, Goal, Ref, Fresh, Implication, String},
        Form::Scalar}}};
  return demands.at(need);
}

}  // namespace

bool admitsVariables(const Slot& slot) {
  std::set<const Slot*> seen{&slot};
  for (std::vector pending{&slot}; !pending.empty();) {
    const Slot* next = pending.back();
    pending.pop_back();
    for (const Type* type : next->types) {
      if (type->sort == Sort::Fresh || type->sort == Sort::VarInt || type->sort == Sort::VarBool) {
        return true;
      }
      for (const auto& [name, part] : type->parts) {
        if (seen.insert(part).second) pending.push_back(part);
      }
    }
  }
  return false;
}

std::string describe(const Type& type) {
  switch (type.sort) {
    case Sort::Bool: return "a Boolean";
    case Sort::Implication:
    case Sort::VarBool: return "a formula";
    case Sort::VarInt: return "a term with decision variables";
    case Sort::Goal: return "a goal";
    case Sort::Ref: return "a reference";
    case Sort::Fresh: return "a decision variable";
    case Sort::Function: return "a function";
    case Sort::Given: return "a parameter";
    default: return describe(formOf(type.sort));
  }
}

Slot* Flow::slot(Type type) {
  Slot* made = slot();
  add(made, types_.emplace_back(std::move(type)));
  return made;
}

Slot* Flow::slot(Sort sort) {
  Slot* made = slot();
  add(made, sort);
  return made;
}

Slot* Flow::given(Shape& shape) {
  if (given_.size() > limits().nesting * limits().nesting / 50) {
    throw Error(shape.span, "the type of this part of the data has no end");
  }
  Slot*& known = given_[&shape];
  if (known == nullptr) known = slot({.sort = Sort::Given, .shape = &shape});
  return known;
}

void Flow::watch(Slot* slot, const std::function<void(const Type&)>& use) {
  slot->uses.push_back(use);
  // The use may add types, which then call it themselves.
  for (const Type* type : std::vector(slot->types)) use(*type);
}

void Flow::add(Slot* slot, const Type& type) {
  if (!slot->seen.insert(&type).second) return;
  slot->types.push_back(&type);
  // A use may add further uses, which see the type as they are added.
  for (std::size_t next = 0, count = slot->uses.size(); next < count;) slot->uses[next++](type);
}

void Flow::add(Slot* slot, Sort sort) {
  const Type*& type = plain_[sort];
  if (type == nullptr) type = &types_.emplace_back(Type{sort});
  add(slot, *type);
}

void Flow::connect(Slot* from, Slot* to) {
  watch(from, [to](const Type& type) { add(to, type); });
}

void Flow::require(Slot* slot, Need need, Span span) {
  watch(slot, [this, need, span](const Type& type) {
    const Demand& demand = demandOf(need);
    if (type.sort == Sort::Given && need != Need::Ref)
      return narrow(*type.shape, demand.form, span);
    if (!demand.sorts.contains(type.sort)) {
      throw Error(span, fmt::format("expected {}, found {}", demand.phrase, describe(type)));
    }
    if (type.sort == Sort::Fresh && need == Need::Formula) booleans_.insert(type.tree);
  });
}

Slot* Flow::part(Slot* whole, const std::string& name, Span span) {
  Slot* result = slot();
  const Form form = name.empty() ? Form::List : Form::Record;
  watch(whole, [=, this](const Type& type) {
    if (type.sort == Sort::Given) {
      narrow(*type.shape, form, span);
      return connect(given(type.shape->part(name, span)), result);
    }
    if (formOf(type.sort) != form) {
      throw Error(
          span, fmt::format("expected {}{}, found {}", describe(form),
                            name.empty() ? "" : " with the field '" + name + "'", describe(type)));
    }
    if (type.parts.contains(name)) return connect(type.parts.at(name), result);
    std::vector<std::string> names;
    names.reserve(type.parts.size());
    for (const auto& [field, content] : type.parts) names.push_back(field);
    throw Error(span,
                fmt::format("this record has no field '{}'{}", name, didYouMean(name, names)));
  });
  return result;
}

Slot* Flow::joint(Span span, bool isStrict) {
  Slot* result = slot();
  watch(result,
        [=, this](const Type& type) { agree(*result->types.front(), type, span, isStrict); });
  return result;
}

void Flow::agree(const Type& a, const Type& b, Span span, bool isStrict) {
  if (&a == &b || !agreed_.emplace(&a, &b).second) return;
  if (a.sort == Sort::Given && b.sort == Sort::Given) {
    alike_.emplace_back(a.shape, b.shape);
    return;
  }
  if (a.sort == Sort::Given) return agree(b, a, span, isStrict);
  if (b.sort == Sort::Given) {
    if (isStrict || implies(formOf(a.sort), b.shape->form)) narrow(*b.shape, formOf(a.sort), span);
  } else if (isStrict && formOf(a.sort) != formOf(b.sort)) {
    throw Error(span, fmt::format("{} and {} have no type in common", describe(a), describe(b)));
  }
  for (const auto& [name, content] : a.parts) {
    const bool isGiven = b.sort == Sort::Given && name.empty() && b.shape->form == Form::List;
    if (!isGiven && !b.parts.contains(name)) continue;
    // Records that differ in a field have the supertype without it.
    Slot* both = joint(span, isStrict && name.empty());
    connect(content, both);
    connect(isGiven ? given(b.shape->part(name, span)) : b.parts.at(name), both);
  }
}

void Flow::finish() {
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [a, b] : alike_) {
      for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
        const Form form = from->form == Form::Boolean ? Form::Integer : from->form;
        if (form >= Form::List || implies(to->form, form)) continue;
        narrow(*to, form, to->span);
        changed = true;
      }
    }
  }
}

}  // namespace calque::frontends::casper
