#include <array>
#include <charconv>
#include <cmath>
#include <deque>
#include <oscquad/automatic_sweep.hpp>
#include <oscquad/rules/limits.hpp>

#include "rules/automatic_pieces.hpp"
#include "rules/recipe.hpp"
#include "rules/sampler.hpp"
#include "sweep/table.hpp"
#include "sweep/wide_list.hpp"

namespace oscquad {
namespace detail::sweep {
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
  [[nodiscard]] Piece piece(long& evaluations) {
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

Table plan_table(Problem problem, const WideList& kappas, double tolerance, const Deadline& deadline,
                 long& evaluations) {
  problem.kappa = 1;
  std::deque<Samplers> samplers;
  std::vector<Piece> pieces;
  for (const AutomaticPiece& exact : automatic_pieces(problem, deadline)) {
    deadline.check();
    pieces.push_back(samplers.emplace_back(exact).piece(evaluations));
  }
  long steps = 0;
  const auto may_go_on = [&] {
    deadline.check();
    steps += degree;
    require(std::max(evaluations, steps) < SweepOptions{}.max_evaluations, "the sweep needs too many evaluations");
    return true;
  };
  Table table{pieces, {kappas.least(), kappas.most(), problem.kernel, tolerance, may_go_on}};
  require(table.is_finite(), "the sweep could not resolve the integrand");
  return table;
}

/// The shortest decimal that recovers x.
std::string text_of(double x) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x).ptr};
}

}  // namespace
}  // namespace detail::sweep

struct AutomaticSweep::State {
  Problem problem;
  Sweep exact_kappas;
  detail::sweep::WideList kappas;
  detail::sweep::Table table;
  double tolerance;
  long evaluations;
  double seconds;
};

std::optional<AutomaticSweep> AutomaticSweep::plan(const Problem& problem, const Sweep& kappas,
                                                   const AutomaticRuleOptions& options) {
  using namespace detail::sweep;
  const std::optional<Expression>& asked = options.tolerance;
  if (options.arithmetic != Arithmetic::binary64 || (asked && (*asked)->has_x)) return std::nullopt;
  const detail::Deadline deadline{options.time_limit};
  try {
    const double tolerance = asked ? wide_constant(*asked).high : 4096 * epsilon;
    WideList list{kappas};
    long evaluations = 0;
    Table table = plan_table(problem, list, tolerance, deadline, evaluations);
    return AutomaticSweep{std::make_shared<const State>(
        State{problem, kappas, std::move(list), std::move(table), tolerance, evaluations, deadline.elapsed()})};
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const detail::Refusal&) {
    return std::nullopt;
  }
}

AutomaticSweep::Part AutomaticSweep::part(std::size_t first, std::size_t count) const {
  Part part{std::vector<double>(count), std::vector<SweepValue>(count)};
  std::vector<double> lows(count);
  for (std::size_t k = 0; k < count; ++k) {
    const detail::sweep::Wide kappa = state_->kappas.at(first + k);
    part.kappas[k] = kappa.high;
    lows[k] = kappa.low;
  }
  state_->table.apply(part.kappas, lows, part.values);
  return part;
}

AutomaticRuleResult AutomaticSweep::result(std::size_t index) const {
  const SweepValue value = part(index, 1).values.front();
  const auto exactly = [](double x) { return Mpfr{x, detail::sweep::double_bits}; };
  Problem problem = state_->problem;
  problem.kappa = state_->exact_kappas.at(index);
  AutomaticRuleResult result;
  result.value = {exactly(value.value.real()), exactly(value.value.imag())};
  result.text = {detail::sweep::text_of(value.value.real()), detail::sweep::text_of(value.value.imag())};
  result.evaluations = evaluations();
  result.seconds = seconds() / static_cast<double>(state_->exact_kappas.size());
  result.recipe = std::make_shared<detail::Recipe>(detail::Recipe{.problem = problem, .pieces = {}, .adaptive = true});
  result.error_estimate = exactly(relative_error(value));
  result.absolute_error_estimate = exactly(value.error);
  result.tolerance = exactly(tolerance());
  result.status = value.converged ? rules::AutomaticStatus::converged : rules::AutomaticStatus::precision_limit;
  return result;
}

double AutomaticSweep::tolerance() const { return state_->tolerance; }
long AutomaticSweep::evaluations() const { return state_->evaluations; }
double AutomaticSweep::seconds() const { return state_->seconds; }

double relative_error(const SweepValue& result) {
  if (result.error == 0) return 0;
  const double size = std::abs(result.value);
  return result.error < size ? result.error / (size - result.error) : detail::sweep::infinity;
}

}  // namespace oscquad
