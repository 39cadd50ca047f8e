#include "ir/dump.hpp"

#include <fmt/core.h>

#include <cctype>
#include <unordered_map>

#include "ir/notation.hpp"
#include "ir/traverse.hpp"
#include "support/text.hpp"

namespace calque::ir {
namespace {

class Dumper {
 public:
  explicit Dumper(const Model& model) : model_(model) {}

  std::string expression(ExprId id) {
    if (const auto known = labels_.find(id); known != labels_.end()) return known->second;
    const Expr& expr = model_[id];
    std::string text = std::visit([&](const auto& node) { return show(expr, node); }, expr.node);
    // Repeating a long shared node could make the text exponential.
    constexpr std::size_t longestRepeated = 120;
    if (text.size() <= longestRepeated || uses_[id] < 2) return text;
    const std::string label = fmt::format("${}", labels_.size() + 1);
    labels_.emplace(id, label);
    return fmt::format("({} := {})", label, text);
  }

  void countUses(const std::vector<ExprId>& roots) {
    forEachNode(model_, roots, [&](ExprId id) {
      forEachChild(model_[id].node, [&](ExprId child) { ++uses_[child]; });
    });
  }

  std::string whole() {
    std::string text;
    for (const Function& function : model_.functions) {
      if (!model_.needsExpansion) break;
      text += fmt::format("function {}({}): {}{}\n", function.name, names(function.parameters),
                          dump(model_, function.result),
                          function.body ? " = " + expression(*function.body) : "");
    }
    for (const Item& item : model_.items) {
      text += std::visit([&](const auto& content) { return show(content); }, item.content) + "\n";
    }
    for (const Objective& objective : model_.objectives) {
      text += objective.direction == Direction::Minimise ? "minimise " : "maximise ";
      text += expression(objective.cost) + "\n";
    }
    if (model_.costsByLevel) text += "report " + expression(*model_.costsByLevel) + "\n";
    if (model_.search) text += "search " + expression(*model_.search) + "\n";
    if (model_.labelling) text += "then " + expression(*model_.labelling) + "\n";
    for (const Shown& shown : model_.view) {
      text += fmt::format("show {} = {}\n", shown.name, expression(shown.value));
    }
    return text;
  }

 private:
  static bool isInfix(const Operation& node) {
    const bool isSymbol = std::isalpha(nameOf(node.op).front()) == 0;
    return node.operands.size() >= 2 && (isSymbol || node.op == Op::Member);
  }

  std::string operand(ExprId id) {
    const auto* operation = model_[id].as<Operation>();
    return operation != nullptr && isInfix(*operation) ? "(" + expression(id) + ")"
                                                       : expression(id);
  }

  std::string list(std::span<const ExprId> ids) {
    std::vector<std::string> parts;
    for (const ExprId id : ids) parts.push_back(expression(id));
    return join(parts, ", ");
  }

  std::string names(const std::vector<DeclId>& decls) const {
    std::vector<std::string> parts;
    parts.reserve(decls.size());
    for (const DeclId decl : decls) parts.push_back(model_[decl].name);
    return join(parts, ", ");
  }

  std::string clauses(const Clauses& all) {
    std::vector<std::string> parts;
    for (const Clause& clause : all) {
      const std::string lead = clause.binder ? model_[*clause.binder].name + " in " : "where ";
      parts.push_back(lead + expression(clause.expr));
    }
    return join(parts, ", ");
  }

  std::string constructorName(TypeId type, std::size_t constructor) const {
    if (model_.types.is(type, TypeKind::Record)) {
      return model_.records[model_.types.recordOf(type)].predicate;
    }
    return model_.unions[static_cast<UnionId>(model_[type].detail)].constructors[constructor].name;
  }

  std::string show(const Expr& expr, const Literal& node) const {
    return inSourceNotation(model_, node.value, expr.type);
  }

  std::string show(const Expr& /*expr*/, const Ref& node) const { return model_[node.decl].name; }

  std::string show(const Expr& /*expr*/, const Operation& node) {
    const std::span<const ExprId> operands = node.operands;
    if (isInfix(node)) {
      std::vector<std::string> parts;
      for (const ExprId id : operands) parts.push_back(operand(id));
      return join(parts, node.op == Op::Range ? ".." : fmt::format(" {} ", nameOf(node.op)));
    }
    if (operands.empty()) return std::string(nameOf(node.op));
    if (node.op == Op::SetOf) return "{" + list(operands) + "}";
    if (node.op == Op::ArrayOf) return "[" + list(operands) + "]";
    if (node.op == Op::TupleOf) return "(" + list(operands) + ")";
    if (node.op != Op::Index) return fmt::format("{}({})", nameOf(node.op), list(operands));
    const std::string array = operand(operands.front());
    return array + "[" + list(operands.subspan(1)) + "]";
  }

  std::string show(const Expr& /*expr*/, const Fold& node) {
    const std::string head = clauses(node.clauses);
    return fmt::format("{}({})({})", nameOf(node.reduction), head, expression(node.body));
  }

  std::string show(const Expr& /*expr*/, const Field& node) {
    const std::vector<std::string>& fields = model_[model_[node.tuple].type].fieldNames;
    return operand(node.tuple) + "." +
           (fields.empty() ? std::to_string(node.index) : fields[node.index]);
  }

  std::string show(const Expr& /*expr*/, const Call& node) {
    return fmt::format("{}({})", model_.functions[node.function].name, list(node.arguments));
  }

  std::string show(const Expr& /*expr*/, const Let& node) {
    std::string text = fmt::format("let({} = {}", model_[node.local].name, expression(node.value));
    if (!model_.is(node.condition, true)) text += ", where " + expression(node.condition);
    return text + ")(" + expression(node.body) + ")";
  }

  std::string show(const Expr& expr, const Construct& node) {
    return fmt::format("{}({})", constructorName(expr.type, node.constructor),
                       list(node.arguments));
  }

  std::string show(const Expr& /*expr*/, const Match& node) {
    const std::string subject = expression(node.subject);
    return fmt::format("match({} is {}({}))({})", subject,
                       constructorName(model_[node.subject].type, node.constructor),
                       names(node.arguments), expression(node.body));
  }

  std::string domain(const Domain& of) {
    return std::visit(
        Overloaded{[](const Unrestricted&) { return std::string(); },
                   [&](const ElementOf& d) { return " in " + expression(d.set); },
                   [&](const SubsetOf& d) {
                     return fmt::format(" in {}[{}]", operand(d.universe), expression(d.sizes));
                   },
                   [&](const RelationOf& d) {
                     return fmt::format(" in {} [{} # {}] {}", operand(d.left),
                                        expression(d.partnersOfLeft), expression(d.partnersOfRight),
                                        operand(d.right));
                   }},
        of);
  }

  std::string show(const Declaration& declaration) {
    const Decl& decl = model_[declaration.decl];
    const char* role = decl.role == Role::Parameter  ? "parameter "
                       : decl.role == Role::Constant ? "constant "
                                                     : "variable ";
    std::string text = (decl.existential ? "existential " : role) + decl.name;
    const bool isArray = !decl.dimensions.empty();
    if (isArray) text += "[" + clauses(cellClauses(decl)) + "]";
    text += ": " + dump(model_, isArray ? model_.types.element(decl.type) : decl.type);
    text += domain(decl.domain);
    if (decl.definition)
      text += (decl.recursive ? " = least " : " = ") + expression(*decl.definition);
    if (decl.value) text += " = " + inSourceNotation(model_, *decl.value, decl.type);
    return text;
  }

  std::string show(const Definition& definition) const {
    return "define " + model_.functions[definition.function].name;
  }

  std::string show(const Constraint& constraint) {
    return "constraint " + expression(constraint.condition);
  }

  std::string show(const Rule& rule) const { return "rule " + dump(model_, rule); }

  static std::string show(const Verbatim& verbatim) { return "verbatim " + verbatim.text; }

  const Model& model_;
  std::unordered_map<ExprId, int> uses_;
  std::unordered_map<ExprId, std::string> labels_;
};

}  // namespace

std::string dump(const Model& model) {
  Dumper dumper(model);
  dumper.countUses(rootsOf(model));
  return dumper.whole();
}

std::string dump(const Model& model, ExprId expr) {
  Dumper dumper(model);
  dumper.countUses({expr});
  return dumper.expression(expr);
}

std::string dump(const Model& model, TypeId type) {
  const Type& shape = model[type];
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < shape.parts.size(); ++i) {
    const std::string label = shape.fieldNames.empty() ? "" : shape.fieldNames[i] + ": ";
    parts.push_back(label + dump(model, shape.parts[i]));
  }
  switch (shape.kind) {
    case TypeKind::Bool: return "bool";
    case TypeKind::Int: return "int";
    case TypeKind::Float: return "float";
    case TypeKind::String: return "string";
    case TypeKind::Annotation: return "annotation";
    case TypeKind::Goal: return "goal";
    case TypeKind::Enum: return model[model.enumerations[model.types.enumOf(type)].all].name;
    case TypeKind::Union: return model.unions[static_cast<UnionId>(shape.detail)].name;
    case TypeKind::Extended: return model.extensions[static_cast<ExtensionId>(shape.detail)].name;
    case TypeKind::Record: return model.records[model.types.recordOf(type)].name;
    case TypeKind::Any: return "any";
    case TypeKind::Option: return "opt " + parts.front();
    case TypeKind::Set: return "set of " + parts.front();
    case TypeKind::Array: return fmt::format("array{}d of {}", shape.detail, parts.front());
    case TypeKind::Tuple: return "(" + join(parts, ", ") + ")";
  }
  return "";
}

}  // namespace calque::ir
