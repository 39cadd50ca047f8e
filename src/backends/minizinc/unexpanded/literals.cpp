// Values, in a program or a data file.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "backends/minizinc/long_lists.hpp"
#include "backends/minizinc/unexpanded/writer.hpp"
#include "backends/patterns.hpp"
#include "ir/dump.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

std::string floatText(double number) {
  if (std::isinf(number)) return number < 0 ? "-infinity" : "infinity";
  const std::string text = fmt::format("{}", number);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

bool startsAtOne(const Value& set) { return set.size() > 0 && set.item(0).asInt() == 1; }

bool isAnonymous(const Value& member) {
  return member.kind() != Value::Kind::String || member.asString().starts_with("to_enum(");
}

}  // namespace

Doc Writer::member(Int position, TypeId type) const {
  const EnumId id = model_.types.enumOf(type);
  const Enumeration& enumeration = model_.enumerations[id];
  if (position >= 1 && position <= std::ssize(enumeration.members)) {
    const Value& spelling = enumeration.members[static_cast<std::size_t>(position - 1)];
    const auto isItsOwn = [&](const MemberRun& run) {
      return !run.arguments && run.constructor == spelling.asString();
    };
    if (!isAnonymous(spelling) &&
        (enumeration.runs.empty() ||
         std::any_of(enumeration.runs.begin(), enumeration.runs.end(), isItsOwn))) {
      return names_.ofMember(id, spelling.asString());
    }
  }
  return fmt::format("to_enum({}, {})", names_.ofEnumeration(type), position);
}

Doc Writer::members(const Enumeration& enumeration) {
  const TypeId type = model_.types.element(model_[enumeration.all].type);
  const EnumId id = model_.types.enumOf(type);
  std::vector<Doc> listed;
  if (enumeration.runs.empty()) {
    const std::vector<Value>& all = enumeration.members;
    if (!all.empty() && std::all_of(all.begin(), all.end(), isAnonymous))
      return fmt::format("anon_enum({})", all.size());
    for (const Value& each : all) listed.emplace_back(names_.ofMember(id, each.asString()));
    return bracketed("{", listed, "}");
  }
  std::vector<Doc> parts;
  const auto closeList = [&] {
    if (!listed.empty()) parts.push_back(bracketed("{", std::exchange(listed, {}), "}"));
  };
  for (const MemberRun& run : enumeration.runs) {
    if (!run.arguments) {
      listed.emplace_back(names_.ofMember(id, run.constructor));
      continue;
    }
    closeList();
    parts.push_back(
        applied(run.constructor.empty() ? "_" : identifier(run.constructor), {*run.arguments}));
  }
  closeList();
  return Doc::nest(2, Doc::fill(parts, " ++"));
}

Phrase Writer::setLiteral(const Value& set, TypeId element, Span span) {
  const std::vector<Value>& items = set.items();
  const auto written = [&](const Value& each) { return literal(each, element, span).doc; };
  if (model_.types.isOrdinal(element) && items.size() > 2 && runsOf(set).size() == 1)
    return {written(items.front()) + ".." + written(items.back()), Level::Range};
  std::vector<Doc> parts;
  parts.reserve(items.size());
  for (const Value& each : items) parts.push_back(written(each));
  return {bracketed("{", parts, "}")};
}

Doc Writer::arrayLiteral(const ArrayValue& array, TypeId cell, const Decl& declared) {
  if (isLongList(array, cell)) return shaped(longList(array), array, declared);
  std::vector<Doc> cells;
  cells.reserve(array.cells.size());
  for (const Value& each : array.cells) cells.push_back(literal(each, cell, declared.span).doc);
  const std::vector<Value>& sets = array.indexSets;
  if (sets.size() == 2 && startsAtOne(sets[0]) && startsAtOne(sets[1])) {
    return matrix(cells, sets[1].size());
  }
  return shaped(bracketed("[", cells, "]"), array, declared);
}

Doc Writer::shaped(const Doc& list, const ArrayValue& array, const Decl& declared) {
  const std::vector<Value>& sets = array.indexSets;
  if (sets.size() == 1 && (array.cells.empty() || startsAtOne(sets[0]))) return list;
  std::vector<Doc> ranges;
  for (const Value& set : sets) {
    const TypeId index = ranges.size() < declared.dimensions.size()
                             ? model_[declared.dimensions[ranges.size()].binder].type
                             : intType;
    const auto end = [&](std::size_t i) { return literal(set.item(i), index, declared.span).doc; };
    ranges.push_back(set.size() == 0 ? "{}" : end(0) + ".." + end(set.size() - 1));
  }
  return withIndexSets(ranges, list, declared.span);
}

Phrase Writer::literal(const Value& value, TypeId type, Span span) {
  if (value.isAbsent()) return {"<>"};
  const auto number = [](const std::string& text) {
    return Phrase{text, text.starts_with('-') ? Level::Unary : Level::Atom};
  };
  const Type& shape = model_[type];
  switch (shape.kind) {
    case TypeKind::Bool: return {value.asBool() ? "true" : "false"};
    case TypeKind::Int: return number(std::to_string(value.asInt()));
    case TypeKind::Float: return number(floatText(value.asReal()));
    case TypeKind::String: return {stringLiteral(value.asString())};
    case TypeKind::Annotation: return {value.asString()};
    case TypeKind::Enum: return {member(value.asInt(), type)};
    case TypeKind::Option: return literal(value, shape.parts[0], span);
    case TypeKind::Set: return setLiteral(value, shape.parts[0], span);
    case TypeKind::Array: return {arrayLiteral(value.asArray(), shape.parts[0], {.span = span})};
    default: throw Error(span, "target 'minizinc' has no values of type " + dump(model_, type));
  }
}

Doc Writer::valueOf(DeclId id) {
  if (const Enumeration* enumeration = model_.enumerationDeclaredBy(id))
    return members(*enumeration);
  const Decl& decl = model_[id];
  if (decl.dimensions.empty()) return literal(*decl.value, decl.type, decl.span).doc;
  return arrayLiteral(decl.value->asArray(), model_.types.element(decl.type), decl);
}

}  // namespace calque::backends::minizinc
