#include "backends/minizinc/support.hpp"

#include <fmt/core.h>

#include <string_view>

#include "backends/minizinc/syntax.hpp"

namespace calque::backends::minizinc {
namespace {

struct Definition {
  std::string_view name;
  std::string_view comment;
  /// With `{0}` where `var ` goes in the version for variables.
  std::string_view parameters;
  std::string_view fixedBody;
  /// If it differs.
  std::string_view variableBody;
  /// In place of all but the name, for one that is not a total function on integers.
  std::string_view text;
};

constexpr std::string_view rectanglesApartText = R"(
% Solvers differ on rectangles without an area, so diffn never gets one.
predicate rectangles_apart(array[int] of var int: x, array[int] of var int: y,
                           array[int] of var int: dx, array[int] of var int: dy) =
  if length(x) > 1 /\ forall (v in x ++ y ++ dx ++ dy) (has_bounds(v))
     /\ forall (size in dx ++ dy) (has_bounds(size) -> lb(size) > 0) then
    diffn(x, y, dx, dy)
  else
    forall (i, j in index_set(x) where i < j) (
      x[i] + dx[i] <= x[j] \/ x[j] + dx[j] <= x[i] \/ y[i] + dy[i] <= y[j] \/ y[j] + dy[j] <= y[i]
    )
  endif;
)";

// MiniZinc reifies an argument both ways, unless the body of the function is just its parameter.
constexpr std::string_view reifiedText = R"(
% Its argument, tied to its truth both ways: MiniZinc 2.6 can half-reify it the wrong way round.
predicate reified(var bool: holds) = holds /\ true;
)";

constexpr std::string_view countedText = R"(
% Its argument, with each formula counted exactly: MiniZinc 2.6 can count too many or too few.
function var int: counted(var int: number) = number + 0;
)";

constexpr std::string_view membersInText = R"(
% to_enum, for the members that lie in the enum. MiniZinc 2.6 refuses its own under a negation.
function var set of $$E: members_in(set of $$E: all, var set of int: s) :: promise_total =
  to_enum(all, s intersect all);
)";

constexpr std::string_view leastPresentText = R"(
% min. MiniZinc 2.6 stops at its own if the bounds show that no value is present.
function var int: min_present(array[int] of var opt int: x) =
  if forall (e in x) (is_fixed(occurs(e)) /\ not fix(occurs(e)))
  then let { constraint false } in 0 else min(x) endif;
)";

constexpr std::string_view greatestPresentText = R"(
% max. MiniZinc 2.6 stops at its own if the bounds show that no value is present.
function var int: max_present(array[int] of var opt int: x) =
  if forall (e in x) (is_fixed(occurs(e)) /\ not fix(occurs(e)))
  then let { constraint false } in 0 else max(x) endif;
)";

Definition definitionOf(Helper helper) {
  constexpr std::string_view two = "{0}int: a, {0}int: b";
  switch (helper) {
    case Helper::RectanglesApart: return {.name = "rectangles_apart", .text = rectanglesApartText};
    case Helper::Reified: return {.name = "reified", .text = reifiedText};
    case Helper::Counted: return {.name = "counted", .text = countedText};
    case Helper::MembersIn: return {.name = "members_in", .text = membersInText};
    case Helper::LeastPresent: return {.name = "min_present", .text = leastPresentText};
    case Helper::GreatestPresent: return {.name = "max_present", .text = greatestPresentText};
    case Helper::Position:
      return {"position_in", "The place of x in an index set with gaps, from 1.",
              "{0}int: x, set of int: s", "card(s intersect min(s)..x)",
              "1 + sum (y in s where y < max(s)) (if y < x then 1 else 0 endif)"};
    case Helper::Clamp:
      return {"clamped", "An index that is safe to use; a condition beside it tells if it was x.",
              "{0}int: x, set of int: s", "max(min(s), min(max(s), x))"};
    case Helper::NonZero:
      return {"nonzero", "A divisor that is safe to use; a condition beside it tells if it was b.",
              "{0}int: b", "if b = 0 then 1 else b endif"};
    case Helper::TruncDivide:
      return {"total_div", "div, for a divisor that is never 0.", two, "a div b"};
    case Helper::TruncRemainder:
      return {"total_mod", "mod, for a divisor that is never 0.", two, "a mod b"};
    case Helper::FloorModulo:
      return {"floor_mod", "The remainder with the sign of the divisor.", two,
              "(a mod b + b) mod b"};
    case Helper::FloorDivide:
      return {"floor_div", "Division that rounds down.", two, "(a - (a mod b + b) mod b) div b"};
    case Helper::FloorRoot:
      return {"floor_sqrt", "The square root rounded down; 0 for a negative number.", "{0}int: a",
              "max(r in 0..ceil(sqrt(max(a, 0))) where r * r <= max(a, 0))(r)",
              "let { var 0..ceil(sqrt(max(ub(a), 0))): r;\n"
              "        constraint r * r <= max(a, 0) /\\ max(a, 0) < (r + 1) * (r + 1) } in r"};
  }
  return {};
}

}  // namespace

std::string_view nameOf(Helper helper) { return definitionOf(helper).name; }

std::optional<Helper> helperNamed(std::string_view name) {
  for (int each = 0; each <= static_cast<int>(Helper::GreatestPresent); ++each) {
    if (nameOf(static_cast<Helper>(each)) == name) return static_cast<Helper>(each);
  }
  return std::nullopt;
}

std::string Support::use(Helper helper, bool fixed) {
  used_.emplace(helper, fixed);
  return std::string(nameOf(helper));
}

std::string Support::global(const std::string& name) {
  include(name + ".mzn");
  return name;
}

std::string Support::includes() const {
  // Debian's MiniZinc fails on globals.mzn, so each global comes from its own file.
  std::string text;
  for (const std::string& header : headers_) text += asItem("include " + stringLiteral(header));
  return text;
}

std::string Support::definitions() const {
  std::string text;
  for (const auto& [helper, fixed] : used_) {
    const Definition definition = definitionOf(helper);
    text += definition.text;
    if (definition.fixedBody.empty()) continue;
    if (!fixed || !used_.contains({helper, false}))
      text += fmt::format("\n% {}\n", definition.comment);
    const std::string_view inst = fixed ? "" : "var ";
    // `promise_total` keeps MiniZinc's own, faulty, treatment of undefinedness away.
    text += fmt::format(
        "function {}int: {}({}){} =\n  {};\n", inst, definition.name,
        fmt::format(fmt::runtime(definition.parameters), inst), fixed ? "" : " :: promise_total",
        fixed || definition.variableBody.empty() ? definition.fixedBody : definition.variableBody);
  }
  return text;
}

}  // namespace calque::backends::minizinc
