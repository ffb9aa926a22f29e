#include "functions/solution.hpp"

#include <algorithm>
#include <numbers>

#include "ball/refusal.hpp"
#include "functions/remembered.hpp"

namespace oscquad::detail::facts {
namespace {

constexpr long rough_bits = Ball::default_bits;
/// No cell has fewer bits, so that bounds share the cells of values.
constexpr long shared_bits = 128;

/// A value and its derivative.
struct Jet {
  ComplexBall value = ComplexBall::indeterminate();
  ComplexBall slope = ComplexBall::indeterminate();
};

/// On a convex region, |y''| <= first·|y'| + zeroth·|y| + forcing. The bounds are not finite if it is singular there.
struct Growth {
  Ball first;
  Ball zeroth;
  Ball forcing;
  /// The rate exceeds the positive root of λ² = first·λ + zeroth by `spare`.
  Ball spare;
  Ball rate;

  /// The region has least <= |z| <= most and |1 - bend·z| >= gap.
  Growth(const Equation& equation, const Ball& least, const Ball& most, const Ball& gap) : spare{1 / (most + 1)} {
    const auto size_of = [&](const Equation::Quadratic& polynomial) {
      Ball size;
      for (long j = 0; j < std::ssize(polynomial); ++j) {
        const ComplexBall& coefficient = polynomial.at(static_cast<std::size_t>(j));
        const long power = j - equation.power;
        if (!coefficient.is_zero()) size += size_bound(coefficient) * pow(power < 0 ? least : most, power);
      }
      const bool is_regular = gap.is_positive() && (equation.power == 0 || least.is_positive());
      return is_regular ? (size / gap).upper() : Ball::indeterminate();
    };
    first = size_of(equation.first);
    zeroth = size_of(equation.zeroth);
    forcing = size_of(equation.forcing);
    rate = (ldexp(first + sqrt((first * first + 4 * zeroth).upper()), -1) + spare).upper();
  }

  static Growth on_box(const Equation& equation, const ComplexBall& box) {
    return {equation, least_size(box), size_bound(box), least_size(1 - equation.bend * box)};
  }

  static Growth on_disc(const Equation& equation, const ComplexBall& centre, const Ball& radius) {
    return {equation, least_size(centre) - radius, size_bound(centre) + radius,
            least_size(1 - equation.bend * centre) - size_bound(equation.bend) * radius};
  }

  /// Bounds |y| and |y'|/rate within the distance of a point of the region.
  [[nodiscard]] Ball majorant(const Jet& start, const Ball& distance) const {
    const Ball size = max(max(size_bound(start.value), size_bound(start.slope) / rate), forcing / (rate * spare));
    return (size * exp(rate * distance)).upper();
  }
};

/// About log2 of the distance to the nearest singular point of the equation.
double log2_clearance(const Equation& equation, const ComplexBall& z) {
  const double to_origin = equation.power > 0 ? log2_estimate(z) : extreme_log2;
  return equation.bend.is_zero() ? to_origin : std::min(to_origin, log2_estimate(1 - equation.bend * z));
}

Equation::Quadratic shifted(const Equation::Quadratic& p, const ComplexBall& z) {
  return {p[0] + z * (p[1] + z * p[2]), p[1] + 2 * z * p[2], p[2]};
}

/// The Taylor coefficients about each point of the box z, from the first two.
Series by_recurrence(const Equation& equation, const ComplexBall& z, const Jet& start, long length) {
  Equation::Quadratic leading{};
  leading.at(static_cast<std::size_t>(equation.power)) = 1;
  if (!equation.bend.is_zero()) leading.at(static_cast<std::size_t>(equation.power + 1)) = -equation.bend;
  // By the order of the derivative that they multiply.
  const std::array factors{shifted(equation.zeroth, z), shifted(equation.first, z), shifted(leading, z)};
  const Equation::Quadratic forcing = shifted(equation.forcing, z);
  ComplexBall inverse = inverse_of(1 - equation.bend * z);
  for (long k = 0; k < equation.power; ++k) inverse *= inverse_of(z);

  const long bits = z.bits();
  Series result;
  acb_poly_fit_length(result.raw(), std::max(length, 2L));
  acb_ptr y = result.raw()->coeffs;
  acb_set(y, start.value.raw());
  acb_set(y + 1, start.slope.raw());
  ComplexBall weight;
  for (long n = 0; n + 2 < length; ++n) {
    DeadlineScope::check();
    acb_ptr next = y + n + 2;
    if (n < std::ssize(forcing)) acb_set(next, forcing.at(static_cast<std::size_t>(n)).raw());
    for (long k = std::max(n - 2, 0L); k < n + 2; ++k) {
      // The derivative of order d has y_k times d falling factors as its coefficient k - d.
      acb_zero(weight.raw());
      for (long d = 0, falling = 1; d <= 2; falling *= k - d++) {
        const long j = n - k + d;
        if (j < 0 || j > 2) continue;
        acb_addmul_si(weight.raw(), factors.at(static_cast<std::size_t>(d)).at(static_cast<std::size_t>(j)).raw(),
                      falling, bits);
      }
      acb_submul(next, weight.raw(), y + k, bits);
    }
    acb_mul(next, next, inverse.raw(), bits);
    acb_div_si(next, next, (n + 2) * (n + 1), bits);
  }
  _acb_poly_set_length(result.raw(), length);
  _acb_poly_normalise(result.raw());
  return result;
}

Jet jet_by_arb(const Solution& solution, const ComplexBall& point, Parameters parameters) {
  return {accurate_value(solution.value, point, parameters), accurate_value(solution.slope, point, parameters)};
}

/// A square of a grid, 2^(level + 1) wide. One Taylor polynomial serves all of it, for far less than Arb's values cost.
struct Square {
  const Solution* solution;
  Parameters parameters;
  ComplexBall centre;
  long level;
  long bits;

  /// The disc of this radius holds the square, with room to spare.
  [[nodiscard]] Ball radius() const { return ldexp(Ball{3}, level - 1); }
};

/// The Taylor polynomial on the square's disc.
StandIn cell_of(const Square& square) {
  const Solution& solution = *square.solution;
  const Equation rough = solution.equation(rounded(square.parameters, rough_bits));
  const Ball radius = square.radius();
  // Cauchy's estimate is taken on a larger disc. A wide one needs fewer terms, unless the solution grows there.
  double best_count = HUGE_VAL;
  Ball outer;
  for (const double ratio : {2.0, 2.5, 3.5, 5.5}) {
    const Ball tried = radius * Ball{ratio};
    const double nats = (Growth::on_disc(rough, square.centre, tried).rate * tried).to_double();
    const double count = (nats + static_cast<double>(square.bits) * std::numbers::ln2) / std::log(ratio) + 2;
    if (!(count < best_count)) continue;
    best_count = count;
    outer = tried;
  }
  constexpr double most_terms = 1e6;
  if (!(best_count < most_terms)) return {};
  const long count = std::lround(best_count);
  const double cancelled =
      (Growth::on_disc(rough, square.centre, radius).rate * radius).to_double() / std::numbers::ln2;
  const ComplexBall centre = square.centre.with_bits(square.bits + std::lround(cancelled) + rough_bits / 2);
  const Jet start = jet_by_arb(solution, centre, square.parameters);

  StandIn cell{.polynomial =
                   by_recurrence(solution.equation(rounded(square.parameters, centre.bits())), centre, start, count)};
  const Ball share = radius / outer;
  cell.error = Growth::on_disc(rough, square.centre, outer).majorant(start, outer) * pow(share, count) / (1 - share);
  // The estimate asks for too many terms, so the last ones join the error.
  const Ball negligible = ldexp(size_bound(start.value) + size_bound(start.slope) * radius, -square.bits - 8);
  for (long k = cell.polynomial.length() - 1; k > 1; --k) {
    const Ball term = size_bound(cell.polynomial.coefficient(k, rough_bits)) * pow(radius, k);
    if (!(term < negligible)) break;
    cell.error += term;
    acb_poly_truncate(cell.polynomial.raw(), k);
  }
  cell.derivative = series_derivative(cell.polynomial, centre.bits());
  return cell;
}

std::optional<Square> square_around(const Solution& solution, const Equation& equation, const ComplexBall& point,
                                    Parameters parameters) {
  constexpr double log2_share_of_clearance = -2.4;
  constexpr double log2_nats = 4.6;  // More would cancel, and fewer would make more cells.
  const double level = std::floor(std::min(log2_clearance(equation, point) + log2_share_of_clearance,
                                           log2_nats - log2_estimate(Growth::on_box(equation, point).rate)));
  if (!(std::abs(level) < extreme_log2 / 2)) return std::nullopt;
  Square square{&solution, parameters, ldexp(point, -std::lround(level) - 1), std::lround(level),
                std::max(shared_bits, (point.bits() + rough_bits - 1) / rough_bits * rough_bits)};
  for (arb_ptr part : {acb_realref(square.centre.raw()), acb_imagref(square.centre.raw())}) {
    fmpz whole = 0;
    // A number with so long an exponent is whole as it stands.
    if (arf_is_int(arb_midref(part)) != 0) continue;
    arf_get_fmpz(&whole, arb_midref(part), ARF_RND_NEAR);
    arb_set_fmpz(part, &whole);
    fmpz_clear(&whole);
  }
  square.centre = ldexp(square.centre, square.level + 1);
  return square;
}

/// For a box that is a point or hardly more. The slope has about `shared_bits`.
Jet jet_by_cell(const Solution& solution, const Equation& equation, const ComplexBall& box, Parameters parameters) {
  constexpr long cancelled_bits = 64;
  const std::optional<Square> square = square_around(solution, equation, box.mid(), parameters);
  if (!square) return {};
  const long bits = square->bits + cancelled_bits;
  const ComplexBall offset = box.with_bits(bits) - square->centre;
  const Ball margin = square->radius() - size_bound(offset);
  if (!margin.is_positive() || !solution.cuts.missed_by(hull(box.with_bits(bits), square->centre).raw())) return {};
  Region region{&solution, {parameters.begin(), parameters.end()}, square->bits, {square->level, 0}};
  region.numbers.push_back(square->centre);
  const auto cell = remembered(region, [&] { return cell_of(*square); });
  Jet jet{value_at(cell->polynomial, offset.mid(), box.bits() + cancelled_bits),
          value_at(cell->derivative, offset, shared_bits)};
  jet.value += jet.slope * (offset - offset.mid());
  jet.value.add_error(cell->error);
  jet.slope.add_error(cell->error / margin);
  return {rounded(jet.value, box.bits()), jet.slope};
}

/// For a box that misses the cuts. It gives up if the solution may grow by more than exp(most_nats) across it.
Jet jet_on_box(const Solution& solution, const ComplexBall& box, Parameters parameters, double most_nats) {
  constexpr double log2_point_nats = -80;  // Then the cell's own cancellation does not show in the slope.
  const Equation equation = solution.equation(rounded(parameters, rough_bits));
  const Growth growth = Growth::on_box(equation, box);
  const ComplexBall offset = box - box.mid();
  const Ball distance = size_bound(offset);
  const Ball nats = growth.rate * distance;
  if (!(nats <= Ball{most_nats})) return {};
  const bool is_point = log2_estimate(nats) < log2_point_nats;
  Jet jet = jet_by_cell(solution, equation, is_point ? box : box.mid(), parameters);
  if (jet.value.is_finite() && is_point) return jet;
  if (!jet.value.is_finite()) jet = jet_by_arb(solution, box.mid(), parameters);
  const Ball size = growth.majorant(jet, distance);
  const Ball curvature = (growth.first * growth.rate + growth.zeroth) * size + growth.forcing;
  jet.value += jet.slope * offset;
  jet.value.add_error(ldexp(curvature * distance * distance, -1));
  jet.slope.add_error(curvature * distance);
  return {narrower(jet.value, centred_box(size)), narrower(jet.slope, centred_box(size * growth.rate))};
}

/// Bisection is cheaper than so poor a bound.
constexpr double most_useful_nats = 1000;

/// Nothing unless the series about 0 can be summed on the box, and that accurately if it is asked.
std::optional<Series> from_origin(const Solution& solution, const ComplexBall& box, Parameters parameters, long length,
                                  bool accurately) {
  if (solution.at_origin == nullptr) return std::nullopt;
  const Hypergeometric series = solution.at_origin(rounded(parameters, box.bits() + rough_bits));
  if (!can_sum(series, box, accurately)) return std::nullopt;
  const ComplexBall factor = accurate_value(solution.value, {0, box.bits()}, parameters);
  return affine_series(factor, summed_coefficients(series, box, length), 0, box.bits());
}

/// The recurrence favours the solution whose coefficients fall slowest. This is about what it loses to that one.
long unstable_bits(const Equation& equation, const ComplexBall& point, long length) {
  constexpr double bits_per_step = 1.5;
  const double log2_reach = std::min(log2_clearance(equation, point), std::max(log2_estimate(point), 0.0)) +
                            log2_estimate(Growth::on_box(equation, point).rate);
  double bits = 0;
  for (long k = 1; k < length; ++k) bits += bits_per_step + std::max(log2_reach - std::log2(k), 0.0);
  return std::lround(std::min(bits, 4 * static_cast<double>(point.bits() + length)));
}

}  // namespace

ComplexBall enclose_solution(const Solution& solution, const ComplexBall& box, Parameters parameters) {
  constexpr double tolerated_nats = 40;
  if (!box.is_finite()) return ComplexBall::indeterminate();
  if (!solution.cuts.missed_by(box.raw())) {
    // At its singular point a function that has no value would take ever longer to say so.
    if (box.is_zero() && !value_of(solution.value, {0, rough_bits}, rounded(parameters, rough_bits)).is_finite())
      return ComplexBall::indeterminate();
    if (acb_is_exact(box.raw()) != 0) return accurate_value(solution.value, box, parameters);
    return is_wide_box(box.raw()) ? ComplexBall::indeterminate() : value_of(solution.value, box, parameters);
  }
  if (const auto sum = from_origin(solution, box, parameters, 1, true)) return sum->coefficient(0, box.bits());
  ComplexBall quick =
      solution.quick != nullptr ? value_of(solution.quick, box, parameters) : ComplexBall::indeterminate();
  if (solution.at_infinity != nullptr) quick = enclose_divergent(*solution.at_infinity, box, parameters);
  if (quick.is_nonzero()) return quick;
  const double nats = std::clamp(log2_estimate(quick) * std::numbers::ln2, tolerated_nats, most_useful_nats);
  ComplexBall value = narrower(jet_on_box(solution, box, parameters, nats).value, quick);
  if (!is_wide_box(box.raw()) && value.is_finite()) return value;
  const auto sum = from_origin(solution, box, parameters, 1, false);
  return sum ? narrower(sum->coefficient(0, box.bits()), value) : value;
}

Series solution_coefficients(const Solution& solution, const ComplexBall& box, Parameters parameters, long length) {
  if (auto sum = from_origin(solution, box, parameters, length, true)) return *sum;
  if (solution.at_infinity != nullptr) {
    if (auto sum = divergent_coefficients(*solution.at_infinity, box, parameters, length)) return *sum;
  }
  const Jet jet = jet_on_box(solution, box, parameters, most_useful_nats);
  if (!jet.value.is_finite())
    return from_origin(solution, box, parameters, length, false).value_or(Series::indeterminate());
  const Equation equation = solution.equation(rounded(parameters, box.bits()));
  const bool is_narrow = box.rad() < ldexp(min(size_bound(box), 1), -2 * least_narrow_bits);
  Series on_box = by_recurrence(equation, box, jet, length + (is_narrow ? 1 : 0));
  if (!is_narrow) return on_box;
  const ComplexBall centre = box.mid().with_bits(box.bits() + unstable_bits(equation, box, length));
  const Jet start = centre.bits() <= shared_bits ? jet_on_box(solution, centre, parameters, most_useful_nats)
                                                 : jet_by_arb(solution, centre, parameters);
  Series result = by_recurrence(solution.equation(rounded(parameters, centre.bits())), centre, start, length);
  const Series change = affine_series(box - box.mid(), series_derivative(on_box, rough_bits), 0, rough_bits);
  acb_poly_add(result.raw(), result.raw(), change.raw(), box.bits());
  return result;
}

}  // namespace oscquad::detail::facts
