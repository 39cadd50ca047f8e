// Values as text, to the byte as MiniZinc 2.6 has them.
#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ir/intrinsics/invocation.hpp"
#include "ir/notation.hpp"
#include "ir/types/values.hpp"
#include "support/diagnostics.hpp"

namespace calque::ir {
namespace {

using Texts = std::vector<std::string>;

constexpr Int widestField = 1'000'000;

std::string stringLiteral(std::string_view text) {
  std::string result = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\' || byte == '\n' || byte == '\t') result += '\\';
    result += byte == '\n' ? 'n' : byte == '\t' ? 't' : byte;
  }
  return result + '"';
}

std::string floatLiteral(double number) {
  if (std::isinf(number)) return number < 0 ? "-infinity" : "infinity";
  const std::string text = fmt::format("{:.16g}", number);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

/// To the right, or to the left if `width` is negative.
std::string justified(Int width, const std::string& text) {
  const Int missing = std::max<Int>(std::abs(width) - std::ssize(text), 0);
  const std::string padding(static_cast<std::size_t>(missing), ' ');
  return width < 0 ? text + padding : padding + text;
}

Texts eachShown(const Model& model, const std::vector<Value>& values, TypeId type) {
  Texts texts;
  for (const Value& value : values) texts.push_back(shownAsMiniZinc(model, value, type));
  return texts;
}

Int widestOf(const Texts& texts) {
  Int width = 0;
  for (const std::string& text : texts) width = std::max<Int>(width, std::ssize(text));
  return width;
}

/// The first and last members of each run of consecutive integers.
std::vector<std::pair<Int, Int>> runsIn(const Value& set) {
  std::vector<std::pair<Int, Int>> runs;
  for (const Value& member : set.items()) {
    if (runs.empty() || runs.back().second + 1 != member.asInt()) {
      runs.emplace_back(member.asInt(), 0);
    }
    runs.back().second = member.asInt();
  }
  return runs;
}

std::string shownSet(const Model& model, const Value& set, TypeId element) {
  if (element == intType) {
    const auto runs = runsIn(set);
    if (runs.size() == 1) return fmt::format("{}..{}", runs[0].first, runs[0].second);
  }
  const bool hasNames =
      model.types.is(element, TypeKind::Enum) || model.types.is(element, TypeKind::Extended);
  return "{" +
         join(eachShown(model, membersInOrder(model, set, element), element),
              hasNames ? ", " : ",") +
         "}";
}

std::string shownName(const Model& model, const Value& value, TypeId type) {
  const std::vector<Value>& members = model.enumerations[model.types.enumOf(type)].members;
  if (value.asInt() >= 1 && value.asInt() <= std::ssize(members)) {
    const Value& member = members[static_cast<std::size_t>(value.asInt() - 1)];
    if (member.kind() == Value::Kind::String) return member.asString();
  }
  return inSourceNotation(model, value, type);
}

std::string shownTuple(const Model& model, const Value& value, const Type& type) {
  Texts parts;
  for (std::size_t i = 0; i < type.parts.size(); ++i) {
    const std::string label = type.fieldNames.empty() ? "" : type.fieldNames[i] + ": ";
    parts.push_back(label + shownAsMiniZinc(model, value.items()[i], type.parts[i]));
  }
  return "(" + join(parts, ", ") + ")";
}

/// From the spelling of a member: `red`, `Node(3)`, `to_enum(Item,2)`.
std::string jsonName(std::string_view name) {
  const std::size_t open = name.find('(');
  if (open == std::string_view::npos || !name.ends_with(')')) {
    const bool isNumber = name.find_first_not_of("-0123456789") == std::string_view::npos;
    return isNumber ? std::string(name) : "{\"e\":" + stringLiteral(name) + "}";
  }
  const std::string_view constructor = name.substr(0, open);
  const std::string_view argument = name.substr(open + 1, name.size() - open - 2);
  if (constructor == "to_enum") {
    const std::size_t comma = argument.rfind(',');
    return fmt::format(R"({{"e":{}, "i":{}}})", stringLiteral(argument.substr(0, comma)),
                       argument.substr(comma + 1));
  }
  return fmt::format(R"({{ "c" : {}, "e" : {}}})", stringLiteral(constructor), jsonName(argument));
}

std::string jsonSet(const Model& model, const Value& set, TypeId element) {
  Texts parts;
  if (model.types.is(element, TypeKind::Enum)) {
    for (const std::string& name : eachShown(model, set.items(), element)) {
      parts.push_back(jsonName(name));
    }
    return "{\"set\":[" + join(parts, ", ") + "]}";
  }
  if (element == floatType) {
    parts = eachShown(model, set.items(), element);
  } else {
    for (const auto& [low, high] : runsIn(set)) {
      parts.push_back(low == high ? std::to_string(low) : fmt::format("[{},{}]", low, high));
    }
  }
  return "{ \"set\" : [" + join(parts, ",") + "]}";
}

std::string jsonValue(const Model& model, const Value& value, TypeId type);

std::string jsonRows(const Model& model, std::span<const Value> indexSets,
                     std::span<const Value> cells, TypeId cellType) {
  if (indexSets.empty()) return jsonValue(model, cells.front(), cellType);
  const std::size_t rowCount = indexSets.front().items().size();
  Texts rows;
  for (std::size_t row = 0; row < rowCount; ++row) {
    const std::size_t length = cells.size() / rowCount;
    rows.push_back(
        jsonRows(model, indexSets.subspan(1), cells.subspan(row * length, length), cellType));
  }
  return "[" + join(rows, ", ") + "]";
}

std::string jsonValue(const Model& model, const Value& value, TypeId type) {
  if (value.isAbsent()) return "null";
  const Type& shape = model[type];
  switch (shape.kind) {
    case TypeKind::Enum: return jsonName(shownName(model, value, type));
    case TypeKind::Option: return jsonValue(model, value, shape.parts.front());
    case TypeKind::Set: return jsonSet(model, value, shape.parts.front());
    case TypeKind::Array:
      return jsonRows(model, value.asArray().indexSets, value.asArray().cells, shape.parts.front());
    default: return shownAsMiniZinc(model, value, type);
  }
}

Texts stringsIn(const Value& array) {
  Texts texts;
  for (const Value& cell : array.asArray().cells) texts.push_back(cell.asString());
  return texts;
}

std::string shownMatrix(const Invocation& call) {
  const Texts rowHeadings = stringsIn(call.arguments[0]);
  const Texts columnHeadings = stringsIn(call.arguments[1]);
  const Texts cells = stringsIn(call.arguments[2]);
  const ArrayValue& array = call.arguments[2].asArray();
  if (cells.empty()) return "[| |]";
  if ((!rowHeadings.empty() && rowHeadings.size() != array.indexSets[0].size()) ||
      (!columnHeadings.empty() && columnHeadings.size() != array.indexSets[1].size())) {
    throw Error(call.span, "there must be one heading for each row or column, or none");
  }
  const std::size_t columnCount = array.indexSets[1].items().size();
  std::vector<Int> widths(columnCount);
  for (const Texts* texts : {&columnHeadings, &cells}) {
    for (std::size_t i = 0; i < texts->size(); ++i) {
      widths[i % columnCount] = std::max<Int>(widths[i % columnCount], std::ssize((*texts)[i]));
    }
  }
  const auto row = [&](const Texts& texts, std::size_t first, std::string_view separator) {
    Texts parts;
    for (std::size_t i = 0; i < columnCount; ++i) {
      parts.push_back(justified(widths[i], texts[first + i]));
    }
    return join(parts, separator);
  };
  const Int margin = rowHeadings.empty() ? 0 : widestOf(rowHeadings) + 2;
  Texts lines;
  if (!columnHeadings.empty()) {
    lines.push_back(justified(margin, "") + row(columnHeadings, 0, ": ") + ": ");
  }
  for (std::size_t i = 0; i * columnCount < cells.size(); ++i) {
    const std::string heading = rowHeadings.empty() ? "" : rowHeadings[i] + ": ";
    lines.push_back(justified(margin, heading) + row(cells, i * columnCount, ", "));
  }
  return "[| " + join(lines, "\n | ") + "\n |]";
}

std::string shownCube(const ArrayValue& array, const Texts& cells) {
  const std::size_t rowLength = array.indexSets[2].items().size();
  const std::size_t planeSize = rowLength * array.indexSets[1].items().size();
  const Int width = widestOf(cells);
  std::string text = "[| | ";
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i > 0)
      text += i % planeSize == 0 ? " |,\n\n   | " : i % rowLength == 0 ? " |\n     " : ", ";
    text += justified(width, cells[i]);
  }
  return text + (cells.empty() ? "| |]" : " | |]\n");
}

/// The last argument, in the width and precision that those before it give.
std::string formatted(const Invocation& call) {
  constexpr Int allDigits = 17;
  const std::size_t last = call.arguments.size() - 1;
  const Value& value = call.arguments[last];
  const TypeId type = call.typeOf(last);
  if (last == 0) return shownAsMiniZinc(call.model, value, type);
  const Int width = call.arguments[0].asInt();
  const Int precision = last == 2 ? call.arguments[1].asInt() : allDigits;
  if (precision < 0) throw Error(call.span, "a precision cannot be negative");
  if (width < -widestField || width > widestField || precision > widestField) {
    throw Error(call.span, fmt::format("a field cannot be wider than {}", widestField));
  }
  if (call.intrinsic() == Intrinsic::Justify) return justified(width, value.asString());
  if (value.kind() == Value::Kind::Float) {
    return justified(width, fmt::format("{:.{}f}", value.asReal(), precision));
  }
  std::string text = shownAsMiniZinc(call.model, value, type);
  if (call.model.types.is(type, TypeKind::Enum)) return text;
  if (last == 2 && type != intType) text = text.substr(0, static_cast<std::size_t>(precision));
  return justified(width, text);
}

}  // namespace

std::string shownAsMiniZinc(const Model& model, const Value& value, TypeId type) {
  if (value.isAbsent()) return "<>";
  const Type& shape = model[type];
  switch (shape.kind) {
    case TypeKind::Float: return floatLiteral(value.asReal());
    case TypeKind::String: return stringLiteral(value.asString());
    case TypeKind::Enum: return shownName(model, value, type);
    case TypeKind::Option: return shownAsMiniZinc(model, value, shape.parts.front());
    case TypeKind::Set: return shownSet(model, value, shape.parts.front());
    case TypeKind::Array:
      return "[" + join(eachShown(model, value.asArray().cells, shape.parts.front()), ", ") + "]";
    case TypeKind::Tuple: return shownTuple(model, value, shape);
    default: return inSourceNotation(model, value, type);
  }
}

std::string textOf(const Invocation& call) {
  const Model& model = call.model;
  const Value& last = call.arguments.back();
  switch (call.intrinsic()) {
    case Intrinsic::ShowJson: return jsonValue(model, last, call.typeOf(0));
    case Intrinsic::Show2d: return shownMatrix(call);
    case Intrinsic::Show3d:
      return shownCube(last.asArray(),
                       eachShown(model, last.asArray().cells, model.types.element(call.typeOf(0))));
    case Intrinsic::Join:
    case Intrinsic::Concat: {
      Texts parts;
      for (const Value& part : last.asArray().cells) {
        if (!part.isAbsent()) parts.push_back(part.asString());
      }
      return join(parts, call.intrinsic() == Intrinsic::Join ? call.arguments[0].asString() : "");
    }
    default: return formatted(call);
  }
}

}  // namespace calque::ir
