#pragma once

#include <concepts>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace oscquad {

class Expression;

namespace detail {

struct Node;

/// The built-in numbers that an expression takes exactly. A 128-bit one would be cut short, and 'x' would mean 120.
template <class T>
concept ExactInteger = std::integral<T> && sizeof(T) <= sizeof(long) && !std::same_as<T, char>;
template <class T>
concept ExactFloat = std::same_as<T, float> || std::same_as<T, double> || std::same_as<T, long double>;

/// An argument that takes a conversion, so that a user's own function of the same name is the better match.
template <class T>
class Converted {
 public:
  template <std::convertible_to<T> From>
  Converted(const From& value) : value_(value) {}  // NOLINT(modernize-pass-by-value): most are converted, not copied
  [[nodiscard]] const T& operator*() const { return value_; }

 private:
  T value_;
};

[[nodiscard]] Expression add(const Expression& a, const Expression& b);
[[nodiscard]] Expression multiply(const Expression& a, const Expression& b);
[[nodiscard]] Expression power(const Expression& base, const Expression& exponent);

}  // namespace detail

/// An exact formula in the variable x. It is immutable, cheap to copy and safe to share between threads.
/// Constructors and operations throw InputError for a formula without a value, such as 1/0.
class Expression {
  using Operand = const detail::Converted<Expression>&;

 public:
  using Parameters = std::map<std::string, Expression, std::less<>>;

  /// Zero.
  Expression();
  template <detail::ExactInteger Integer>
  Expression(Integer value) : Expression{from_integer(value)} {}
  /// The number that `value` holds, exactly: 0.1 is not one tenth, but "0.1" is.
  template <detail::ExactFloat Real>
  Expression(Real value) : Expression{from_floating(value)} {}
  Expression(const char* text) : Expression{parse(text)} {}
  Expression(const std::string& text) : Expression{parse(text)} {}
  /// The formula that a generic lambda computes from x.
  template <std::invocable<const Expression&> Callable>
  Expression(const Callable& callable) : Expression{callable(x())} {}
  explicit Expression(std::shared_ptr<const detail::Node> node) : node_{std::move(node)} {}

  /// Reads the language of docs/expressions.md.
  [[nodiscard]] static Expression parse(std::string_view text);
  [[nodiscard]] static Expression parse(std::string_view text, const Parameters& parameters);
  /// Any function of that language by its name, as in call("bessel_j", {2, x}).
  [[nodiscard]] static Expression call(std::string_view name, std::vector<Expression> arguments);
  [[nodiscard]] static Expression x();
  [[nodiscard]] static Expression pi();
  [[nodiscard]] static Expression i();
  /// Only a limit of integration may be infinite; the only operation on it is a change of sign.
  [[nodiscard]] static Expression infinity();

  /// Text that parses back to the same value.
  [[nodiscard]] std::string to_string() const;
  [[nodiscard]] const detail::Node* operator->() const { return node_.get(); }

  // Hidden friends, so that they never capture a call meant for a built-in type.
  friend Expression operator+(const Expression& a, const Expression& b) { return detail::add(a, b); }
  friend Expression operator-(const Expression& a) { return detail::multiply(-1, a); }
  friend Expression operator-(const Expression& a, const Expression& b) { return a + -b; }
  friend Expression operator*(const Expression& a, const Expression& b) { return detail::multiply(a, b); }
  friend Expression operator/(const Expression& a, const Expression& b) { return a * detail::power(b, -1); }
  Expression& operator+=(const Expression& other) { return *this = *this + other; }
  Expression& operator-=(const Expression& other) { return *this = *this - other; }
  Expression& operator*=(const Expression& other) { return *this = *this * other; }
  Expression& operator/=(const Expression& other) { return *this = *this / other; }
  friend Expression pow(const Expression& base, const Expression& exponent) { return detail::power(base, exponent); }
  friend Expression sqrt(const Expression& a) { return detail::power(a, 0.5); }
  friend Expression min(const Expression& a, const Expression& b) { return call("min", {a, b}); }
  friend Expression max(const Expression& a, const Expression& b) { return call("max", {a, b}); }
  friend Expression bessel_j(const Expression& order, const Expression& a) { return call("bessel_j", {order, a}); }
  friend Expression exp(const Expression& a) { return call("exp", {a}); }
  friend Expression log(const Expression& a) { return call("log", {a}); }
  friend Expression sin(const Expression& a) { return call("sin", {a}); }
  friend Expression cos(const Expression& a) { return call("cos", {a}); }
  friend Expression tan(const Expression& a) { return call("tan", {a}); }
  friend Expression sinh(const Expression& a) { return call("sinh", {a}); }
  friend Expression cosh(const Expression& a) { return call("cosh", {a}); }
  friend Expression tanh(const Expression& a) { return call("tanh", {a}); }
  friend Expression sech(const Expression& a) { return call("sech", {a}); }
  friend Expression asin(const Expression& a) { return call("asin", {a}); }
  friend Expression acos(const Expression& a) { return call("acos", {a}); }
  friend Expression atan(const Expression& a) { return call("atan", {a}); }
  friend Expression asinh(const Expression& a) { return call("asinh", {a}); }
  friend Expression acosh(const Expression& a) { return call("acosh", {a}); }
  friend Expression atanh(const Expression& a) { return call("atanh", {a}); }
  friend Expression abs(const Expression& a) { return call("abs", {a}); }
  friend Expression sign(const Expression& a) { return call("sign", {a}); }
  friend Expression sinc(const Expression& a) { return call("sinc", {a}); }
  friend Expression erf(const Expression& a) { return call("erf", {a}); }
  friend Expression erfc(const Expression& a) { return call("erfc", {a}); }
  friend Expression gamma(const Expression& a) { return call("gamma", {a}); }
  friend Expression airy_ai(const Expression& a) { return call("airy_ai", {a}); }
  friend Expression cot(Operand a) { return call("cot", {*a}); }
  friend Expression sec(Operand a) { return call("sec", {*a}); }
  friend Expression csc(Operand a) { return call("csc", {*a}); }
  friend Expression coth(Operand a) { return call("coth", {*a}); }
  friend Expression csch(Operand a) { return call("csch", {*a}); }
  friend Expression expm1(Operand a) { return call("expm1", {*a}); }
  friend Expression log1p(Operand a) { return call("log1p", {*a}); }
  friend Expression log2(Operand a) { return call("log2", {*a}); }
  friend Expression log10(Operand a) { return call("log10", {*a}); }
  friend Expression cbrt(Operand a) { return call("cbrt", {*a}); }
  friend Expression airy_bi(Operand a) { return call("airy_bi", {*a}); }
  friend Expression airy_ai_prime(Operand a) { return call("airy_ai_prime", {*a}); }
  friend Expression airy_bi_prime(Operand a) { return call("airy_bi_prime", {*a}); }
  friend Expression si(Operand a) { return call("si", {*a}); }
  friend Expression ci(Operand a) { return call("ci", {*a}); }
  friend Expression ei(Operand a) { return call("ei", {*a}); }
  friend Expression erfi(Operand a) { return call("erfi", {*a}); }
  friend Expression dawson(Operand a) { return call("dawson", {*a}); }
  friend Expression fresnel_s(Operand a) { return call("fresnel_s", {*a}); }
  friend Expression fresnel_c(Operand a) { return call("fresnel_c", {*a}); }
  friend Expression lgamma(Operand a) { return call("lgamma", {*a}); }
  friend Expression digamma(Operand a) { return call("digamma", {*a}); }
  friend Expression zeta(Operand a) { return call("zeta", {*a}); }
  friend Expression lambert_w(Operand a) { return call("lambert_w", {*a}); }
  friend Expression floor(Operand a) { return call("floor", {*a}); }
  friend Expression ceil(Operand a) { return call("ceil", {*a}); }
  friend Expression heaviside(Operand a) { return call("heaviside", {*a}); }
  friend Expression re(Operand a) { return call("re", {*a}); }
  friend Expression im(Operand a) { return call("im", {*a}); }
  friend Expression conj(Operand a) { return call("conj", {*a}); }
  friend Expression atan2(Operand y, Operand a) { return call("atan2", {*y, *a}); }
  friend Expression hypot(Operand a, Operand b) { return call("hypot", {*a, *b}); }
  friend Expression bessel_y(Operand nu, Operand a) { return call("bessel_y", {*nu, *a}); }
  friend Expression bessel_i(Operand nu, Operand a) { return call("bessel_i", {*nu, *a}); }
  friend Expression bessel_k(Operand nu, Operand a) { return call("bessel_k", {*nu, *a}); }
  friend Expression hankel_1(Operand nu, Operand a) { return call("hankel_1", {*nu, *a}); }
  friend Expression hankel_2(Operand nu, Operand a) { return call("hankel_2", {*nu, *a}); }
  friend Expression spherical_j(Operand nu, Operand a) { return call("spherical_j", {*nu, *a}); }
  friend Expression spherical_y(Operand nu, Operand a) { return call("spherical_y", {*nu, *a}); }
  friend Expression struve_h(Operand nu, Operand a) { return call("struve_h", {*nu, *a}); }
  friend Expression expint(Operand n, Operand a) { return call("expint", {*n, *a}); }
  friend Expression legendre_p(Operand n, Operand a) { return call("legendre_p", {*n, *a}); }
  friend Expression chebyshev_t(Operand n, Operand a) { return call("chebyshev_t", {*n, *a}); }
  friend Expression hermite_h(Operand n, Operand a) { return call("hermite_h", {*n, *a}); }
  friend Expression laguerre_l(Operand n, Operand a) { return call("laguerre_l", {*n, *a}); }
  friend Expression gamma_upper(Operand s, Operand a) { return call("gamma_upper", {*s, *a}); }
  friend Expression gamma_lower(Operand s, Operand a) { return call("gamma_lower", {*s, *a}); }
  friend Expression polylog(Operand s, Operand a) { return call("polylog", {*s, *a}); }
  friend Expression hyp0f1(Operand b, Operand z) { return call("hyp0f1", {*b, *z}); }
  friend Expression hyp1f1(Operand a, Operand b, Operand z) { return call("hyp1f1", {*a, *b, *z}); }
  friend Expression hyperu(Operand a, Operand b, Operand z) { return call("hyperu", {*a, *b, *z}); }
  friend Expression hyp2f1(Operand a, Operand b, Operand c, Operand z) { return call("hyp2f1", {*a, *b, *c, *z}); }

 private:
  template <std::integral Integer>
  [[nodiscard]] static Expression from_integer(Integer value) {
    if constexpr (std::is_signed_v<Integer>) {
      return from_signed(value);
    } else {
      return from_unsigned(value);
    }
  }
  [[nodiscard]] static Expression from_signed(long value);
  [[nodiscard]] static Expression from_unsigned(unsigned long value);
  [[nodiscard]] static Expression from_floating(long double value);

  std::shared_ptr<const detail::Node> node_;
};

}  // namespace oscquad
