#include "theorems/grids.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/scalar/mpfr.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/constant_list.hpp"
#include "expression/problem_checks.hpp"

namespace oscquad::detail {
namespace {

constexpr std::size_t most_points = 100'000;  // All the points of a run are held in memory.

struct Axis {
  std::string variable;
  std::vector<Expression> values;
};

/// In increasing order and each once, as the test of a trend needs them.
std::vector<Expression> sorted_values(const std::vector<Expression>& grid) {
  std::multimap<Ball, Expression> keyed;
  for (const Expression& value : grid) keyed.emplace(enclose_accurately(value, claim_bits).real().mid(), value);
  std::vector<Expression> values;
  for (const auto& [key, value] : keyed) {
    if (values.empty() || !same(values.back(), value)) values.push_back(value);
  }
  return values;
}

std::vector<Axis> axes_of(const Trial& trial, bool may_fall, const VerifyOptions& options) {
  std::vector<Axis> axes;
  std::size_t points = 1;
  for (const Grid& grid : trial.grids) {
    const auto given = options.grids.find(grid.variable);
    const bool belongs_to_replaced_f = options.amplitude && grid.variable == "mu";
    if (given == options.grids.end() && (grid.values.empty() || belongs_to_replaced_f)) continue;
    const std::string& own = options.large && !grid.large_values.empty() ? grid.large_values : grid.values;
    const std::vector<Expression> written = given == options.grids.end() ? ConstantList{own}.values() : given->second;
    axes.push_back({grid.variable, sorted_values(written)});
    if (may_fall && direction(written.front(), written.back()) == -1) std::ranges::reverse(axes.back().values);
    points *= axes.back().values.size();
    require(points <= most_points, "the grids pass the limit of 100000 points");
  }
  return axes;
}

SeriesGrid problem_of(const Trial& trial, const VerifyOptions& options) {
  SeriesGrid series;
  series.amplitude = options.amplitude ? *options.amplitude : trial.amplitude;
  series.phase = options.amplitude ? options.phase.value_or(Expression::x()) : trial.phase;
  series.problem = options.amplitude ? "f=" + abridged(series.amplitude) + ", g=" + abridged(series.phase)
                                     : "f=" + trial.amplitude + ", g=" + trial.phase;
  const Expression from = (options.amplitude ? options.from : trial.from).value_or(0);
  const Expression to = (options.amplitude ? options.to : trial.to).value_or(1);
  if (!options.from && !options.to && is_literal_zero(from) && is_literal_one(to)) return series;
  const Expression x = from + (to - from) * Expression::x();
  series.amplitude = (to - from) * substitute(series.amplitude, x);
  series.phase = substitute(series.phase, x);
  series.problem += ", from " + describe(from) + " to " + describe(to);
  return series;
}

std::vector<Expression::Parameters> extended(const std::vector<Expression::Parameters>& points, const Axis& axis) {
  std::vector<Expression::Parameters> result;
  for (Expression::Parameters point : points) {
    for (const Expression& value : axis.values) {
      point[axis.variable] = value;
      result.push_back(point);
    }
  }
  return result;
}

/// A short exact form, or else six digits, or fifteen where six would pass for a round number.
std::string short_text(const Expression& value) {
  constexpr std::size_t longest = 5;  // No longer than its decimal would be.
  std::string exact = value.to_string();
  if (exact.size() <= longest) return exact;
  Mpfr number{0.0, 64};
  arf_get_mpfr(number.raw(), arb_midref(enclose_accurately(value, 64).real().raw()), MPFR_RNDN);
  const auto printed = [&](const char* format) {
    std::array<char, 64> text{};
    mpfr_snprintf(text.data(), text.size(), format, number.raw());
    return std::string{text.data()};
  };
  const auto ends_in = [&](const char* format, const char* zeros) {
    return printed(format).find(zeros) != std::string::npos;
  };
  return printed(ends_in("%.5Re", "000e") && !ends_in("%.14Re", "000000000000e") ? "%.15Rg" : "%.6Rg");
}

}  // namespace

void validate_grid(const std::string& variable, const std::vector<Expression>& grid) {
  require(!grid.empty(), "a grid needs at least one value");
  require(grid.size() <= most_points, "the grids pass the limit of 100000 points");
  const bool counts = variable == "n" || variable == "m" || variable == "s";
  for (const Expression& value : grid) {
    if (value->has_x || infinite_sign(value) != 0 || !sign_of(value)) {
      throw InputError{variable + " must be a real constant"};
    }
    if (variable == "kappa") validate(Problem{.amplitude = 1, .kappa = value});
    const long count = small_integer(value).value_or(0);
    if (counts && (count < 1 || count > max_levels)) {
      throw InputError{variable + " must be an integer from 1 to " + std::to_string(max_levels) + ", not " +
                       describe(value)};
    }
  }
}

void validate_problem(const VerifyOptions& options) {
  if (!options.amplitude) {
    require(!options.phase && !options.from && !options.to,
            "a phase or a range needs an amplitude; give `amplitude`, which may be 1");
    return;
  }
  const Problem problem{.amplitude = *options.amplitude,
                        .phase = options.phase.value_or(Expression::x()),
                        .from = options.from.value_or(0),
                        .to = options.to.value_or(1)};
  validate(problem);
  require(infinite_sign(problem.from) == 0 && infinite_sign(problem.to) == 0, "the claims need a finite range");
  require(direction(problem.from, problem.to).value_or(0) != 0, "the claims need two different limits");
}

std::string describe(const Expression::Parameters& variables) {
  std::string text;
  for (const auto& [name, value] : variables) {
    text.append(text.empty() ? "" : ", ").append(name).append("=").append(short_text(value));
  }
  return text;
}

std::vector<SeriesGrid> series_grids(const Claim& claim, const VerifyOptions& options) {
  std::vector<SeriesGrid> all;
  for (const Trial& trial : claim.trials) {
    const std::vector<Axis> axes = axes_of(trial, claim.is_own, options);
    if (axes.empty()) throw InputError{claim.id + " has no grid left, once f gives its own mu"};
    const Axis& varied = *std::ranges::max_element(axes, {}, [](const Axis& axis) { return axis.values.size(); });
    std::vector<Expression::Parameters> settings{{}};
    for (const Axis& axis : axes) {
      if (&axis != &varied) settings = extended(settings, axis);
    }
    const SeriesGrid problem = problem_of(trial, options);
    const auto earlier = static_cast<std::ptrdiff_t>(all.size());
    for (const Expression::Parameters& setting : settings) {
      SeriesGrid series = problem;
      if (!setting.empty()) series.problem += ", " + describe(setting);
      series.variable = varied.variable;
      // The caller's problem or grid can make two trials alike.
      const auto is_alike = [&](const SeriesGrid& other) {
        return other.problem == series.problem && other.variable == series.variable;
      };
      if (std::any_of(all.begin(), all.begin() + earlier, is_alike)) continue;
      series.points = extended({setting}, varied);
      all.push_back(std::move(series));
    }
  }
  return all;
}

void validate(const std::vector<Claim>& claims, const VerifyOptions& options) {
  require(options.time_limit > 0, "the time limit must be positive");
  require(options.threads > 0, "the number of threads must be positive");
  validate_problem(options);
  for (const Claim& claim : claims) {
    if (options.amplitude && !claim.quantity.reads_problem) throw InputError{claim.id + " takes no f or g"};
    if (!options.amplitude && claim.trials.front().amplitude.empty()) {
      throw InputError{"the claim " + claim.id + " states no problem; add one to it, or give `amplitude`"};
    }
    if (runs_rule(claim) && !claim.scheme && !options.rule) {
      throw InputError{"the claim " + claim.id +
                       " names no rule; add a line such as rule: cmfp, or pass your own from C++ or Python"};
    }
  }
  require(!options.rule || std::ranges::any_of(claims, runs_rule), "none of the chosen claims is about a rule");
  require(!options.rule || !options.nodes, "a rule of your own chooses its `nodes` itself");
  for (const auto& grid : options.grids) {
    const auto reads_it = [&](const Claim& claim) { return reads(claim, grid.first); };
    if (std::ranges::none_of(claims, reads_it)) throw InputError{"none of the chosen claims reads " + grid.first};
    validate_grid(grid.first, grid.second);
  }
}

bool is_customised(const VerifyOptions& options) {
  return options.amplitude || options.rule || options.nodes || !options.grids.empty();
}

}  // namespace oscquad::detail
