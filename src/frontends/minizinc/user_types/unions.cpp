// Union types, and the calls of constructors.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/lower/lowering.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

Error Lowering::wrongArity(const ir::Constructor& constructor, std::size_t count, Span span) {
  return {span, fmt::format("'{}' takes {}, not {}", constructor.name,
                            syntax::argumentCount(constructor.arguments.size()), count)};
}

void Lowering::declareUnion(Global& global) {
  const UnionId id = model_.unions.add({global.tree->text});
  const TypeId type = model_.types.intern({TypeKind::Union, {}, indexOf(id)});
  global.type = TypeInst{.base = type};
  std::vector<ir::Constructor> constructors;
  for (const Tree& each : global.value->children) {
    const auto hasName = [&](const ir::Constructor& other) { return other.name == each.text; };
    if (std::any_of(constructors.begin(), constructors.end(), hasName)) {
      throw Error(each.span, fmt::format("'{}' has two constructors named '{}'", global.tree->text,
                                         each.text));
    }
    ir::Constructor& constructor = constructors.emplace_back(ir::Constructor{each.text});
    for (const Tree& argument : each.children) {
      const TypeInst payload = concreteTypeInst(argument);
      if (typeOf(model_, payload) != payload.base || payload.isVar || payload.base == stringType ||
          payload.base == annotationType) {
        throw Error(argument.span,
                    "a constructor holds numbers, Booleans, and members of enums, "
                    "extended types and union types");
      }
      if (payload.domain && model_.types.is(payload.base, TypeKind::Union)) {
        throw Error(argument.span, "a level belongs to a variable, not to a constructor");
      }
      constructor.arguments.push_back(model_.declare(shapeOf("x", payload, argument.span)));
    }
  }
  model_.unions[id].constructors = std::move(constructors);
  for (std::size_t i = 0; i < global.value->children.size(); ++i) {
    const Tree& each = (*global.value)[i];
    if (each.kind != Kind::Identifier) continue;
    globals_[each.text].term = builder(each).term(builder(each).typed(Construct{i, {}}, type));
  }
}

/// The call of a constructor of either kind; nothing if a function of that name fits better.
std::optional<Term> Lowering::constructed(const std::string& name, const Terms& arguments,
                                          Span span) {
  const TermBuilder build = builder(span);
  std::optional<Error> fault;
  const auto [first, last] = constructors_.equal_range(name);
  for (auto each = first; each != last; ++each) {
    const Constructor& constructor = each->second;
    const Global& owner = declared(*constructor.owner, span);
    if (owner.state != Global::State::Done) {
      throw Error(span, fmt::format("'{}' is defined in terms of itself", owner.tree->text));
    }
    const TypeId type = owner.type->base;
    const ir::Constructor shape =
        constructor.function
            ? ir::Constructor{name, model_.functions[*constructor.function].parameters}
            : unionOf(model_, type)->constructors[constructor.index];
    if (shape.arguments.size() != arguments.size()) {
      fault = wrongArity(shape, arguments.size(), span);
      continue;
    }
    std::vector<ExprId> payloads;
    for (std::size_t i = 0; i < arguments.size() && payloads.size() == i; ++i) {
      const TypeId wanted = model_[shape.arguments[i]].type;
      const bool isLifted = constructor.function && arguments[i].indices.empty();
      if (!distance(model_, isLifted ? baseOf(model_, arguments[i].type) : arguments[i].type,
                    wanted)) {
        fault = Error(span, fmt::format("argument {} of '{}' must be {}, but is {}", i + 1, name,
                                        describe(model_, wanted), build.describe(arguments[i])));
      } else if (constructor.function) {
        return enumConstructed(*constructor.function, arguments[0], span);
      } else {
        payloads.push_back(build.coerced(arguments[i], wanted).expr);
      }
    }
    if (payloads.size() == arguments.size()) {
      return build.term(build.typed(Construct{constructor.index, std::move(payloads)}, type));
    }
  }
  if (resolve(name, arguments, span, Reach::All)) return std::nullopt;
  throw Error(fault->diagnostic().span, fault->what());
}

}  // namespace calque::frontends::minizinc
