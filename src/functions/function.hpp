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

/// The values of all arguments but the last, such as an order, and then those of `also_given`. They have more bits than
/// are asked of the result, since series cancel.
using Parameters = std::span<const ComplexBall>;
/// Encloses the function on the box z, or gives a ball that is not finite.
using OnBall = void (*)(acb_ptr result, acb_srcptr z, Parameters parameters, long bits);
/// The first `length` terms of the function of u. The function is holomorphic on the constant term of u.
using OnSeries = void (*)(Series& result, const Series& u, Parameters parameters, long length, long bits);

struct Argument {
  /// An order is a constant. Real values are checked on the range of an integral.
  enum class Takes : std::uint8_t { anything, order, real_values };
  std::string_view name;
  Takes takes = Takes::anything;
  /// The limit on the size of an order. Up to where a function splits into waves, its cost grows with the square.
  long most = 2000;
};

/// A call is replaced by a formula if a constant is written as such a number. A natural one is 0, 1, 2 and so on.
struct Case {
  enum class Is : std::uint8_t { zero, nonzero, natural, whole };
  Formula constant;
  Is is;
  /// It is "inf" where the function has no value.
  Formula stands_for;
};

/// A record that is part of another function is printed as that, as that over (x/2)^order or (x/2)^(order + 1), or, if
/// only the prover makes it, by its own name.
enum class Printing : std::uint8_t { own_name, as_whole, over_power, over_next_power };

struct Cuts {
  /// A function with kinks is holomorphic nowhere.
  enum class Kind : std::uint8_t { unknown, none, branch_cuts, kinks };
  Kind kind = Kind::unknown;
  /// Proves that the function is meromorphic on the box. Proof: docs/proofs.md, "holomorphy".
  bool (*missed_by)(acb_srcptr box) = [](acb_srcptr) { return false; };
  /// Branch cuts lie on the real axis unless they lie on the imaginary one.
  bool is_imaginary = false;
};

inline constexpr Formula no_poles = "1";

/// `on_real_axis` means that conjugating all arguments conjugates the value, off the branch cuts.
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
  /// Left out where the function is meromorphic as it stands. It is `unknown_here` where nothing is known.
  Formula equals{};
  bool has_poles = false;
  /// If 1 or -1, the function has the values of `across_cut` for that side.
  int side = 0;
};

inline constexpr Formula unknown_here = "?";

/// For side·Im x > 0 and Re(beyond) > 0, the function equals a formula that is holomorphic across its cut.
/// Without one, its far form is that. Proof: docs/proofs.md, "across-a-cut".
struct AcrossCut {
  Formula beyond{};
  Formula equals{};
};

/// The function is rational in exp(exponent). Given the weights, it is forward·exp(exponent) + backward·exp(-exponent).
struct Waves {
  Formula exponent{};
  Formula forward{};
  Formula backward{};
};

/// An identity that moves the singular points with from < Re x < to into log, powers, or a function that knows them.
/// It holds wherever it has a value, with `side` 1 or -1, and is used with the sign of Re x.
struct NearSingularities {
  Formula equals{};
  double from = -HUGE_VAL;
  double to = HUGE_VAL;
  /// If given, it takes the place of `equals` when the first parameter is written 1, 2, 3 and so on.
  Formula at_whole_order{};
};

/// Near x = 0, with w = exp(pi·turn)·x, the function is `factor` times the sum of the residues of
/// Γ(-s)·Γ(gap - s)·w^s·Π Γ(a + s) / (Γ(a)·Γ(a + gap)), over one or two a. Proof: docs/proofs.md, "residues".
struct Residues {
  Formula factor{};
  Formula gap{};
  std::vector<Formula> a{};
};

/// f(z) for z = exp(pi·spin)·x and Re x > 0, where spin is 0, ±i/2 or ±i; if f has a cut, arg z must be principal.
/// Most are sums of waves, whose amplitudes have a series in 1/x. Proof: docs/proofs.md, "far-forms".
struct Far {
  enum class Side : std::uint8_t { any, right, left };
  Formula equals{};
  /// The only direction of z in which it is used.
  Side side = Side::any;
};

/// It holds for side·Re x > 0 if it names `side`, which is 1 or -1. Proofs: docs/proofs.md, "at-infinity".
struct AtInfinity {
  Formula equals{};
  /// If given, the function is only within |error| of that, and only for Re x > right_of. It is holomorphic there.
  /// Both formulas are real for real x.
  Formula error{};
  long right_of = 0;
};

/// The series lead·Σ c_k·x^(power·k), with c_k = weight(k)·ratio(1)···ratio(k). Proof: docs/proofs.md,
/// "asymptotic-series".
struct PowerSeries {
  long power = 0;
  Formula lead = "1";
  Formula ratio = "1";
  /// It may name `bernoulli`, the Bernoulli number with the index first_bernoulli + |power|·k.
  Formula weight = "1";
  long first_bernoulli = 0;
  /// If one of these is a natural number, the series ends at that k, and equals the function.
  std::vector<Formula> ends_at{};
  /// For |x| >= least and arg x in `angle`, the function is holomorphic, and over `lead` it is within this times
  /// |x|^(power·n) of the first n terms. It is not finite for other angles.
  Ball (*remainder)(long n, Parameters parameters, const Ball& least, const Ball& angle) = nullptr;
};

/// A constant that bounds |f(x)| for real x, and for all x if the function has kinks.
struct Bound {
  Formula size{};
  /// The bound holds if this constant is not negative.
  Formula provided = "0";
  /// The bound is on the distance from this.
  Formula about = "0";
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
  /// Constants whose balls must be exact if they are whole numbers, as the difference of 4/3 and 1/3 would not be.
  std::vector<facts::Formula> also_given{};

  /// The first that applies comes before all else.
  std::vector<facts::Case> cases{};
  /// A call is replaced by this at once, so the record needs nothing else but `value`, for the test.
  facts::Formula stands_for{};
  /// Only records can name this function. Messages name the one that it is part of.
  std::string_view part_of{};
  facts::Printing printing = facts::Printing::own_name;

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
  /// The name of the function that has the conjugate values at the conjugate arguments, off the cuts.
  std::string_view mirror{};
  /// The whole real axis, from left to right. An entire function needs none.
  std::vector<facts::Interval> real_axis{};
  facts::AcrossCut across_cut{};
  /// For a function with kinks: its value at a complex x other than 0, where `modulus` is |x|.
  facts::Formula off_axis{};
  /// For a function of real x with whole values: it is constant between the zeros of this.
  facts::Formula jumps{};

  /// Off the cuts and kinks. A record with a series needs none, but a formula gives exact Taylor coefficients.
  facts::Formula derivative{};
  /// In functions that come down to exp, log and powers. Proofs: docs/proofs.md, "definitions".
  facts::Formula definition{};
  /// An equal quotient that splits into waves, but has no value at x = 0.
  facts::Formula quotient{};
  /// 1/f, in an entire function.
  facts::Formula inverse{};
  facts::Waves waves{};
  facts::Parity parity = facts::Parity::unknown;
  /// The name of a function g with f(g(x)) = x.
  std::string_view undoes{};
  std::vector<facts::ExactValue> exact_values{};
  /// f(x + a), where `sine` and `cosine` are those of a.
  facts::Formula shifted{};

  /// Where none of these applies, an expansion falls back on the quotient or the definition.
  facts::NearSingularities near_singularities{};
  facts::Residues residues{};
  facts::Bound bound{};
  facts::Far far{};
  /// For an amplitude with a parameter `turn`: an equal formula in which that is nearer to 0, if `side` is the sign of
  /// its imaginary part. Proof: docs/proofs.md, "stokes".
  facts::Formula stokes{};
  facts::AtInfinity at_infinity{};
  facts::PowerSeries power_series{};

  /// No record of the table has this.
  facts::Derived derived{};
  /// The table sets it. It orders calls in canonical forms.
  std::size_t rank = 0;
};

[[nodiscard]] const std::vector<Function>& function_table();
/// By its name or one of the other names. Null if there is none.
[[nodiscard]] const Function* find_record(std::string_view name);

}  // namespace oscquad::detail
