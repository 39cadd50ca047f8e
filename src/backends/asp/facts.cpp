#include "backends/asp/facts.hpp"

#include "backends/patterns.hpp"

namespace calque::backends::asp {
namespace {

std::string quoted(const std::string& text) {
  std::string result = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\' || byte == '\n') result += '\\';
    result += byte == '\n' ? 'n' : byte;
  }
  return result + "\"";
}

std::string spellingOf(const ir::Value& member) {
  if (member.kind() == ir::Value::Kind::String) {
    return isIdentifier(member.asString()) ? member.asString() : quoted(member.asString());
  }
  const std::string digits = std::to_string(member.asInt());
  const bool fits = member.asInt() >= -largestInteger && member.asInt() <= largestInteger;
  return fits ? digits : quoted(digits);
}

void addCell(Listing& listing, const Predicate& predicate, std::vector<std::string> arguments,
             const ir::Value& cell) {
  if (cell.isAbsent()) return;
  if (arguments.size() == predicate.arity) {
    if (cell.asBool()) listing.addFact(predicate, arguments);
    return;
  }
  arguments.emplace_back();
  const auto addWith = [&](std::string last) {
    arguments.back() = std::move(last);
    listing.addFact(predicate, arguments);
  };
  if (cell.kind() != ir::Value::Kind::Set) {
    addWith(std::to_string(cell.asInt()));
    return;
  }
  for (const auto& [low, high] : runsOf(cell)) {
    addWith(std::to_string(low) + (low == high ? "" : ".." + std::to_string(high)));
  }
}

void addValue(Listing& listing, const Predicate& predicate, const ir::Value& value) {
  if (value.kind() != ir::Value::Kind::Array) {
    addCell(listing, predicate, {}, value);
    return;
  }
  const ir::ArrayValue& array = value.asArray();
  for (std::size_t cell = 0; cell < array.cells.size(); ++cell) {
    std::vector<std::string> indices;
    for (const ir::Value& index : array.indicesAt(cell)) {
      indices.push_back(std::to_string(index.asInt()));
    }
    addCell(listing, predicate, std::move(indices), array.cells[cell]);
  }
}

}  // namespace

void addFacts(Context& context, ir::DeclId decl) {
  const ir::Decl& declared = context.model[decl];
  if (declared.value && !declared.definition) {
    addValue(context.listing, context.symbols.of(decl), *declared.value);
  }
  const Predicate* table = spellingsDeclaredBy(context, decl);
  if (table == nullptr) return;
  Int position = 0;
  for (const ir::Value& member : context.model.enumerationDeclaredBy(decl)->members) {
    context.listing.addFact(*table, {std::to_string(++position), spellingOf(member)});
  }
}

const Predicate* spellingsDeclaredBy(const Context& context, ir::DeclId decl) {
  const ir::Model& model = context.model;
  if (model.enumerationDeclaredBy(decl) == nullptr) return nullptr;
  return &context.symbols.spellingsOf(model.types.enumOf(model.types.element(model[decl].type)));
}

}  // namespace calque::backends::asp
