#include <algorithm>
#include <optional>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/stated.hpp"
#include "reference/end_series.hpp"
#include "reference/stages.hpp"
#include "reference/tail.hpp"

namespace oscquad::detail {
namespace {

/// A choice of the variable t that tends to 0 at the end.
struct Chart {
  /// x as a function of t.
  Expression position;
  /// The integrand in t.
  Expression formula;
  long least_depth;
};

Chart chart_of(const Expression& formula, const End& end, const Expression& other, int level) {
  const long depth = end.depth_within(other, level);
  const Expression position = end.position(Expression::x(), level);
  return {position, substitute(formula, position) * derivative(position) * end.side, depth};
}

/// Sorts the terms of an integrand by what they need at t = 0.
class Terms {
 public:
  Terms(const Chart& chart, const Deadline& deadline) : depth_{chart.least_depth}, deadline_{&deadline} {
    const Expression opened = transform(chart.formula, [this](const Expression& part) {
      return has_quotient(part) && blows_up(part->operands[0]) ? stated(part->function->quotient, part) : part;
    });
    std::vector<Expression> plain;
    const std::vector<Wave> waves = split_into_waves(opened, [this](const Expression& e) { return blows_up(e); });
    for (const Wave& wave : waves) {
      const Expression whole = wave.amplitude * exp(Expression::i() * wave.phase);
      if (blows_up(wave.phase) && !decays_exponentially(whole)) {
        oscillating.push_back(wave);
      } else {
        plain.push_back(whole);
      }
    }
    // Waves that only decay are better left whole, but not those that cancel.
    const bool have_cancelled = std::ranges::all_of(waves, is_literal_zero, &Wave::phase);
    rest = oscillating.empty() && !have_cancelled ? chart.formula : sum(plain);
  }

  std::vector<Wave> oscillating;
  Expression rest;
  /// The highest power of 1/t in a phase.
  double phase_power = 1;

 private:
  /// These tests only choose, so a formula that cannot be expanded simply fails them.
  template <class Test>
  bool holds(const Expression& e, const Test& test) {
    if (!e->has_x) return false;
    bool result = false;
    refusal_of([&] {
      result = with_expander({.depth = depth_, .max_terms = terms_for_a_lead}, *deadline_,
                             [&](Expander& expander) { return test(expander.arithmetic(), expander(e)); });
    });
    return result;
  }

  /// A phase like log(t) only makes a complex power of t.
  bool blows_up(const Expression& phase) {
    return holds(phase, [&](ExpansionArithmetic& arithmetic, const Expansion& given) {
      const Expansion expansion = arithmetic.flatten(given);
      if (!expansion.growth.empty()) return true;
      if ((expansion.leading_order() / Order{0, 1}).trend() <= 0) return false;
      if (expansion.terms.empty() || !expansion.terms[0].value.is_nonzero()) arithmetic.undecided();
      phase_power = std::max(phase_power, -expansion.leading_order().size());
      return true;
    });
  }

  bool decays_exponentially(const Expression& e) {
    return holds(e, [](ExpansionArithmetic&, const Expansion& expansion) {
      const std::vector<Term> size = real_parts(expansion.growth);
      return !size.empty() && size[0].value.real().is_negative();
    });
  }

  long depth_;
  const Deadline* deadline_;
};

/// Runs `step`, and returns false with the first cause kept if it is refused.
template <class Step>
bool succeeds(std::string& first_cause, const Step& step) {
  const std::optional<std::string> cause = refusal_of(step);
  if (cause && first_cause.empty()) first_cause = *cause;
  return !cause;
}

/// How the neighbourhood of an end is integrated. Nothing is added to the attempt until all parts have a proof.
struct EndPlan {
  Expression position;
  OscillatingTail tail;
  EndSeries series;
};

EndPlan plan_for(const Chart& chart, const std::vector<Wave>& waves, const Expression& rest, double angle,
                 Attempt& attempt) {
  std::optional<OscillatingTail> tail;
  // Half of the waves give the real part. They cannot show that it diverges.
  if (const std::vector<Wave> half = attempt.keeps_real_parts() ? without_conjugates(waves) : waves;
      half.size() < waves.size()) {
    try {
      tail.emplace(half, chart.least_depth, angle, attempt);
    } catch (const Refusal&) {
      attempt.deadline().check();
    }
  }
  try {
    if (!tail) tail.emplace(waves, chart.least_depth, angle, attempt);
  } catch (const Divergence&) {
    // The waves diverge, but the whole is only known to if the rest is understood too.
    static_cast<void>(EndSeries{rest, chart.least_depth, attempt});
    throw;
  }
  return {chart.position, *tail, EndSeries{rest, tail->depth(), attempt}};
}

EndPlan plan_end(const Expression& formula, const End& end, const Expression& other, Attempt& attempt) {
  // The leading term of the phase turns by this angle across the sector, well short of where it would stop decaying.
  // A far thinner sector may miss a singularity that this one meets.
  constexpr double phase_turn = 0.5;
  constexpr double thinning = 16;
  std::string cause;
  std::optional<EndPlan> plan;
  for (int level = 0; level <= 2 && !plan; ++level) {
    succeeds(cause, [&] {
      const Chart chart = chart_of(formula, end, other, level);
      const Terms terms{chart, attempt.deadline()};
      const double angle = phase_turn / terms.phase_power;
      const auto try_angle = [&](double theta) {
        plan = plan_for(chart, terms.oscillating, terms.rest, theta, attempt);
      };
      if (!succeeds(cause, [&] { try_angle(angle); }) && !terms.oscillating.empty()) try_angle(angle / thinning);
    });
  }
  // What cannot leave the axis may still be bounded by its modulus.
  const Chart chart = chart_of(formula, end, other, 0);
  if (!plan) succeeds(cause, [&] { plan = plan_for(chart, {}, chart.formula, 0, attempt); });
  if (!plan) throw Refusal{cause};
  return *plan;
}

}  // namespace

Expression integrate_end(const Expression& formula, const End& end, const Expression& other, Attempt& attempt) {
  try {
    const EndPlan plan = plan_end(formula, end, other, attempt);
    const long depth = plan.series.depth();
    const SeriesSum part = plan.series.integrate(depth);
    if (plan.series.falls_short()) {
      attempt.note_shortfall("near x = " + describe(end.point) +
                             ", the integrand can only be bounded, and too coarsely");
    }
    attempt.describe_points_by(plan.position, end.point);
    attempt.add("series", 0, ldexp(Ball{1}, -depth), part.value, part.truncation);
    plan.tail.integrate(depth, attempt);
    attempt.describe_points_by(Expression::x(), 0);
    return substitute(plan.position, power_of_half(depth));
  } catch (const OutOfTime&) {
    throw;
  } catch (const NeedsPrecision&) {
    throw NeedsPrecision{"the tail at x = " + describe(end.point) + " cannot be bounded"};
  } catch (const Divergence& cause) {
    throw cause.at(describe(end.point));
  } catch (const Refusal& cause) {
    throw Refusal{"at x = " + describe(end.point) + ", " + cause.what()};
  }
}

}  // namespace oscquad::detail
