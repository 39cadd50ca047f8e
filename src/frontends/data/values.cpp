#include "frontends/data/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "frontends/data/hints.hpp"
#include "ir/evaluator.hpp"
#include "support/ascii.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque::frontends::data {
namespace {

using ir::TypeId;
using ir::TypeKind;
using ir::Value;

/// Up to here a double holds every integer.
constexpr double exactIntegers = 9'007'199'254'740'992.0;

bool isList(const Datum& datum) { return datum.as<List>() != nullptr; }

/// Whether `datum` is `{"set": [tuple, ...]}`, which no function of one argument can be.
bool isTaggedSetOfTuples(const Datum& datum) {
  const Datum* content = tagged(datum, "set");
  const List* tuples = content == nullptr ? nullptr : content->as<List>();
  return tuples != nullptr && std::all_of(tuples->begin(), tuples->end(), isList);
}

void flatten(const Datum& datum, std::vector<const Datum*>& components) {
  if (const auto* list = datum.as<List>()) {
    for (const Datum& each : *list) flatten(each, components);
  } else {
    components.push_back(&datum);
  }
}

std::string spellingOf(const Value& member) {
  return member.kind() == Value::Kind::String ? member.asString() : std::to_string(member.asInt());
}

}  // namespace

std::string ValueReader::describe(const Datum& datum) const {
  if (const auto* list = datum.as<List>()) return fmt::format("a list of {}", list->size());
  if (datum.as<ir::Value>() != nullptr) return "an array";
  if (tagged(datum, "set") != nullptr) return "a set";
  if (datum.as<Object>() != nullptr) return "an object";
  if (const auto* text = datum.as<std::string>()) return fmt::format("the string \"{}\"", *text);
  const std::string_view text = sources_.text(datum.span);
  // The cells of a packed array share its span.
  if (!text.starts_with('[')) return std::string(text);
  if (const auto* number = datum.as<Int>()) return std::to_string(*number);
  if (const auto* real = datum.as<double>()) return fmt::format("{}", *real);
  return datum.as<bool>() != nullptr ? "a Boolean" : "<>";
}

Error ValueReader::mismatch(const Datum& datum, std::string_view expected) const {
  // No quotes would make a number or a Boolean of it.
  const bool takesQuotes =
      decl_->type != ir::intType && decl_->type != ir::boolType && decl_->type != ir::floatType;
  return {datum.span,
          fmt::format("in '{}', expected {}, found {}{}", decl_->name, expected, describe(datum),
                      takesQuotes ? hintOnQuotes(sources_, datum) : "")};
}

std::vector<Value> ValueReader::members(const ir::Decl& decl, const Datum& datum) {
  decl_ = &decl;
  const List* list = untagged(datum, "set").as<List>();
  if (list == nullptr) throw mismatch(datum, "a list of strings or of integers");
  if (list->empty() || untagged(list->front(), "e").as<std::string>() == nullptr) {
    return set(ir::intType, datum).items();
  }
  std::vector<Value> names;
  std::set<std::string_view> seen;
  for (const Datum& each : *list) {
    const auto* spelling = untagged(each, "e").as<std::string>();
    if (spelling == nullptr) throw mismatch(each, "a string like the members before it");
    if (!seen.insert(*spelling).second) {
      throw Error(each.span, fmt::format("'{}' lists \"{}\" twice", decl.name, *spelling));
    }
    names.push_back(Value::string(*spelling));
  }
  return names;
}

Value ValueReader::value(const ir::Decl& decl, const Datum& datum) {
  decl_ = &decl;
  if (const auto* formula = datum.as<Formula>()) return computed(*formula, datum.span);
  if (!decl.dimensions.empty()) return array(datum);
  const auto* sides = std::get_if<ir::RelationOf>(&decl.domain);
  if (sides != nullptr && datum.as<Object>() != nullptr && !isTaggedSetOfTuples(datum)) {
    return function(*sides, datum);
  }
  return cell(decl.type, datum);
}

Value ValueReader::member(TypeId type, const std::string& spelling, Span span) {
  const ir::Enumeration& enumeration = model_.enumerations[model_.types.enumOf(type)];
  std::map<std::string, Int>& positions = positions_[type];
  if (positions.empty()) {
    for (const Value& each : enumeration.members) {
      positions.emplace(spellingOf(each), std::ssize(positions) + 1);
    }
  }
  if (const auto found = positions.find(spelling); found != positions.end()) {
    return Value::integer(found->second);
  }
  std::vector<std::string> names;
  for (const Value& each : enumeration.members) {
    if (each.kind() == Value::Kind::String) names.push_back(each.asString());
  }
  throw Error(span, fmt::format("'{}' is not in '{}'{}", spelling, model_[enumeration.all].name,
                                didYouMean(spelling, names)));
}

Value ValueReader::cell(TypeId type, const Datum& datum) {
  switch (model_[type].kind) {
    case TypeKind::Bool:
      if (const auto* truth = datum.as<bool>()) return Value::boolean(*truth);
      throw mismatch(datum, "true or false");
    case TypeKind::Int: return Value::integer(integer(datum));
    case TypeKind::Float:
      if (const auto* real = datum.as<double>()) return Value::real(*real);
      if (const auto* number = datum.as<Int>()) return Value::real(static_cast<double>(*number));
      throw mismatch(datum, "a number");
    case TypeKind::String:
      if (const auto* text = datum.as<std::string>()) return Value::string(*text);
      throw mismatch(datum, "a string");
    case TypeKind::Option:
      return datum.as<Null>() != nullptr ? Value() : cell(model_.types.element(type), datum);
    case TypeKind::Extended: return extended(type, datum);
    case TypeKind::Union: return unionTerm(type, datum);
    case TypeKind::Enum: return name(type, datum);
    case TypeKind::Tuple: return tuple(type, datum);
    case TypeKind::Set: return set(model_.types.element(type), datum);
    default:
      throw Error(datum.span, "data cannot give a value of the type of '" + decl_->name + "'");
  }
}

Int ValueReader::integer(const Datum& datum) const {
  if (const auto* number = datum.as<Int>()) return *number;
  // Spreadsheets and data frames write 3 as 3.0.
  if (const auto* real = datum.as<double>(); real != nullptr && std::floor(*real) == *real) {
    if (std::abs(*real) < exactIntegers) return static_cast<Int>(*real);
    throw Error(datum.span, "in '" + decl_->name + "', this number is too large");
  }
  throw mismatch(datum, "an integer");
}

Value ValueReader::name(TypeId type, const Datum& datum) {
  const ir::Enumeration& enumeration = model_.enumerations[model_.types.enumOf(type)];
  // Members that have no names of their own may be given by their positions.
  const auto* position = enumeration.runs.empty() ? nullptr : datum.as<Int>();
  if (position != nullptr && *position >= 1 && *position <= std::ssize(enumeration.members)) {
    return Value::integer(*position);
  }
  const auto toInteger = [&](const Datum& number) { return integer(number); };
  if (const std::optional<std::string> text = spellingIn(datum, toInteger)) {
    return member(type, *text, untagged(datum, "e").span);
  }
  throw mismatch(datum, "a member of '" + model_[enumeration.all].name + "'");
}

Value ValueReader::extended(TypeId type, const Datum& datum) {
  const ir::Extension& extension =
      model_.extensions[static_cast<ir::ExtensionId>(model_[type].detail)];
  if (const auto* text = untagged(datum, "e").as<std::string>()) {
    for (const auto* names : {&extension.below, &extension.above}) {
      if (std::find(names->begin(), names->end(), *text) != names->end())
        return Value::string(*text);
    }
    if (!model_.types.is(extension.base, TypeKind::Enum) &&
        !model_.types.is(extension.base, TypeKind::Extended)) {
      throw mismatch(datum, "a value of '" + extension.name + "'");
    }
  }
  Value value = cell(extension.base, datum);
  if (extension.baseSet &&
      !ir::Evaluator(model_).contains(*extension.baseSet, value).value_or(false)) {
    throw mismatch(datum, "a value of '" + extension.name + "'");
  }
  return value;
}

Value ValueReader::unionTerm(TypeId type, const Datum& datum) {
  const ir::UnionType& terms = model_.unions[static_cast<ir::UnionId>(model_[type].detail)];
  const Datum* head = memberOf(datum, "c");
  const auto* text = (head != nullptr ? *head : untagged(datum, "e")).as<std::string>();
  const auto found = std::find_if(
      terms.constructors.begin(), terms.constructors.end(),
      [&](const ir::Constructor& each) { return text != nullptr && each.name == *text; });
  if (found == terms.constructors.end()) {
    throw mismatch(head != nullptr ? *head : datum, "a constructor of '" + terms.name + "'");
  }
  const List none;
  const Datum* given = memberOf(datum, "args");
  const List* arguments = given != nullptr ? given->as<List>() : &none;
  if (arguments == nullptr || arguments->size() != found->arguments.size()) {
    throw mismatch(given != nullptr ? *given : datum,
                   fmt::format(R"('{}' with a list of {} as its "args")", found->name,
                               found->arguments.size()));
  }
  std::vector<Value> parts{Value::integer(found - terms.constructors.begin())};
  for (const Datum& each : *arguments) {
    const ir::Decl& payload = model_[found->arguments[parts.size() - 1]];
    parts.push_back(cell(payload.type, each));
    const auto* domain = std::get_if<ir::ElementOf>(&payload.domain);
    if (domain != nullptr &&
        !ir::Evaluator(model_).contains(domain->set, parts.back()).value_or(false)) {
      throw mismatch(each, fmt::format("a value that '{}' can hold", found->name));
    }
  }
  return Value::tuple(std::move(parts));
}

Value ValueReader::tuple(TypeId type, const Datum& datum) {
  const std::vector<TypeId>& types = model_[type].parts;
  std::vector<const Datum*> parts;
  flatten(datum, parts);
  if (parts.size() != types.size()) {
    throw mismatch(datum, fmt::format("a tuple, as a list of {}", types.size()));
  }
  std::vector<Value> components;
  components.reserve(types.size());
  for (std::size_t i = 0; i < types.size(); ++i) components.push_back(cell(types[i], *parts[i]));
  return Value::tuple(std::move(components));
}

Value ValueReader::set(TypeId member, const Datum& datum) {
  const bool hasTuples = model_.types.is(member, TypeKind::Tuple);
  const bool isTagged = tagged(datum, "set") != nullptr;
  const List* list = untagged(datum, "set").as<List>();
  if (list == nullptr) throw mismatch(datum, hasTuples ? "a list of tuples" : "a list");
  // A set that is a subset of nothing is a domain, which lists each member once.
  const bool isDomain = std::holds_alternative<ir::Unrestricted>(decl_->domain) && !isTagged &&
                        !model_.needsExpansion;
  std::vector<Value> members;
  std::set<Value> seen;
  for (const Datum& each : *list) {
    if (isTagged && model_.types.isOrdinal(member) && isList(each)) {
      addRange(member, each, members);
      continue;
    }
    if (isDomain && member == ir::intType && each.as<std::string>() != nullptr) {
      throw mismatch(each, members.empty() ? "an integer, since the model uses its members as such"
                                           : "an integer like the members before it");
    }
    members.push_back(cell(member, each));
    if (isDomain && !seen.insert(members.back()).second) {
      throw Error(each.span, fmt::format("'{}' lists {} twice", decl_->name, describe(each)));
    }
  }
  return Value::set(std::move(members));
}

void ValueReader::addRange(TypeId member, const Datum& range, std::vector<Value>& members) {
  const List& ends = *range.as<List>();
  if (ends.size() != 2) throw mismatch(range, "a range, as [low, high]");
  const Int low = cell(member, ends[0]).asInt();
  const Int high = cell(member, ends[1]).asInt();
  if (low > high) return;
  const Int length = checkedSubtract(high, low).value_or(INT64_MAX);
  if (length >= static_cast<Int>(limits().expansion) - std::ssize(members)) {
    throw Error(
        range.span,
        fmt::format("'{}' would have more than {} members; --max-expansion raises the limit",
                    decl_->name, limits().expansion));
  }
  for (Int step = 0; step <= length; ++step) members.push_back(Value::integer(low + step));
}

Value ValueReader::function(const ir::RelationOf& sides, const Datum& datum) {
  const TypeId from = model_.types.element(model_[sides.left].type);
  const TypeId to = model_.types.element(model_[sides.right].type);
  if (sides.mapping == ir::Mapping::Relation || model_.types.is(from, TypeKind::Tuple)) {
    const std::size_t width =
        model_.types.components(from).size() + model_.types.components(to).size();
    throw Error(datum.span, fmt::format("'{}' needs a list of tuples of {}, since only a function "
                                        "of one argument may be an object{}",
                                        decl_->name, width, hintOnTuples(sources_, datum, width)));
  }
  std::vector<Value> tuples;
  for (const Entry& entry : *datum.as<Object>()) {
    std::vector<Value> components{argument(from, entry)};
    if (entry.value.as<Null>() != nullptr && sides.mapping == ir::Mapping::PartialFunction)
      continue;
    const Value result = cell(to, entry.value);
    for (const Value& each : result.components()) components.push_back(each);
    tuples.push_back(Value::tuple(std::move(components)));
  }
  return Value::set(std::move(tuples));
}

Value ValueReader::argument(TypeId type, const Entry& entry) {
  if (type != ir::intType) return member(type, entry.key, entry.keySpan);
  if (const std::optional<Int> number = ascii::integerIn(entry.key)) return Value::integer(*number);
  throw mismatch({entry.key, entry.keySpan}, "an integer as the key");
}

}  // namespace calque::frontends::data
