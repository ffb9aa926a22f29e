#include "local/far_forms.hpp"

#include <algorithm>
#include <numbers>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/series_evaluator.hpp"
#include "expression/stated.hpp"
#include "parallel/memo.hpp"

namespace oscquad::detail {
namespace {

using std::numbers::pi;

std::vector<Expression> amplitudes_in(const Expression& e) {
  std::vector<Expression> calls;
  static_cast<void>(any_part(e, [&](const Expression& part) {
    const auto is_same = [&](const Expression& other) { return same(part, other); };
    if (is_amplitude(part) && std::ranges::none_of(calls, is_same)) calls.push_back(part);
    return false;
  }));
  return calls;
}

double rough_angle(const ComplexBall& z) { return argument_of(z.mid()).to_double(); }

/// An amplitude that is turned this far holds a second wave, which Stokes's formula brings out.
Expression within_sector(const Expression& formula, const Expression& typical) {
  constexpr double widest = 1.2 * pi;
  return transform(formula, [&](const Expression& part) {
    if (part->kind != Kind::function || part->function->stokes.empty()) return part;
    const double turn = enclose(stated("turn", part), Ball::default_bits).imag().to_double();
    const double angle = pi * turn + rough_angle(enclose(substitute(part->operands[0], typical), Ball::default_bits));
    if (!(std::abs(angle) > widest)) return part;
    return within_sector(stated(part->function->stokes, part, {{"side", angle > 0 ? 1 : -1}}), typical);
  });
}

/// The far form in x, for the argument i^quarter·x. `slant` is about the angle of x.
Expression turned_form(const Expression& call, long quarter, double slant) {
  constexpr long steps = 8;
  const Expression x = Expression::x();
  const Expression i = Expression::i();
  std::vector<Expression> operands = call->operands;
  operands[0] = x;
  const Expression formula = stated(call->function->far.equals, *call->function, operands,
                                    {{"spin", i * quarter / 2}, {"z", pow(i, quarter) * x}});
  return within_sector(formula, steps + i * std::lround(steps * std::tan(slant)));
}

std::optional<Rational> find_reach(const Expression& call, long quarter, long bits) {
  // The terms of a series fall to about exp(-|x|), once they have risen to exp(|first coefficient / x|).
  constexpr double size_per_bit = 0.8;
  constexpr double spare_bits = 24;
  constexpr double least_size = 8;
  constexpr double size_per_order = 3;
  constexpr double tolerated_rise = 160;
  constexpr long plain_reach = 8;
  if (call->function->far.side == facts::Far::Side::left) return plain_reach;
  double reach = 0;
  for (const Expression& amplitude : amplitudes_in(turned_form(call, quarter, 0))) {
    // It serves expansions alone.
    if (amplitude->function->on_box == nullptr) return std::nullopt;
    const auto size_of = [](const Expression& e) { return size_bound(enclose(e, Ball::default_bits)).to_double(); };
    double largest = 0;
    double twist = 0;
    for (auto parameter = amplitude->operands.begin() + 1; parameter != amplitude->operands.end(); ++parameter) {
      largest = std::max(largest, size_of(*parameter));
      twist += std::abs(enclose(*parameter, Ball::default_bits).imag().to_double());
    }
    // Beyond a right angle, the bound on the remainder asks for more.
    const double turn = amplitude->function->stokes.empty() ? 0 : size_of(stated("turn", amplitude));
    const double gain = std::pow(std::cos(pi * std::max(turn - 0.5, 0.0) / 2), 2);
    const double for_bits = bits > 0 ? size_per_bit * (static_cast<double>(bits) + spare_bits) / gain : least_size;
    const double size = std::max(for_bits + size_per_order * (largest + twist - 2),
                                 size_of(series_coefficients(amplitude, 2)[1]) / tolerated_rise);
    // The argument of an amplitude is a multiple of a power of x.
    const double at_one = size_of(substitute(amplitude->operands[0], 1));
    const double power = std::log2(size_of(substitute(amplitude->operands[0], 2)) / at_one);
    reach = std::max(reach, std::pow(size / at_one, 1 / power));
  }
  if (!(reach > 0) || !std::isfinite(reach)) return std::nullopt;
  // A round number, so that functions with like reaches share one cut.
  const double step = std::exp2(std::max(std::floor(std::log2(reach)) - 2, 0.0));
  return Rational::from_midpoint(Ball{std::ceil(reach / step) * step});
}

}  // namespace

std::optional<Expression> far_form(const Expression& call, const ComplexBall& typical,
                                   const std::function<bool(const Expression& v, long quarter)>& is_right,
                                   const std::function<int()>& side) {
  const Function& function = *call->function;
  const bool is_flipped = function.parity != facts::Parity::unknown && typical.real().mid().is_negative();
  const double angle = rough_angle(is_flipped ? -typical : typical);
  if (!std::isfinite(angle)) return std::nullopt;
  long quarter = std::lround(2 * angle / pi);
  const double slant = angle - pi * static_cast<double>(quarter) / 2;
  const bool is_left = std::abs(quarter) == 2;
  if ((function.far.side == facts::Far::Side::right && quarter != 0) ||
      (function.far.side == facts::Far::Side::left && !is_left)) {
    return std::nullopt;
  }
  const Expression v = call->operands[0] * (is_flipped ? -1 : 1) * pow(Expression::i(), -quarter);
  if (!is_right(v, quarter)) return std::nullopt;
  if (is_left) quarter = 2L * (has_branch_cut(call) ? side() : 1);
  if (is_left && quarter == 0) return std::nullopt;
  return substitute(turned_form(call, quarter, slant), v) * (is_flipped ? static_cast<int>(function.parity) : 1);
}

std::optional<Rational> far_reach(const Expression& call, long quarter, long bits) {
  constexpr std::size_t max_remembered = 1000;
  static Memo<ExpressionMap<std::optional<Rational>>> memo{max_remembered};
  std::vector<Expression> operands = call->operands;
  operands[0] = bits + quarter * Expression::i();
  return memo.recall_or(
      make_node(Kind::function, operands, call->function), [&] { return find_reach(call, quarter, bits); },
      [](const auto&) { return 1; });
}

Expression across_cut(const Expression& call, int side) {
  const facts::Formula equals = call->function->across_cut.equals;
  if (!equals.empty()) return stated(equals, call, {{"side", side}});
  return substitute(turned_form(call, 2L * side, 0), -call->operands[0]);
}

std::optional<Expression> on_interval(const Expression& call, const facts::Interval& interval) {
  if (interval.side != 0) return across_cut(call, interval.side);
  if (interval.equals == facts::unknown_here) throw Refusal{name_of(*call->function) + " cannot be continued that far"};
  return interval.equals.empty() ? std::nullopt : std::optional{stated(interval.equals, call)};
}

long count_waves(const Expression& formula) {
  ExpressionMap<bool> phases;
  static_cast<void>(any_part(formula, [&](const Expression& part) {
    if (part->kind == Kind::function && !part->function->waves.forward.empty()) phases.emplace(part, true);
    if (!is_exp(part)) return false;
    std::vector<Expression> terms = terms_of(part->operands[0]);
    std::erase_if(terms, [](const Expression& term) { return !term->has_x || has_real_constants(term); });
    if (!terms.empty()) phases.emplace(sum(terms), true);
    return false;
  }));
  return std::ssize(phases);
}

std::vector<Expression> amplitude_origins(const Piece& piece) {
  constexpr long bits = 256;
  constexpr long log2_close = -3;
  std::vector<Expression> origins;
  std::vector<Expression> arguments;
  for (const Expression& amplitude : amplitudes_in(piece.formula)) arguments.push_back(amplitude->operands[0]);
  const Program program{arguments};
  SeriesEvaluator series{program, bits};
  const Ball length = abs(enclose(piece.to, bits) - enclose(piece.from, bits));
  for (const auto& [end, side] : {std::pair{piece.from, 1}, std::pair{piece.to, -1}}) {
    if (infinite_sign(end) != 0 || !series.run(enclose_accurately(end, bits), 2)) continue;
    // One step of Newton's method, towards the nearest zero of an argument.
    std::optional<Ball> nearest;
    for (std::size_t k = 0; k < arguments.size(); ++k) {
      const Ball step = (series.coefficient(k, 0) / series.coefficient(k, 1)).real() * side;
      if (step.is_positive() && !(step > ldexp(length, log2_close)) && (!nearest || step < *nearest)) nearest = step;
    }
    if (const auto step = short_number(nearest.value_or(0))) origins.push_back(end - side * *step);
  }
  return origins;
}

}  // namespace oscquad::detail
