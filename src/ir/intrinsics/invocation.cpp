#include "ir/intrinsics/invocation.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "ir/effort.hpp"
#include "support/diagnostics.hpp"

namespace calque::ir {
namespace {

std::optional<Value> integerPower(Int base, Int exponent, Span span) {
  if (base == 0 && exponent < 0) return std::nullopt;
  if (base == 1 || base == -1) return Value::integer(exponent % 2 == 0 ? 1 : base);
  if (exponent < 0 || (base == 0 && exponent > 0)) return Value::integer(0);
  std::optional<Int> power = 1;
  for (; power && exponent > 0; --exponent) power = checkedMultiply(*power, base);
  if (!power) reportOverflow(span);
  return Value::integer(*power);
}

/// `y` is the last argument, which may be `x` itself.
double floatFunction(Intrinsic intrinsic, double x, double y) {
  switch (intrinsic) {
    case Intrinsic::Divide: return x / y;
    case Intrinsic::Power: return std::pow(x, y);
    case Intrinsic::Sqrt: return std::sqrt(x);
    case Intrinsic::Exp: return std::exp(x);
    case Intrinsic::Ln: return std::log(x);
    case Intrinsic::Log: return std::log(y) / std::log(x);
    case Intrinsic::Log2: return std::log2(x);
    case Intrinsic::Log10: return std::log10(x);
    case Intrinsic::Sin: return std::sin(x);
    case Intrinsic::Cos: return std::cos(x);
    case Intrinsic::Tan: return std::tan(x);
    case Intrinsic::Asin: return std::asin(x);
    case Intrinsic::Acos: return std::acos(x);
    case Intrinsic::Atan: return std::atan(x);
    case Intrinsic::Sinh: return std::sinh(x);
    case Intrinsic::Cosh: return std::cosh(x);
    case Intrinsic::Tanh: return std::tanh(x);
    case Intrinsic::Asinh: return std::asinh(x);
    case Intrinsic::Acosh: return std::acosh(x);
    case Intrinsic::Atanh: return std::atanh(x);
    case Intrinsic::Ceil: return std::ceil(x);
    case Intrinsic::Floor: return std::floor(x);
    default: return std::round(x);
  }
}

std::optional<Value> numberOf(const Invocation& call) {
  const Value& first = call.arguments.front();
  const Value& last = call.arguments.back();
  if (call.intrinsic() == Intrinsic::Power && call.function.result == intType) {
    return integerPower(first.asInt(), last.asInt(), call.span);
  }
  if (call.intrinsic() == Intrinsic::Divide && asNumber(last) == 0) return std::nullopt;
  const double result = floatFunction(call.intrinsic(), asNumber(first), asNumber(last));
  if (!std::isfinite(result)) {
    throw Error(call.span, "the result of '" + call.function.name + "' is not a finite number");
  }
  if (call.function.result != intType) return Value::real(result);
  if (std::abs(result) >= 0x1p63) reportOverflow(call.span);
  return Value::integer(static_cast<Int>(result));
}

Value sortedBy(const std::vector<Value>& values, const std::vector<Value>& keys, Span span) {
  if (values.size() != keys.size()) throw Error(span, "there must be one key for each value");
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return keys[a] < keys[b]; });
  ArrayValue sorted{{Value::range(1, std::ssize(order))}};
  for (const std::size_t place : order) sorted.cells.push_back(values[place]);
  return Value::array(std::move(sorted));
}

}  // namespace

std::optional<Intrinsic> intrinsicNamed(std::string_view name) {
  using enum Intrinsic;
  static const std::map<std::string_view, Intrinsic> named{
      {"show", Show},
      {"showDzn", Show},
      {"show_int", ShowInt},
      {"show_float", ShowFloat},
      {"format", Format},
      {"format_justify_string", Justify},
      {"show2d_indexed", Show2d},
      {"show3d", Show3d},
      {"showJSON", ShowJson},
      {"join", Join},
      {"concat", Concat},
      {"string_length", StringLength},
      {"/", Divide},
      {"pow", Power},
      {"^", Power},
      {"sqrt", Sqrt},
      {"exp", Exp},
      {"ln", Ln},
      {"log", Log},
      {"log2", Log2},
      {"log10", Log10},
      {"sin", Sin},
      {"cos", Cos},
      {"tan", Tan},
      {"asin", Asin},
      {"acos", Acos},
      {"atan", Atan},
      {"sinh", Sinh},
      {"cosh", Cosh},
      {"tanh", Tanh},
      {"asinh", Asinh},
      {"acosh", Acosh},
      {"atanh", Atanh},
      {"ceil", Ceil},
      {"floor", Floor},
      {"round", Round},
      {"sort", Sort},
      {"sort_by", SortBy},
      {"arg_sort", ArgSort},
      {"abort", Abort},
      {"fix", Fix},
      {"is_fixed", IsFixed},
      {"uniform", Uniform},
      {"normal", Normal},
      {"lognormal", Lognormal},
      {"exponential", Exponential},
      {"gamma", Gamma},
      {"weibull", Weibull},
      {"cauchy", Cauchy},
      {"chisquared", ChiSquared},
      {"fdistribution", FDistribution},
      {"tdistribution", TDistribution},
      {"poisson", Poisson},
      {"binomial", Binomial},
      {"bernoulli", Bernoulli},
      {"discrete_distribution", DiscreteDistribution}};
  const auto found = named.find(name);
  return found == named.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Value> invoke(const Invocation& call, std::uint64_t& randomState) {
  if (isRandom(call.intrinsic())) return drawn(call, randomState);
  if (call.intrinsic() <= Intrinsic::Concat) return Value::string(textOf(call));
  const Value& first = call.arguments.front();
  switch (call.intrinsic()) {
    case Intrinsic::StringLength: return Value::integer(std::ssize(first.asString()));
    case Intrinsic::Sort:
    case Intrinsic::SortBy:
      return sortedBy(first.asArray().cells, call.arguments.back().asArray().cells, call.span);
    case Intrinsic::ArgSort:
      return sortedBy(first.asArray().indexSets.front().items(), first.asArray().cells, call.span);
    case Intrinsic::Abort: throw Error(call.span, "aborted: " + first.asString());
    case Intrinsic::Fix: return first;
    case Intrinsic::IsFixed: return Value::boolean(true);
    default: return numberOf(call);
  }
}

}  // namespace calque::ir
