#pragma once
// Judges a value that another program computed. See docs/check.md.

#include <cmath>
#include <complex>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <oscquad/bracket.hpp>
#include <oscquad/integrate.hpp>
#include <string>

namespace oscquad {

/// A value of the integral that is to be judged.
struct Computed {
  Computed() = default;
  /// The numbers themselves, exactly. They may be NaN or infinite.
  template <detail::ExactFloat Real>
  Computed(Real re, Real im = 0) {
    if (std::isfinite(re) && std::isfinite(im)) value = Expression{re} + Expression{im} * Expression::i();
  }
  template <detail::ExactFloat Real>
  Computed(const std::complex<Real>& z) : Computed{z.real(), z.imag()} {}
  /// A constant, such as "0.1 - 2.5e-3*i".
  template <std::convertible_to<Expression> Exact>
    requires(!std::floating_point<Exact>)
  Computed(const Exact& constant) : value{constant} {}

  /// Nothing stands for a NaN or an infinity.
  std::optional<Expression> value;
  /// How far printing may have moved the value. It only serves to name the cause of a failure.
  Expression printing = 0;
};

struct CheckOptions {
  /// The value passes if its error is at most tol · |I|, or at most abs_tol.
  Expression tol = "1e-10";
  Expression abs_tol = 0;
  /// The absolute error that the other program claimed.
  std::optional<Expression> error{};
  /// In seconds.
  double time_limit = 60;
};

/// `pass` and `fail` are proved.
enum class Verdict : std::uint8_t { pass, fail, undecided };

/// The likely reason for a failure. It is a diagnosis, not a proof.
enum class Cause : std::uint8_t {
  none,
  /// The value is NaN or infinite.
  not_finite,
  /// The complex conjugate would pass.
  conjugate,
  /// The value is real, and would pass for the real or the imaginary part alone.
  one_part,
  /// The value was printed with too few digits.
  printing,
  /// Rounding kappa and the limits to doubles changes the integral by about as much as the error.
  conditioning,
  /// None of the above explains the error.
  method,
};

/// Estimates of |t · ∂I/∂t| / |I|: the factor by which a relative change of t grows. Nothing where none was found,
/// and the largest double where it is larger still.
struct Condition {
  std::optional<double> kappa;
  std::optional<double> from;
  std::optional<double> to;
  /// The digits that survive when all three, and the result, are rounded to doubles.
  std::optional<double> attainable_digits;
};

struct Judgement {
  Verdict verdict = Verdict::undecided;
  /// Proved bounds on |value - I|, and on that divided by |I|.
  Bracket absolute_error;
  Bracket relative_error;
  /// A proved lower bound on -log10 of the relative error, in tenths; 0 if no digit is proved to be right.
  double correct_digits = 0;
  /// Whether the claimed error covers the true one. Nothing if none was claimed, or it could not be decided.
  std::optional<bool> honest;
  Condition condition;
  Cause cause = Cause::none;
  /// Why the value did not pass.
  std::string reason;
  Enclosure reference;

  /// True if the value passed.
  explicit operator bool() const { return verdict == Verdict::pass; }
};

/// Raises the precision of the reference until the verdict is decided. Throws InputError if the input is malformed.
/// Safe to call from several threads.
[[nodiscard]] Judgement check(const Problem& problem, const Computed& computed, const CheckOptions& options = {});

[[nodiscard]] std::string to_string(Verdict verdict);
[[nodiscard]] std::string to_string(Cause cause);
/// One line, which test frameworks show when an assertion fails.
[[nodiscard]] std::string to_string(const Judgement& judgement);
std::ostream& operator<<(std::ostream& stream, const Judgement& judgement);

}  // namespace oscquad
