#pragma once
// All that is known of a function, as one record. Every default means "unknown": the layers above then refuse, or leave
// the call as it is. tests/functions/records_test.cpp holds each stated fact against Arb's values.

#include <cmath>
#include <cstdint>
#include <oscquad/ball.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "ball/rational.hpp"

namespace oscquad::detail {

class Series;
struct Function;

namespace facts {

/// A literal in the language of docs/expressions.md, in the names of the function's arguments.
/// Unless its field says otherwise, it holds on the cuts too.
using Formula = std::string_view;

/// The values of all arguments but the last, such as an order.
using Parameters = std::span<const ComplexBall>;
/// Encloses the function on the box z, or gives a ball that is not finite.
using OnBall = void (*)(acb_ptr result, acb_srcptr z, Parameters parameters, long bits);
/// The first `length` terms of the function of u. The function is holomorphic on the constant term of u.
using OnSeries = void (*)(Series& result, const Series& u, Parameters parameters, long length, long bits);

struct Argument {
  /// An order is a real constant of limited size. Real values are checked on the range of an integral.
  enum class Takes : std::uint8_t { anything, order, real_values };
  std::string_view name;
  Takes takes = Takes::anything;
};

struct Cuts {
  /// A function with kinks is holomorphic nowhere.
  enum class Kind : std::uint8_t { unknown, none, branch_cuts, kinks };
  Kind kind = Kind::unknown;
  /// Proves that the function is meromorphic on the box. Proof: docs/proofs.md, "holomorphy".
  bool (*missed_by)(acb_srcptr box) = [](acb_srcptr) { return false; };
};

inline constexpr Formula no_poles = "1";

/// With real parameters, `on_real_axis` means that f(conj x) = conj f(x) off the branch cuts.
enum class Realness : std::uint8_t { unknown, on_real_axis, everywhere };
enum class Parity : std::int8_t { odd = -1, unknown = 0, even = 1 };

struct ExactValue {
  Rational at;
  /// It is "inf" at a pole.
  Formula value;
  bool (*also_at)(const Rational& x) = nullptr;
};

/// An open interval of the real axis that starts where the one before it ends. Proof: docs/proofs.md, "pieces".
struct Interval {
  Formula up_to = "inf";
  /// Left out where the function is meromorphic as it stands.
  Formula equals{};
  bool has_poles = false;
};

/// The function is rational in exp(exponent). Given the weights, it is forward·exp(exponent) + backward·exp(-exponent).
struct Waves {
  Formula exponent{};
  Formula forward{};
  Formula backward{};
};

/// An identity that moves the singular points with from < Re x < to into log, powers, or a function that knows them.
/// It holds everywhere, with `side` 1 or -1, and is used with the sign of Re x.
struct NearSingularities {
  Formula equals{};
  double from = -HUGE_VAL;
  double to = HUGE_VAL;
};

/// For `side` 1 or -1, and side·Re x > 0. Proofs: docs/proofs.md, "at-infinity".
struct AtInfinity {
  Formula equals{};
  /// If given, the function is holomorphic there, and is only within |error| of that. Both are real for real x.
  Formula error{};
};

/// For |arg x| < max_angle, the function is lead · exp(Σ_{1≤k<n} coefficient(k)·x^(1-2k) + R), where R is holomorphic,
/// is real for real x, and is at most remainder(n)·|x|^(1-2n) in size. Proof: docs/proofs.md, "stirling".
struct StirlingSeries {
  Formula lead{};
  double max_angle = 0;
  Ball (*coefficient)(long k, long bits) = nullptr;
  Ball (*remainder)(long n) = nullptr;
};

/// A constant that bounds |f(x)| for real x, and for all x if the function has kinks.
struct Bound {
  Formula size{};
  /// The bound holds if this constant is not negative.
  Formula provided = "0";
};

#ifdef __SIZEOF_FLOAT128__
__extension__ using Binary128 = __float128;
#else
using Binary128 = long double;
#endif

/// The C library's versions, for real x. The rules use them where they are accurate, and balls elsewhere.
struct Native {
  double (*in_double)(double) = nullptr;
  Binary128 (*in_quad)(Binary128) = nullptr;
  /// About a bound on |x·f'(x)/f(x)|, from |x| and |f(x)|.
  double (*condition)(double x, double y) = nullptr;
};

/// The record is the derivative of this order of another, whose series gives its values. See derivatives.hpp.
struct Derived {
  const Function* from = nullptr;
  long order = 0;
};

}  // namespace facts

struct Function {
  std::string_view name;
  std::vector<std::string_view> other_names{};
  /// What other systems call it. These are not accepted, but an error suggests the name.
  std::vector<std::string_view> foreign_names{};
  /// SymPy's class for the same function, with the same arguments and cuts. A like name alone does not show that.
  std::string_view sympy_name{};
  /// Unless the record stands for a formula, the last is x, and those before it are constants: the parameters.
  std::vector<facts::Argument> arguments{{"x"}};

  /// A call is replaced by this at once, so the record needs nothing else but `value`, for the test.
  facts::Formula stands_for{};
  /// What it stands for instead if its order is a negative whole number.
  facts::Formula at_negative_order{};
  /// Only records can name this function. It is printed as the named one divided by (x/2)^order.
  std::string_view reduced_form_of{};

  /// Arb's own function.
  facts::OnBall value = nullptr;
  /// Used in its place, where Arb's is infinite or far too wide on boxes.
  facts::OnBall on_box = nullptr;
  /// Encloses 1/f, where the enclosure of f holds 0.
  facts::OnBall reciprocal = nullptr;
  /// Off the cuts, f' keeps to one quadrant in each quadrant. Proof: docs/proofs.md, "corners".
  bool has_extremes_at_corners = false;
  facts::OnSeries series = nullptr;
  /// The constant term of `series` is as tight as the value, which saves computing that.
  bool series_has_value = false;
  facts::Native native{};

  facts::Cuts cuts{};
  /// It is holomorphic, and is zero wherever the function has no finite value. Proof: docs/proofs.md, "domain".
  facts::Formula poles{};
  bool vanishes_only_at_zero = false;
  facts::Realness real = facts::Realness::unknown;
  /// The whole real axis, from left to right. An entire function needs none.
  std::vector<facts::Interval> real_axis{};
  /// For a function with kinks: its value at a complex x other than 0, where `modulus` is |x|.
  facts::Formula off_axis{};

  /// Off the cuts and kinks. A record with a series needs none, but a formula gives exact Taylor coefficients.
  facts::Formula derivative{};
  /// In functions that come down to exp, log and powers. Proofs: docs/proofs.md, "definitions".
  facts::Formula definition{};
  /// An equal quotient that splits into waves, but has no value at x = 0.
  facts::Formula quotient{};
  facts::Waves waves{};
  facts::Parity parity = facts::Parity::unknown;
  /// The name of a function g with f(g(x)) = x.
  std::string_view undoes{};
  std::vector<facts::ExactValue> exact_values{};
  /// f(x + a), where `sine` and `cosine` are those of a.
  facts::Formula shifted{};

  /// Where none of these applies, an expansion falls back on the quotient or the definition.
  facts::NearSingularities near_singularities{};
  facts::Bound bound{};
  facts::AtInfinity at_infinity{};
  facts::StirlingSeries stirling{};

  /// No record of the table has this.
  facts::Derived derived{};
  /// The table sets it. It orders calls in canonical forms.
  std::size_t rank = 0;
};

[[nodiscard]] const std::vector<Function>& function_table();
/// By its name or one of the other names. Null if there is none.
[[nodiscard]] const Function* find_record(std::string_view name);

}  // namespace oscquad::detail
