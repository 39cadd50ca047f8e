// Tuples and records. No node of the model holds one: each field is a term of its own.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/lower/lowering.hpp"
#include "ir/traverse.hpp"
#include "support/text.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

using NamedFields = std::vector<std::pair<std::string, Term>>;

/// A tuple if the fields have no names.
Term recordOf(const TermBuilder& build, NamedFields named, Span span) {
  const bool isNamed = !named[0].first.empty();
  std::stable_sort(named.begin(), named.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<std::string> names;
  Terms fields;
  for (auto& [name, value] : named) {
    if (name.empty() == isNamed) throw Error(span, "either all fields have names, or none has");
    if (!names.empty() && names.back() == name) {
      throw Error(span, fmt::format("there are two fields named '{}'", name));
    }
    names.push_back(isNamed ? name : std::to_string(names.size() + 1));
    fields.push_back(std::move(value));
  }
  return build.record(std::move(names), std::move(fields), {});
}

}  // namespace

Term Lowering::tuple(const Tree& tree) {
  NamedFields fields;
  for (const Tree& each : tree.children) {
    const bool isNamed = each.kind == Kind::Labelled;
    if (isNamed && each[0].kind != Kind::Identifier)
      throw Error(at(each), "expected the name of a field");
    fields.emplace_back(isNamed ? each[0].text : "", term(isNamed ? each[1] : each));
  }
  return recordOf(builder(tree), std::move(fields), at(tree));
}

Term Lowering::merged(const Terms& records, Span span) {
  NamedFields fields;
  for (const Term& record : records) {
    const Type& type = model_[record.type];
    for (std::size_t i = 0; i < record.fields.size(); ++i) {
      fields.emplace_back(isTuple(type) ? "" : type.fieldNames[i], record.fields[i]);
    }
  }
  return recordOf(builder(span), std::move(fields), span);
}

Term Lowering::field(const Tree& tree) {
  const Term record = term(tree[0]);
  const std::vector<std::string>& names = model_[cellOf(model_, record.type)].fieldNames;
  const auto found = std::find(names.begin(), names.end(), tree.text);
  if (found == names.end()) {
    throw Error(at(tree), fmt::format("{} has no field '{}'{}", builder(tree).describe(record),
                                      tree.text, didYouMean(tree.text, names)));
  }
  return record.fields[static_cast<std::size_t>(found - names.begin())];
}

/// A standard function on records.
Term Lowering::callOnRecords(const std::string& name, const Terms& arguments,
                             const TypeInst& result, Span span) {
  const TermBuilder build = builder(span);
  if (name == "=" || name == "!=" || name == "<" || name == "<=" || name == ">" || name == ">=") {
    return comparedRecords(name, arguments, span);
  }
  if (arguments.size() == 1 && name.starts_with("show") && name != "show2d" && name != "show3d") {
    return shownRecord(arguments[0], name == "showJSON", span);
  }
  if (name == "in") {
    Clauses clauses;
    const Term cell = build.eachCell(arguments[1], clauses);
    return build.term(build.fold(Reduction::Exists, clauses,
                                 comparedRecords("=", {arguments[0], cell}, span).expr));
  }
  const bool readsShape = name.starts_with("index_set") || name == "length" || name == "has_index";
  const bool movesCells =
      !result.fields.empty() && name != "min" && name != "max" && name != "default";
  if (!readsShape && !movesCells) {
    throw Error(span, fmt::format("'{}' does not take tuples or records", name));
  }
  const TypeId moved = cellOf(model_, typeOf(model_, result));
  const auto isMoved = [&](const Term& each) {
    return movesCells && cellOf(model_, each.type) == moved;
  };
  const auto callOn = [&](const Terms& leaves) {
    Terms plain = arguments;
    auto leaf = leaves.begin();
    for (Term& each : plain) each = isMoved(each) ? *leaf++ : leavesOf(each)[0];
    return invoke(name, std::move(plain), span, Reach::Library);
  };
  Terms records;
  std::copy_if(arguments.begin(), arguments.end(), std::back_inserter(records), isMoved);
  return movesCells ? build.byLeaf(records, result.indexTypes(), callOn) : callOn({});
}

/// Field by field, the first that differs deciding.
Term Lowering::comparedRecords(const std::string& name, const Terms& operands, Span span) {
  const TermBuilder build = builder(span);
  const Terms left = leavesOf(operands[0]);
  const Terms right = leavesOf(operands[1]);
  const auto compared = [&](const std::string& sign, std::size_t i) {
    return invoke(sign, {left[i], right[i]}, span, Reach::Library).expr;
  };
  if (name == "=" || name == "!=") {
    std::vector<ExprId> each;
    each.reserve(left.size());
    for (std::size_t i = 0; i < left.size(); ++i) each.push_back(compared(name, i));
    return build.term(each.size() == 1 ? each[0]
                                       : build.operation(name == "=" ? Op::And : Op::Or, each));
  }
  if (!operands[0].indices.empty()) throw Error(span, "arrays of tuples or records have no order");
  ExprId rest = compared(name, left.size() - 1);
  for (std::size_t i = left.size() - 1; i-- > 0;) {
    rest = build.operation(Op::Or, {compared(name.substr(0, 1), i),
                                    build.operation(Op::And, {compared("=", i), rest})});
  }
  return build.term(rest);
}

Term Lowering::shownRecord(const Term& record, bool asJson, Span span) {
  if (!record.isRecord())
    return invoke(asJson ? "showJSON" : "show", {record}, span, Reach::Library);
  const TermBuilder build = builder(span);
  const auto text = [&](std::string words) {
    return build.literal(Value::string(std::move(words)), stringType);
  };
  const auto append = [&](ExprId front, ExprId back) {
    return build.operation(Op::Concat, {front, back});
  };
  if (!record.indices.empty()) {
    Clauses clauses;
    ExprId shown = shownRecord(build.eachCell(record, clauses), asJson, span).expr;
    // JSON nests the dimensions.
    while (!clauses.empty()) {
      const Clauses inner(asJson ? clauses.end() - 1 : clauses.begin(), clauses.end());
      clauses.resize(clauses.size() - inner.size());
      const Terms arguments{build.term(text(", ")),
                            build.term(build.fold(Reduction::List, inner, shown))};
      shown = append(append(text("["), invoke("join", arguments, span, Reach::Library).expr),
                     text("]"));
    }
    return build.term(shown);
  }
  const Type& type = model_[record.type];
  const std::string brackets = !asJson ? "()" : isTuple(type) ? "[]" : "{}";
  std::optional<ExprId> shown;
  for (std::size_t i = 0; i < record.fields.size(); ++i) {
    const std::string quote = asJson ? "\"" : "";
    const ExprId label = text((i == 0 ? brackets.substr(0, 1) : ", ") +
                              (isTuple(type) ? "" : quote + type.fieldNames[i] + quote + ": "));
    shown = append(shown ? append(*shown, label) : label,
                   shownRecord(record.fields[i], asJson, span).expr);
  }
  const bool needsComma = !asJson && isTuple(type) && record.fields.size() == 1;
  return build.term(append(*shown, text((needsComma ? "," : "") + brackets.substr(1))));
}

/// Each field repeats `expr`, which is wrong if each copy could choose its own local variables.
void Lowering::checkRepeatable(ExprId expr, Span span) const {
  std::set<FunctionId> seen;
  const std::function<bool(const Expr&)> chooses = [&](const Expr& node) {
    const auto* invocation = node.as<Call>();
    if (invocation == nullptr) return node.as(Op::Unknown) != nullptr;
    const Function& function = model_.functions[invocation->function];
    return !function.isStandard && function.body && seen.insert(invocation->function).second &&
           anyNode(model_, *function.body, chooses);
  };
  if (anyNode(model_, expr, chooses)) {
    throw Error(span,
                "a tuple or record cannot depend on a local variable that has no value; "
                "declare the variable outside");
  }
}

/// The record as one value, for showing it.
ExprId Lowering::assembled(const Term& record, Span span) {
  if (!record.isRecord()) return record.expr;
  const TermBuilder build = builder(span);
  if (record.indices.empty()) {
    std::vector<ExprId> fields;
    fields.reserve(record.fields.size());
    for (const Term& each : record.fields) fields.push_back(assembled(each, span));
    return build.typed(Operation{Op::TupleOf, std::move(fields)}, record.type);
  }
  Clauses clauses;
  const ExprId cell = assembled(build.eachCell(record, clauses), span);
  return build.arrayOver(clauses, cell);
}

}  // namespace calque::frontends::minizinc
