#include "passes/common/natives.hpp"

#include "ir/builder.hpp"
#include "ir/calls.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// A target has the constraint with just these arguments, or the wider one of the standard library.
struct NativeNames {
  const char* own;
  const char* standard = "";
};

NativeNames namesOf(Natives::Global global) {
  switch (global) {
    case Natives::Global::Cardinality: return {"closed_cardinality", "basic_cardinality"};
    case Natives::Global::Circuit: return {"circuit_from_one", "basic_circuit"};
    case Natives::Global::Inverse: return {"inverse_from_one"};
    case Natives::Global::Loads: return {"loads_from_one"};
    case Natives::Global::LexOrder: break;
  }
  return {"lex_at_most", "basic_lex"};
}

}  // namespace

bool Natives::has(Global global) const {
  return names_.contains(namesOf(global).own) || names_.contains(namesOf(global).standard);
}

bool Natives::ordersBooleans() const { return names_.contains(namesOf(Global::LexOrder).own); }

ExprId Natives::call(Global global, Span span, std::vector<ExprId> arguments) const {
  const auto [own, standard] = namesOf(global);
  if (names_.contains(own)) return nativeCall(model_, span, own, std::move(arguments));
  const Builder build(model_, span);
  if (global == Global::Circuit) arguments.push_back(build.integer(1));
  if (global == Global::LexOrder) arguments.push_back(build.boolean(true));
  return nativeCall(model_, span, standard, std::move(arguments));
}

}  // namespace calque::passes
