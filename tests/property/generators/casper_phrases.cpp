#include "property/generators/casper_phrases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace calque::testing::casper {
namespace {

using Values = std::vector<long>;

Term literal(long value) {
  return {fmt::format(fmt::runtime(value < 0 ? "({})" : "{}"), value),
          [=](const World&) { return value; }};
}

Term nameOf(const std::string& name) {
  return {name, [=](const World& world) { return world.at(name); }};
}

Values elementsOf(const World& world, const std::string& name) {
  Values values;
  for (auto cell = world.lower_bound(name + "[");
       cell != world.end() && cell->first.starts_with(name + "["); ++cell) {
    values.push_back(cell->second);
  }
  return values;
}

Number computed(const std::string& op, Number a, Number b) {
  if (!a || !b) return std::nullopt;
  if (op == "+") return *a + *b;
  if (op == "-") return *a - *b;
  if (op == "*") return *a * *b;
  if (*b == 0) return std::nullopt;
  const auto quotient = std::lround(std::floor(static_cast<double>(*a) / static_cast<double>(*b)));
  return op == "/" ? quotient : *a - *b * quotient;
}

bool compared(const std::string& op, Number a, Number b) {
  if (!a || !b) return false;
  if (op == "!=") return a != b;
  return op.find(a < b ? '<' : a > b ? '>' : '=') != std::string::npos;
}

}  // namespace

World with(World world, const std::string& name, long value) {
  world[name] = value;
  return world;
}

Term Phrases::leaf(bool fixed) {
  std::vector<std::string> names{"n"};
  if (!fixed) names = {"x", "x", "b"};
  for (const Bound& each : scope_) {
    if (each.fixed || !fixed) names.insert(names.end(), 2, each.name);
  }
  return dice_.oneIn(fixed ? 2 : 5) ? literal(dice_.between(-1, 3)) : nameOf(dice_.pick(names));
}

Term Phrases::arithmetic(int depth, bool fixed) {
  const std::string op = dice_.word({"+", "+", "+", "-", "-", "*", "/", "mod"});
  const Term a = term(depth - 1, fixed);
  const Term b = term(depth - 1, fixed || dice_.oneIn(2));
  return {fmt::format("({} {} {})", a.text, op, b.text),
          [=](const World& world) { return computed(op, a.in(world), b.in(world)); }};
}

Term Phrases::element(int depth, bool fixed) {
  const Numbers whole = list(depth - 1, fixed);
  const Term index = dice_.oneIn(2) ? literal(dice_.below(2)) : term(depth - 1, true);
  return {fmt::format("{}[{}]", whole.text, index.text), [=](const World& world) -> Number {
            const auto values = whole.in(world);
            const long place = index.in(world).value_or(-1);
            if (!values || place < 0 || place >= std::ssize(*values)) return std::nullopt;
            return (*values)[static_cast<std::size_t>(place)];
          }};
}

Term Phrases::total(int depth, bool fixed) {
  const bool overFixed = fixed || dice_.oneIn(2);
  const bool isSum = !dice_.oneIn(5);
  const Numbers whole = list(depth - 1, overFixed);
  const std::string name = newName();
  const Term body = binding(name, overFixed, [&] { return term(isSum ? depth - 1 : 0, fixed); });
  return {fmt::format("({} {} in {}, {})", isSum ? "sum" : "product", name, whole.text, body.text),
          [=](const World& world) -> Number {
            const auto values = whole.in(world);
            if (!values) return std::nullopt;
            Number result = isSum ? 0 : 1;
            for (const long value : *values) {
              result = computed(isSum ? "+" : "*", result, body.in(with(world, name, value)));
            }
            return result;
          }};
}

/// A call by value: of a `let`, a function, a closure, a function in a record or one passed on.
template <class Meaning>
Phrase<Meaning> Phrases::applied(int depth, bool fixed,
                                 const std::function<Phrase<Meaning>()>& write) {
  const bool takesFixed = fixed || dice_.oneIn(3);
  const Term argument = term(depth - 1, takesFixed);
  const std::string name = newName();
  const Phrase<Meaning> body = binding(name, takesFixed, write);
  const std::string form = dice_.word({
      "(let {0} := {1} in {2})",
      "(let f{0}({0}) := {2} in f{0}({1}))",
      "(let f{0}({0}) := (let g() := {2} in g) in f{0}({1})())",
      "(let f{0}(r) := (let {0} := r.one in {2}) in f{0}({{other: 'a', one: {1}}}))",
      "(let f{0}({0}) := {2} in let pass(g, a) := g(a) in pass({{run: f{0}}}.run, {1}))",
  });
  return {fmt::format(fmt::runtime(form), name, argument.text, body.text), [=](const World& world) {
            const Number value = argument.in(world);
            return value ? body.in(with(world, name, *value)) : Meaning{};
          }};
}

template <class Meaning>
Phrase<Meaning> Phrases::chosen(int depth, const std::function<Phrase<Meaning>()>& write) {
  const Formula condition = formula(depth - 1, true);
  const Phrase<Meaning> then = write();
  const Phrase<Meaning> otherwise = write();
  return {fmt::format("(if {} then {} else {})", condition.text, then.text, otherwise.text),
          [=](const World& world) { return (condition.in(world) ? then : otherwise).in(world); }};
}

/// Adds a term for each value of a counter, on the way back or in an accumulator.
Term Phrases::recursiveTerm(int depth, bool fixed) {
  const Term start = leaf(true);
  const int stride = dice_.between(1, 2);
  const std::string name = newName();
  const Term step = binding(name, true, [&] { return term(depth - 1, fixed); });
  const std::string form = dice_.word({
      "(let r{0}({0}) := if {0} > 0 then {1} + r{0}({0} - {2}) else 0 in r{0}({3}))",
      "(let r{0}({0}) := if {0} < 1 then 0 else r{0}({0} - {2}) + {1} in r{0}({3}))",
      "(let r{0}(a, {0}) := if {0} >= 1 then r{0}(a + {1}, {0} - {2}) else a in r{0}(0, {3}))",
  });
  return {fmt::format(fmt::runtime(form), name, step.text, stride, start.text),
          [=](const World& world) {
            Number result = 0;
            for (long counter = *start.in(world); counter > 0; counter -= stride) {
              result = computed("+", result, step.in(with(world, name, counter)));
            }
            return result;
          }};
}

Term Phrases::term(int depth, bool fixed) {
  const std::function<Term()> inner = [&] { return term(depth - 1, fixed); };
  switch (depth <= 0 ? 0 : dice_.below(12)) {
    case 0:
    case 1: return leaf(fixed);
    case 2: return element(depth, fixed);
    case 3: return total(depth, fixed);
    case 4: return applied(depth, fixed, inner);
    case 5: return chosen(depth, inner);
    case 6: return recursiveTerm(depth, fixed);
    case 7: {
      const Formula counted = formula(depth - 1, fixed);
      return {"(0 + " + counted.text + ")", [=](const World& world) { return counted.in(world); }};
    }
    case 8: {
      const Numbers whole = list(depth - 1, fixed);
      return {"length(" + whole.text + ")", [=](const World& world) {
                const auto values = whole.in(world);
                return values ? Number(std::ssize(*values)) : std::nullopt;
              }};
    }
    default: return arithmetic(depth, fixed);
  }
}

Numbers Phrases::list(int depth, bool fixed) {
  using Meaning = std::optional<Values>;
  const int kind = dice_.below(depth <= 0 ? 4 : 7);
  if (kind == 0 || (kind == 1 && !fixed)) {
    const std::string name = fixed ? dice_.word({"w", "w", "rows[0]", "rows[1]"}) : "v";
    return {name, [=](const World& world) { return elementsOf(world, name); }};
  }
  if (kind <= 2) {
    const Term low = literal(dice_.between(-1, 1));
    const Term high = leaf(true);
    return {fmt::format("({} .. {})", low.text, high.text), [=](const World& world) {
              Values values;
              for (long each = *low.in(world); each <= high.in(world); ++each) {
                values.push_back(each);
              }
              return values;
            }};
  }
  if (kind == 3) {
    const Term a = term(depth - 1, fixed);
    const Term b = term(depth - 1, fixed);
    return {fmt::format("[{}, {}]", a.text, b.text), [=](const World& world) {
              const Number first = a.in(world);
              const Number second = b.in(world);
              return first && second ? Meaning({*first, *second}) : std::nullopt;
            }};
  }
  if (kind == 4) return chosen<Meaning>(depth, [&] { return list(depth - 1, fixed); });
  const bool overFixed = fixed || dice_.oneIn(2);
  const Numbers source = list(depth - 1, overFixed);
  const std::string name = newName();
  const Term body = binding(name, overFixed, [&] { return term(depth - 1, fixed); });
  return {fmt::format("[{} | {} in {}]", body.text, name, source.text),
          [=](const World& world) -> Meaning {
            Meaning values = source.in(world);
            for (std::size_t i = 0; values && i < values->size(); ++i) {
              const Number value = body.in(with(world, name, (*values)[i]));
              if (!value) return std::nullopt;
              (*values)[i] = *value;
            }
            return values;
          }};
}

Formula Phrases::quotientTest() {
  const std::string op = dice_.word({"/", "mod"});
  const Term a = leaf(false);
  const Term divisor = nameOf(dice_.word({"x", "v[0]"}));
  const Term most = leaf(false);
  return {fmt::format("({} {} {} <= {})", a.text, op, divisor.text, most.text),
          [=](const World& world) {
            return compared("<=", computed(op, a.in(world), divisor.in(world)), most.in(world));
          }};
}

Formula Phrases::comparison(int depth, bool fixed) {
  const std::string op = dice_.word({"=", "!=", "!=", "<", "<=", "<=", ">", ">=", ">="});
  const Term a = term(depth, fixed);
  const Term b = term(depth - 1, fixed || dice_.oneIn(2));
  if (!dice_.oneIn(6)) {
    return {fmt::format("({} {} {})", a.text, op, b.text),
            [=](const World& world) { return compared(op, a.in(world), b.in(world)); }};
  }
  const Term c = leaf(fixed);
  return {fmt::format("({} <= {} {} {})", c.text, a.text, op, b.text), [=](const World& world) {
            return compared("<=", c.in(world), a.in(world)) &&
                   compared(op, a.in(world), b.in(world));
          }};
}

Formula Phrases::connective(int depth, bool fixed) {
  const std::string op = dice_.word({"/\\", "\\/", "\\/", "=>"});
  const Formula a = formula(depth - 1, fixed || dice_.oneIn(4));
  const Formula b = formula(depth - 1, fixed);
  return {fmt::format("({} {} {})", a.text, op, b.text), [=](const World& world) {
            return op == "/\\" ? a.in(world) && b.in(world)
                               : a.in(world) == (op != "=>") || b.in(world);
          }};
}

Formula Phrases::quantified(int depth, bool fixed) {
  const bool isAll = dice_.oneIn(2);
  const bool overFixed = fixed || dice_.oneIn(2);
  const Numbers whole = list(depth - 1, overFixed);
  const std::string name = newName();
  const Formula body = binding(name, overFixed, [&] { return formula(depth - 1, fixed); });
  return {
      fmt::format("({} {} in {}, {})", isAll ? "forall" : "exists", name, whole.text, body.text),
      [=](const World& world) {
        const auto values = whole.in(world);
        const auto decides = [&](long value) { return body.in(with(world, name, value)) != isAll; };
        return values && std::any_of(values->begin(), values->end(), decides) != isAll;
      }};
}

Formula Phrases::recursiveFormula(int depth, bool fixed) {
  const bool isAll = dice_.oneIn(2);
  const Term end = leaf(true);
  const std::string name = newName();
  const Formula step = binding(name, true, [&] { return formula(depth - 1, fixed); });
  const std::string form =
      isAll ? dice_.word({"{0} >= {2} \\/ {1} /\\ r{0}({0} + 1)",
                          "{0} < {2} => r{0}({0} + 1) /\\ {1}",
                          "if {0} < {2} then r{0}({0} + 1) /\\ {1} /\\ r{0}({0} + 2) else true"})
            : dice_.word({"{0} < {2} /\\ ({1} \\/ r{0}({0} + 1))",
                          "if {0} >= {2} then false else not({1}) => r{0}({0} + 1)"});
  return {fmt::format(fmt::runtime("(let r{0}({0}) := " + form + " in r{0}(0))"), name, step.text,
                      end.text),
          [=](const World& world) {
            for (long counter = 0; counter < end.in(world); ++counter) {
              if (step.in(with(world, name, counter)) != isAll) return !isAll;
            }
            return isAll;
          }};
}

Formula Phrases::formula(int depth, bool fixed) {
  const std::function<Formula()> inner = [&] { return formula(depth - 1, fixed); };
  const int kind = depth <= 0 ? 0 : dice_.below(12);
  if (kind == 1 || kind == 2) return connective(depth, fixed);
  if (kind == 3 || kind == 4) return quantified(depth, fixed);
  if (kind == 5) return applied(depth, fixed, inner);
  if (kind == 6) return chosen(depth, inner);
  if (kind == 7) return recursiveFormula(depth, fixed);
  if (kind == 8) {
    const Formula operand = inner();
    return {"not(" + operand.text + ")", [=](const World& world) { return !operand.in(world); }};
  }
  if (kind != 9 || fixed) return comparison(depth, fixed);
  const Term member = term(depth - 1, false);
  const Numbers whole = list(depth - 1, true);
  return {fmt::format("({} <- {})", member.text, whole.text), [=](const World& world) {
            const Values values = whole.in(world).value_or(Values{});
            return std::count(values.begin(), values.end(), member.in(world)) > 0;
          }};
}

}  // namespace calque::testing::casper
