#include "backends/minizinc/unexpanded/spellings.hpp"

#include <algorithm>

#include "backends/minizinc/support.hpp"
#include "backends/minizinc/vocabulary.hpp"
#include "ir/traverse.hpp"
#include "support/ascii.hpp"
#include "support/text.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

/// `name`, unless not even quotes make it a name of the user's.
std::string quotable(const std::string& name) {
  const auto isForbidden = [](char byte) {
    return byte == '\'' || byte == '\\' || static_cast<unsigned char>(byte) < ' ';
  };
  if (isInternalName(name)) return "my_" + asciiIdentifier(name);
  const bool isLegal =
      !name.empty() && name.front() != '_' && std::none_of(name.begin(), name.end(), isForbidden);
  return isLegal ? name : asciiIdentifier(name);
}

}  // namespace

std::string identifier(const std::string& name) {
  const auto continues = [](char c) { return ascii::isLetterOrDigit(c) || c == '_'; };
  const bool isPlain = ascii::isLetter(name.front()) && std::ranges::all_of(name, continues);
  return isPlain ? name : "'" + name + "'";
}

Spellings::Spellings(const Model& model)
    : model_(model), pool_(reservedNames()), fixtures_(reservedNames()) {
  // The source's names come first, so that an introduced one gives way.
  for (const bool introduced : {false, true}) {
    for (const DeclId id : model.declarations()) {
      const bool isEnumeration = model.enumerationDeclaredBy(id) != nullptr;
      if (model[id].introduced != introduced) continue;
      // MiniZinc loses a variable in quotes once it is equated with another.
      const std::string& name = model[id].name;
      const bool isQuoted = model[id].role == Role::Variable && identifier(name) != name;
      decls_[id] = take(isQuoted ? asciiIdentifier(name) : name);
      (isEnumeration ? fixtures_ : globals_).insert(decls_[id]);
    }
    if (!introduced) nameMembers(false);
  }
  for (std::size_t index = 0; index < model.functions.size(); ++index) {
    const auto id = static_cast<FunctionId>(index);
    const Function& function = model.functions[id];
    usesGlobals_ = usesGlobals_ || (function.isStandard && !function.header.empty());
    // Such an annotation is a global identifier.
    if (!function.isStandard && !function.body && function.parameters.empty()) {
      fixtures_.insert(functions_[id] = take(function.name));
    }
  }
  nameMembers(true);
}

std::string Spellings::take(const std::string& wanted) {
  return identifier(pool_.take(quotable(wanted)));
}

void Spellings::nameMembers(bool ofData) {
  for (std::size_t index = 0; index < model_.enumerations.size(); ++index) {
    const auto id = static_cast<EnumId>(index);
    const Enumeration& enumeration = model_.enumerations[id];
    const auto name = [&](const std::string& spelling) -> const std::string& {
      const auto [entry, isNew] = members_.try_emplace({id, spelling});
      if (isNew) entry->second = take(spelling);
      if (!ofData) fixtures_.insert(entry->second);
      return entry->second;
    };
    for (const MemberRun& run : enumeration.runs) {
      if (!run.arguments) name(run.constructor);
    }
    for (const MentionedMember& member : enumeration.mentioned) {
      decls_[member.parameter] = name(member.spelling);
    }
    const bool isInData = model_[enumeration.all].role == Role::Parameter;
    if (!enumeration.runs.empty() || isInData != ofData) continue;
    for (const Value& member : enumeration.members) {
      if (member.kind() == Value::Kind::String) name(member.asString());
    }
  }
}

const std::string& Spellings::ofEnumeration(TypeId type) const {
  return of(model_.enumerations[model_.types.enumOf(type)].all);
}

const std::string& Spellings::ofMember(EnumId id, const std::string& spelling) const {
  return members_.at({id, spelling});
}

/// No coercion leads from arguments of one shape to those of another.
std::string Spellings::shapeOf(const Function& function) const {
  std::string shape;
  for (const DeclId parameter : function.parameters) {
    const TypeId type = model_[parameter].type;
    const bool isSet = model_.types.is(type, TypeKind::Set);
    const std::size_t rank = model_.types.is(type, TypeKind::Array) ? model_[type].detail : 0;
    shape += std::to_string(isSet ? 1 : rank) + ",";
  }
  return shape;
}

const std::string& Spellings::of(FunctionId id) {
  if (const auto known = functions_.find(id); known != functions_.end()) return known->second;
  const Function& function = model_.functions[id];
  const auto isTheirs = [&](const std::string& name) {
    return isBuiltIn(name) || reservedNames().contains(name) || helperNamed(name) ||
           (usesGlobals_ && comesWithGlobals(name));
  };
  std::string wanted = quotable(function.name);
  // One with the name of an operator or a standard function would overload it.
  if (isTheirs(function.name)) wanted = "my_" + functionWord(function.name);
  const std::string shape = shapeOf(function);
  std::string name = wanted;
  for (int number = 2; !signatures_.emplace(name, shape).second; ++number) {
    name = wanted + "_" + std::to_string(number);
  }
  return functions_[id] = identifier(name);
}

bool Spellings::wouldCapture(const std::string& name, const std::vector<ExprId>& scope) const {
  if (fixtures_.contains(name)) return true;
  const bool isLocal = std::find(bound_.begin(), bound_.end(), name) != bound_.end();
  const auto hasName = [&](DeclId decl) { return decls_.contains(decl) && of(decl) == name; };
  const auto isSuchGlobal = [&](const Expr& expr) {
    return expr.as<Ref>() != nullptr && expr.freeLocals.empty() && hasName(expr.as<Ref>()->decl);
  };
  return std::any_of(scope.begin(), scope.end(), [&](ExprId expr) {
    const std::vector<DeclId>& locals = model_[expr].freeLocals;
    return (isLocal && std::any_of(locals.begin(), locals.end(), hasName)) ||
           (globals_.contains(name) && anyNode(model_, expr, isSuchGlobal));
  });
}

const std::string& Spellings::bind(DeclId local, const std::vector<ExprId>& scope) {
  const std::string wanted = model_[local].name.empty() ? "e" : quotable(model_[local].name);
  decls_.erase(local);
  std::string name = identifier(wanted);
  // MiniZinc has one namespace for all names of a generator call or a let.
  const auto isTaken = [&] {
    return wouldCapture(name, scope) ||
           std::find(bound_.begin() + static_cast<std::ptrdiff_t>(innermost_), bound_.end(),
                     name) != bound_.end();
  };
  for (int number = 2; isTaken(); ++number) name = identifier(wanted + std::to_string(number));
  bound_.push_back(name);
  return decls_[local] = name;
}

}  // namespace calque::backends::minizinc
