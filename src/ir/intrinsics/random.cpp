#include <algorithm>
#include <random>

#include "ir/intrinsics/invocation.hpp"
#include "support/diagnostics.hpp"

namespace calque::ir {
namespace {

using RandomEngine = std::mt19937_64;

bool hasValidParameters(const Invocation& call, double first, double last) {
  switch (call.intrinsic()) {
    case Intrinsic::Uniform: return first <= last;
    case Intrinsic::Normal:
    case Intrinsic::Lognormal:
    case Intrinsic::Cauchy: return last > 0;
    case Intrinsic::Binomial:
    case Intrinsic::Bernoulli: return first >= 0 && last >= 0 && last <= 1;
    default: return first > 0 && last > 0;
  }
}

double drawnFloat(Intrinsic intrinsic, double a, double b, RandomEngine& engine) {
  switch (intrinsic) {
    case Intrinsic::Uniform: return std::uniform_real_distribution(a, b)(engine);
    case Intrinsic::Normal: return std::normal_distribution(a, b)(engine);
    case Intrinsic::Lognormal: return std::lognormal_distribution(a, b)(engine);
    case Intrinsic::Exponential: return std::exponential_distribution(a)(engine);
    case Intrinsic::Gamma: return std::gamma_distribution(a, b)(engine);
    case Intrinsic::Weibull: return std::weibull_distribution(a, b)(engine);
    case Intrinsic::Cauchy: return std::cauchy_distribution(a, b)(engine);
    case Intrinsic::ChiSquared: return std::chi_squared_distribution(a)(engine);
    case Intrinsic::FDistribution: return std::fisher_f_distribution(a, b)(engine);
    default: return std::student_t_distribution(a)(engine);
  }
}

/// A place among the weights, counted from 0.
Value drawnByWeight(const Invocation& call, RandomEngine& engine) {
  std::vector<double> weights;
  for (const Value& weight : call.arguments.front().asArray().cells) {
    weights.push_back(asNumber(weight));
  }
  const auto [least, greatest] = std::minmax_element(weights.begin(), weights.end());
  if (weights.empty() || *least < 0 || *greatest == 0) {
    throw Error(call.span, "no weight may be negative, and one must be positive");
  }
  return Value::integer(std::discrete_distribution<Int>(weights.begin(), weights.end())(engine));
}

}  // namespace

Value drawn(const Invocation& call, std::uint64_t& randomState) {
  RandomEngine engine(randomState);
  randomState = engine();
  if (call.intrinsic() == Intrinsic::DiscreteDistribution) return drawnByWeight(call, engine);
  const Value& first = call.arguments.front();
  const Value& last = call.arguments.back();
  const double a = asNumber(first);
  const double b = asNumber(last);
  if (!hasValidParameters(call, a, b)) {
    throw Error(call.span, "'" + call.function.name + "' has no distribution for these arguments");
  }
  if (call.function.result == floatType) {
    return Value::real(drawnFloat(call.intrinsic(), a, b, engine));
  }
  switch (call.intrinsic()) {
    case Intrinsic::Bernoulli: return Value::boolean(std::bernoulli_distribution(a)(engine));
    case Intrinsic::Poisson: return Value::integer(std::poisson_distribution<Int>(a)(engine));
    case Intrinsic::Binomial:
      return Value::integer(std::binomial_distribution<Int>(first.asInt(), b)(engine));
    default:
      return Value::integer(
          std::uniform_int_distribution<Int>(first.asInt(), last.asInt())(engine));
  }
}

}  // namespace calque::ir
