#include "passes/common/polynomial.hpp"

#include <algorithm>

#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

constexpr std::size_t mostTerms = 24;
constexpr int deepestProduct = 3;

Polynomial constantPolynomial(Int value) {
  Polynomial constant;
  if (value != 0) constant.terms[{}] = value;
  return constant;
}

std::optional<Polynomial> multipliedOut(const Model& model, const Linear& form, int levels) {
  std::optional<Polynomial> sum = constantPolynomial(form.constant);
  for (const auto& [atom, coefficient] : form.atoms) {
    std::optional<Polynomial> value(std::in_place);
    if (const Operation* product = levels > 0 ? model[atom].as(Op::Multiply) : nullptr) {
      const auto a = multipliedOut(model, linearForm(model, product->operands[0]), levels - 1);
      const auto b = multipliedOut(model, linearForm(model, product->operands[1]), levels - 1);
      value = a && b ? value->plusProduct(*a, *b) : std::nullopt;
    } else {
      value->terms[{atom}] = 1;
    }
    sum = value ? sum->plusProduct(constantPolynomial(coefficient), *value) : std::nullopt;
    if (!sum) break;
  }
  return sum;
}

}  // namespace

std::optional<Polynomial> Polynomial::plusProduct(const Polynomial& a, const Polynomial& b) const {
  Polynomial sum = *this;
  for (const auto& [left, leftCoefficient] : a.terms) {
    for (const auto& [right, rightCoefficient] : b.terms) {
      Factors factors = joined(left, right);
      std::ranges::sort(factors);
      const std::optional<Int> product = checkedMultiply(leftCoefficient, rightCoefficient);
      const std::optional<Int> total =
          product ? checkedAdd(sum.terms[factors], *product) : std::nullopt;
      if (!total || *total == INT64_MIN || sum.terms.size() > mostTerms) return std::nullopt;
      sum.terms[factors] = *total;
      if (*total == 0) sum.terms.erase(factors);
    }
  }
  return sum;
}

std::optional<Linear> Polynomial::asLinear() const {
  Linear form;
  for (const auto& [factors, coefficient] : terms) {
    if (factors.size() > 1) return std::nullopt;
    (factors.empty() ? form.constant : form.atoms[factors.front()]) = coefficient;
  }
  return form;
}

Polynomial Polynomial::extract(ExprId atom) {
  Polynomial cofactor;
  std::erase_if(terms, [&](const auto& term) {
    Factors others = term.first;
    const auto place = std::ranges::find(others, atom);
    if (place == others.end()) return false;
    others.erase(place);
    cofactor.terms[others] = term.second;
    return true;
  });
  return cofactor;
}

std::optional<Polynomial> multipliedOut(const Model& model, const Linear& form) {
  return multipliedOut(model, form, deepestProduct);
}

}  // namespace calque::passes
