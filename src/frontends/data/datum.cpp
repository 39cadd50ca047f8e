#include "frontends/data/datum.hpp"

#include <algorithm>

namespace calque::frontends::data {

const Datum* memberOf(const Datum& datum, std::string_view key) {
  const auto* object = datum.as<Object>();
  if (object == nullptr) return nullptr;
  const auto found = std::find_if(object->begin(), object->end(),
                                  [&](const Entry& entry) { return entry.key == key; });
  return found == object->end() ? nullptr : &found->value;
}

const Datum* tagged(const Datum& datum, std::string_view tag) {
  const Datum* content = memberOf(datum, tag);
  return content != nullptr && datum.as<Object>()->size() == 1 ? content : nullptr;
}

const Datum& untagged(const Datum& datum, std::string_view tag) {
  const Datum* content = tagged(datum, tag);
  return content != nullptr ? *content : datum;
}

Datum datumOf(const ir::Value& value, Span span) {
  using Kind = ir::Value::Kind;
  if (value.kind() == Kind::Bool) return {value.asBool(), span};
  if (value.kind() == Kind::Int) return {value.asInt(), span};
  if (value.kind() == Kind::Float) return {value.asReal(), span};
  if (value.kind() != Kind::Set) return {Null{}, span};
  List members;
  for (const ir::Value& each : value.items()) members.push_back(datumOf(each, span));
  return {Object{{"set", span, {std::move(members), span}}}, span};
}

std::optional<std::string> spellingIn(const Datum& datum,
                                      const std::function<Int(const Datum&)>& integer) {
  const Datum& plain = untagged(datum, "e");
  if (const auto* text = plain.as<std::string>()) return *text;
  if (plain.as<Int>() != nullptr || plain.as<double>() != nullptr)
    return std::to_string(integer(plain));
  const Datum* argument = memberOf(datum, "e");
  const Datum* constructor = memberOf(datum, "c");
  const Datum* position = memberOf(datum, "i");
  std::optional<std::string> text =
      argument != nullptr ? spellingIn(*argument, integer) : std::nullopt;
  if (text && position != nullptr)
    text = "to_enum(" + *text + "," + std::to_string(integer(*position)) + ")";
  if (!text || constructor == nullptr) return text;
  if (constructor->as<std::string>() == nullptr) return std::nullopt;
  return *constructor->as<std::string>() + "(" + *text + ")";
}

}  // namespace calque::frontends::data
