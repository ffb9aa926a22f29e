#include "ball/rational.hpp"

#include <memory>

#include "ball/arb_special.hpp"

namespace oscquad::detail {

Rational Rational::from_digits(const std::string& digits) {
  Rational result;
  fmpz_set_str(&result.value_.num, digits.c_str(), 10);
  return result;
}

Rational Rational::from_midpoint(const Ball& ball) {
  Rational result;
  arf_get_fmpq(&result.value_, arb_midref(ball.raw()));
  return result;
}

Rational Rational::bernoulli(long index) {
  Rational result;
  bernoulli_fmpq_ui(&result.value_, static_cast<ulong>(index));
  return result;
}

Rational Rational::simplest_between(const Rational& low, const Rational& high) {
  if (low.sign() <= 0 && high.sign() >= 0) return 0;
  if (high.sign() < 0) return -simplest_between(-high, -low);
  Rational result;
  fmpq_simplest_between(&result.value_, low.raw(), high.raw());
  return result;
}

std::optional<long> Rational::small_integer() const {
  if (!is_integer() || fmpz_bits(&value_.num) > 31) return std::nullopt;
  return fmpz_get_si(&value_.num);
}

Rational Rational::numerator() const {
  Rational result;
  fmpz_set(&result.value_.num, &value_.num);
  return result;
}

Rational Rational::denominator() const {
  Rational result;
  fmpz_set(&result.value_.num, &value_.den);
  return result;
}

Rational Rational::floor() const {
  Rational result;
  fmpz_fdiv_q(&result.value_.num, &value_.num, &value_.den);
  return result;
}

Rational Rational::power(long exponent) const {
  Rational result;
  fmpq_pow_si(&result.value_, &value_, exponent);
  return result;
}

std::optional<Rational> Rational::exact_root(long degree) const {
  if (degree > height_bits()) return is_one() ? std::optional{*this} : std::nullopt;
  Rational root;
  fmpz_root(&root.value_.num, &value_.num, degree);
  fmpz_root(&root.value_.den, &value_.den, degree);
  if (root.power(degree) != *this) return std::nullopt;
  return root;
}

std::size_t Rational::hash() const {
  constexpr unsigned long prime = 4294967291UL;
  return (fmpz_fdiv_ui(&value_.num, prime) << 32U) ^ fmpz_fdiv_ui(&value_.den, prime);
}

Ball Rational::to_ball(long bits) const {
  Ball result{0, bits};
  if (is_integer()) {
    arb_set_round_fmpz(result.raw(), &value_.num, bits);
  } else {
    arb_set_fmpq(result.raw(), &value_, bits);
  }
  return result;
}

double Rational::to_double() const {
  if (height_bits() > 53) return to_ball(128).to_double();
  return fmpz_get_d(&value_.num) / fmpz_get_d(&value_.den);
}

std::string Rational::to_string() const {
  const std::unique_ptr<char, void (*)(void*)> text{fmpq_get_str(nullptr, 10, &value_), flint_free};
  return text.get();
}

}  // namespace oscquad::detail
