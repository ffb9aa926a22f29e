#include "rules/sweep/automatic_sweep.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <deque>
#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/sweep.hpp>

#include "rules/automatic_pieces.hpp"
#include "rules/recipe.hpp"
#include "rules/sampler.hpp"
#include "rules/sweep/octave_table.hpp"
#include "rules/sweep/wide_list.hpp"

namespace oscquad {
namespace detail {
namespace sweep {
namespace {

constexpr long double_bits = std::numeric_limits<double>::digits;

/// The functions of a piece that was made for κ = 1.
class Samplers {
 public:
  explicit Samplers(const AutomaticPiece& exact)
      : amplitude_{exact.amplitude, double_bits},
        phase_{exact.kappa * exact.phase, double_bits},
        slope_{exact.kappa * exact.slope, double_bits},
        offset_{wide_constant(exact.offset)},
        last_phase_{wide_constant(exact.final_angle)} {}

  /// It refers to this object and to the counter.
  [[nodiscard]] SweptPiece piece(long& evaluations) {
    const auto amplitude = [this, &evaluations](double t) {
      ++evaluations;
      const Complex<double> value = amplitude_(t);
      return Number{value.re, value.im};
    };
    return {.amplitude = amplitude,
            // The formula need not be defined at a singular end.
            .phase = [this](double t) { return t == 0 ? 0 : phase_.real(t); },
            .slope = [this](double t) { return slope_.real(t); },
            .phase_error = 2 * epsilon,
            .offset = offset_,
            .last_phase = last_phase_};
  }

 private:
  Sampler<double> amplitude_;
  Sampler<double> phase_;
  Sampler<double> slope_;
  Wide offset_;
  Wide last_phase_;
};

/// Ignores problem.kappa, and adds the calls of f to `evaluations`. Throws InputError or Refusal if no table can serve.
OctaveTable table_of(Problem problem, double least_kappa, double most_kappa, const SweepOptions& options,
                     const Deadline& deadline, long& evaluations) {
  problem.kappa = 1;
  std::deque<Samplers> samplers;
  std::vector<SweptPiece> pieces;
  for (const AutomaticPiece& exact : automatic_pieces(problem, deadline)) {
    deadline.check();
    pieces.push_back(samplers.emplace_back(exact).piece(evaluations));
  }
  long steps = 0;
  const auto may_go_on = [&] {
    deadline.check();
    steps += degree;
    require(std::max(evaluations, steps) < options.max_evaluations, "the sweep needs too many evaluations");
    return true;
  };
  OctaveTable table{pieces, {least_kappa, most_kappa, problem.kernel, options.tol, may_go_on}};
  require(table.is_finite(), "the sweep could not resolve the integrand");
  return table;
}

SweepValue solved_alone(Problem problem, double kappa, double tol, double time_limit) {
  problem.kappa = kappa;
  const RuleResult result = rule(problem, {.method = rules::Method::automatic, .tol = tol, .time_limit = time_limit});
  const Convergence& convergence = result.convergence.value();
  const auto to_double = Scalar<Mpfr>::to_double;
  return {{to_double(result.value.re), to_double(result.value.im)},
          to_double(convergence.absolute_error_estimate),
          convergence.status == rules::AutomaticStatus::converged};
}

/// Nothing if planning fails. The rule then gives each value, or says what is wrong.
template <class Planner>
auto if_plannable(const Planner& planner) -> std::optional<decltype(planner())> {
  try {
    return planner();
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

/// The shortest decimal that recovers x.
std::string text_of(double x) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x).ptr};
}

}  // namespace
}  // namespace sweep

struct AutomaticSweep::State {
  Problem problem;
  ConstantList exact_kappas;
  sweep::WideList kappas;
  sweep::OctaveTable table;
  double tolerance;
  long evaluations;
  double seconds;
};

std::optional<AutomaticSweep> AutomaticSweep::plan(const Problem& problem, const ConstantList& kappas,
                                                   const RuleOptions& options) {
  using namespace sweep;
  const std::optional<Expression>& asked = options.tol;
  if (options.precision.kind() != Precision::Kind::binary64 || (asked && (*asked)->has_x)) return std::nullopt;
  const Deadline deadline{options.time_limit};
  return if_plannable([&] {
    const double tolerance = asked ? wide_constant(*asked).high : SweepOptions{}.tol;
    WideList list{kappas};
    long evaluations = 0;
    OctaveTable table = table_of(problem, list.least(), list.most(), {.tol = tolerance}, deadline, evaluations);
    return AutomaticSweep{std::make_shared<const State>(
        State{problem, kappas, std::move(list), std::move(table), tolerance, evaluations, deadline.elapsed()})};
  });
}

AutomaticSweep::Part AutomaticSweep::part(std::size_t first, std::size_t count) const {
  Part part{std::vector<double>(count), std::vector<SweepValue>(count)};
  std::vector<double> lows(count);
  for (std::size_t k = 0; k < count; ++k) {
    const sweep::Wide kappa = state_->kappas.at(first + k);
    part.kappas[k] = kappa.high;
    lows[k] = kappa.low;
  }
  state_->table.apply(part.kappas, lows, part.values);
  return part;
}

RuleResult AutomaticSweep::result(std::size_t index) const {
  const SweepValue value = part(index, 1).values.front();
  const auto exactly = [](double x) { return Mpfr{x, sweep::double_bits}; };
  Problem problem = state_->problem;
  problem.kappa = state_->exact_kappas.at(index);
  RuleResult result;
  result.value = {exactly(value.value.real()), exactly(value.value.imag())};
  result.text = {sweep::text_of(value.value.real()), sweep::text_of(value.value.imag())};
  result.evaluations = evaluations();
  result.seconds = seconds() / static_cast<double>(state_->exact_kappas.size());
  result.recipe = std::make_shared<Recipe>(Recipe{.problem = problem, .adaptive = true});
  result.convergence = {
      .status = value.converged ? rules::AutomaticStatus::converged : rules::AutomaticStatus::precision_limit,
      .tol = exactly(tolerance()),
      .error_estimate = exactly(relative_error(value)),
      .absolute_error_estimate = exactly(value.absolute_error_estimate)};
  return result;
}

double AutomaticSweep::tolerance() const { return state_->tolerance; }
long AutomaticSweep::evaluations() const { return state_->evaluations; }
double AutomaticSweep::seconds() const { return state_->seconds; }

double relative_error(const SweepValue& result) {
  if (result.absolute_error_estimate == 0) return 0;
  const double size = std::abs(result.value);
  return result.absolute_error_estimate < size
             ? result.absolute_error_estimate / (size - result.absolute_error_estimate)
             : sweep::infinity;
}

}  // namespace detail

std::vector<SweepValue> sweep(const Problem& problem, std::span<const double> kappas, const SweepOptions& options,
                              double time_limit) {
  detail::require(std::ranges::all_of(kappas, [](double kappa) { return std::isfinite(kappa); }),
                  "kappa must be finite");
  detail::require(options.tol >= 0 && options.tol < 1, "the tolerance must be at least 0 and less than 1");
  std::vector<SweepValue> values(kappas.size());
  if (kappas.empty()) return values;
  const auto table = detail::sweep::if_plannable([&] {
    const auto [least, most] = std::ranges::minmax(kappas);
    long evaluations = 0;
    return detail::sweep::table_of(problem, least, most, options, detail::Deadline{time_limit}, evaluations);
  });
  if (table) {
    table->apply(kappas, {}, values);
  } else {
    std::ranges::transform(kappas, values.begin(), [&](double kappa) {
      return detail::sweep::solved_alone(problem, kappa, options.tol, time_limit);
    });
  }
  return values;
}

}  // namespace oscquad
