#pragma once

#include "local/expansion_arithmetic.hpp"

namespace oscquad::detail {

/// Expands formulas about 0, where the variable x plays the part of t.
class Expander {
 public:
  Expander(const ExpansionSettings& settings, const Deadline& deadline) : arithmetic_{settings, deadline} {}

  [[nodiscard]] const Expansion& operator()(const Expression& e);
  [[nodiscard]] ExpansionArithmetic& arithmetic() { return arithmetic_; }
  /// The unbounded arguments of oscillating functions that were replaced by their range.
  [[nodiscard]] const std::vector<Expression>& bounded_oscillations() const { return bounded_oscillations_; }

 private:
  [[nodiscard]] Expansion expand_new(const Expression& e);
  [[nodiscard]] std::optional<Expression> without_waves(const Expression& e);
  [[nodiscard]] Expansion expand_call(const Expression& e);
  [[nodiscard]] Expansion expand_piecewise(const Expression& e, const Expansion& argument);
  [[nodiscard]] Expansion at_infinity(const Expression& e, const Expansion& argument);
  [[nodiscard]] Expansion exponential(const Expression& u);
  [[nodiscard]] Expansion at_singularity(const Expression& e, const Expansion& argument, const ComplexBall& point);
  [[nodiscard]] std::optional<Expression> on_real_axis(const Expression& e, const Expansion& argument);
  [[nodiscard]] std::optional<Expression> by_far_form(const Expression& e, const Expansion& argument);

  ExpansionArithmetic arithmetic_;
  ExpressionMap<Expansion> known_;
  std::vector<Expression> bounded_oscillations_;
};

/// Points at 2^-depth from an end are exact fractions, which get slow beyond this.
inline constexpr long max_neighbourhood_depth = 40'000;
/// The number of terms with which to start, where only the leading one matters.
inline constexpr std::size_t terms_for_a_lead = 4;

/// Changes the settings as asked. Throws Refusal when they have reached their limits.
void adjust(ExpansionSettings& settings, const Retry& request);

/// Calls use(expander), with a smaller sector or more terms each time that it throws Retry.
template <class Use>
[[nodiscard]] auto with_expander(ExpansionSettings settings, const Deadline& deadline, const Use& use) {
  for (;;) {
    deadline.check();
    try {
      Expander expander{settings, deadline};
      return use(expander);
    } catch (const Retry& request) {
      adjust(settings, request);
    }
  }
}

/// A limit of integration, seen from inside the range.
struct End {
  /// A constant, or infinite.
  Expression point;
  /// 1 if the range lies to the right of the point, -1 if to the left.
  int side = 1;

  [[nodiscard]] bool is_infinite() const { return infinite_sign(point) != 0; }
  /// x as a function of a t that tends to 0 at this end. For `level` 0, t is the distance from the end, or 1/|x|.
  /// For 1 and 2, it is exp(-1/d) or exp(-1/d²) of that quantity d, which turns exp(x) and exp(x²) into powers.
  [[nodiscard]] Expression position(const Expression& t, int level = 0) const;
  /// A depth at which t is proved to stay in the nearest third of the range that ends at `other`.
  [[nodiscard]] long depth_within(const Expression& other, int level = 0) const;
};

[[nodiscard]] inline Expression power_of_half(long depth) { return number(Rational{2}.power(-depth)); }

}  // namespace oscquad::detail
