#include "ir/type.hpp"

namespace calque::ir {

Types::Types() {
  // In the order of `boolType` and the constants after it.
  for (const TypeKind kind : {TypeKind::Bool, TypeKind::Int, TypeKind::Float, TypeKind::String,
                              TypeKind::Goal, TypeKind::Any, TypeKind::Annotation}) {
    intern({kind});
  }
}

TypeId Types::intern(Type type) {
  if (const auto known = ids_.find(type); known != ids_.end()) return known->second;
  const TypeId id = types_.add(type);
  ids_.emplace(std::move(type), id);
  return id;
}

TypeId Types::tuple(std::vector<TypeId> components) {
  if (components.size() == 1) return components.front();
  return intern({TypeKind::Tuple, std::move(components)});
}

std::vector<TypeId> Types::components(TypeId type) const {
  return is(type, TypeKind::Tuple) ? types_[type].parts : std::vector{type};
}

TypeId Types::innermost(TypeId type) const {
  while (is(type, TypeKind::Array) || is(type, TypeKind::Option)) type = element(type);
  return type;
}

}  // namespace calque::ir
