#include <algorithm>
#include <vector>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"
#include "expression/stated.hpp"
#include "expression/walk.hpp"
#include "local/far_forms.hpp"
#include "local/pieces.hpp"
#include "local/samples.hpp"

namespace oscquad::detail {
namespace {

/// exp(exponent) · rest, with a real exponent.
struct Steep {
  Expression exponent;
  Expression rest;
};

/// With a real argument, a bounded one such as the sine never grows.
bool is_sum_of_exponentials(const Expression& e) {
  if (e->kind != Kind::function || e->function->waves.forward.empty() || e->function->definition.empty()) return false;
  return e->function->bound.size.empty() || !has_real_constants(e->operands[0]);
}

/// As the tangent of a complex argument is.
bool is_ratio_of_exponentials(const Expression& e) {
  if (e->kind != Kind::function || e->function->waves.exponent.empty()) return false;
  return e->function->waves.forward.empty() && !has_real_constants(e->operands[0]);
}

bool may_grow(const Expression& e) { return is_exp(e) || is_sum_of_exponentials(e); }

/// A logarithm, a root or a divisor.
bool is_singular_at_zero(const Expression& e) {
  return is_log(e) || (e->kind == Kind::power && small_integer(e->operands[1]).value_or(-1) < 0);
}

/// As 1/gamma(u), which may pair off with a factor gamma(v).
bool divides_by_invertible_call(const Expression& e) {
  if (e->kind != Kind::power || small_integer(e->operands[1]).value_or(0) >= 0) return false;
  return e->operands[0]->kind == Kind::function && !e->operands[0]->function->inverse.empty();
}

class Conditioner {
 public:
  Conditioner(const Expression& from, const Expression& to, const SignThroughout& sign)
      : from_{&from}, to_{&to}, sign_{&sign} {}

  [[nodiscard]] Expression operator()(const Expression& part) const {
    if (part->kind == Kind::product) return with_exponentials_merged(part);
    if (part->kind != Kind::power && part->kind != Kind::function) return part;
    const Expression& u = part->operands[0];
    // Only as a quotient can it be split into waves.
    if (has_quotient(part)) return exceeds(u, least_split_argument) ? stated(part->function->quotient, part) : part;
    if (is_ratio_of_exponentials(part) && is_steep_call(part)) return by_definition(part).value_or(part);
    if (is_singular_at_zero(part)) {
      const auto [exponent, rest] = without_growth(u);
      if (exponent->has_x) return rescaled(part, exponent, rest);
    }
    if (part->kind == Kind::power && may_cross_a_cut(part)) {
      // Then its direction shows, as that of sqrt(i·x) does not.
      const auto [constant, rest] = split_constant(u);
      if (has_real_constants(rest) && (*sign_)(rest) > 0)
        return pow(constant, part->operands[1]) * pow(rest, part->operands[1]);
    }
    if (!may_cross_a_cut(part) || !nears_its_cut(part)) return part;
    if (is_singular_at_zero(part)) return turned_from_cut(part);
    return part->function->across_cut.beyond.empty() ? by_definition(part).value_or(part) : continued(part);
  }

 private:
  /// Some ten turns: with fewer, the path stays on the axis anyway.
  static constexpr long least_split_argument = 64;
  /// Below it, bisection soon finds boxes on which an exponential does not wind round 0.
  static constexpr long least_steep_exponent = 256;
  /// An argument is near a cut within an eighth of its size.
  static constexpr long log2_cut_margin = -3;

  [[nodiscard]] bool exceeds(const Expression& e, long size) const {
    return e->has_x && holds_at_a_sample(e, *from_, *to_, [&](const ComplexBall& value) { return abs(value) > size; });
  }

  [[nodiscard]] bool is_steep(const Expression& exponent) const { return exceeds(exponent, least_steep_exponent); }

  [[nodiscard]] bool is_steep_call(const Expression& call) const {
    return is_steep(of_exponential(stated(call->function->waves.exponent, call)).exponent);
  }

  /// The logarithm or power `part`, whose argument is exp(exponent) · rest.
  static Expression rescaled(const Expression& part, const Expression& exponent, const Expression& rest) {
    if (part->kind == Kind::function) return exponent + log(rest);
    return exp(exponent * part->operands[1]) * pow(rest, part->operands[1]);
  }

  /// exp(u).
  static Steep of_exponential(const Expression& u) {
    if (has_real_constants(u)) return {u, 1};
    const std::optional<Expression> height = imaginary_part(u);
    if (!height) return {0, exp(u)};
    const Expression real = expand(u - Expression::i() * *height);
    return real->has_x && has_real_constants(real) ? Steep{real, exp(Expression::i() * *height)} : Steep{0, exp(u)};
  }

  /// Takes the largest exponential out of a sum. On a wide box it would wind round 0, and hide that the sum does not.
  [[nodiscard]] Steep of_sum(const Expression& e, const std::vector<Steep>& terms) const {
    if (std::ranges::none_of(terms, [&](const Steep& term) { return is_steep(term.exponent); })) return {0, e};
    Expression largest = terms[0].exponent;
    for (const Steep& term : terms) {
      const Expression excess = expand(term.exponent - largest);
      if (!excess->has_x) continue;
      const int side = (*sign_)(excess);
      if (side == 0) return {0, e};
      if (side > 0) largest = term.exponent;
    }
    if (!largest->has_x) return {0, e};
    Expression rest;
    for (const Steep& term : terms) rest += term.rest * exp(expand(term.exponent - largest));
    return {largest, rest};
  }

  [[nodiscard]] Steep without_growth(const Expression& e) const {
    return walk<Steep>(e, [&](const Expression& part, const auto& recurse) -> Steep {
      if (!part->has_x || part->kind == Kind::variable) return {0, part};
      if (is_exp(part)) return of_exponential(part->operands[0]);
      if (part->kind == Kind::sum) return of_sum(part, map_operands(part, recurse));
      Steep whole{0, 1};
      if (part->kind == Kind::product) {
        for (const Steep& factor : map_operands(part, recurse)) {
          whole = {whole.exponent + factor.exponent, whole.rest * factor.rest};
        }
      } else if (part->kind == Kind::power && is_integer(part->operands[1])) {
        const Steep base = recurse(part->operands[0]);
        whole = {base.exponent * part->operands[1], pow(base.rest, part->operands[1])};
      } else if (is_sum_of_exponentials(part) && is_steep_call(part)) {
        whole = recurse(by_definition(part).value_or(1));
      }
      return is_literal_zero(whole.exponent) && part->kind != Kind::product ? Steep{0, part} : whole;
    });
  }

  /// Steep factors that make up for each other are only enclosed well as one exponential.
  [[nodiscard]] Expression with_exponentials_merged(const Expression& e) const {
    const auto holds_growth = [](const Expression& factor) { return !is_exp(factor) && any_part(factor, may_grow); };
    const auto is_steep_exponential = [&](const Expression& factor) {
      return is_exp(factor) && is_steep(of_exponential(factor->operands[0]).exponent);
    };
    if (std::ranges::none_of(e->operands, holds_growth) || std::ranges::none_of(e->operands, is_steep_exponential)) {
      return e;
    }
    return rebuilt_with(e, [&](const Expression& factor) {
      if (!holds_growth(factor)) return factor;
      const auto [exponent, rest] = without_growth(factor);
      return exponent->has_x ? exp(exponent) * rest : factor;
    });
  }

  [[nodiscard]] bool nears_its_cut(const Expression& part) const {
    return holds_at_a_sample(part->operands[0], *from_, *to_, [&](ComplexBall value) {
      if (!value.is_nonzero()) return false;
      if (is_singular_at_zero(part)) return value.real().is_negative();
      value.add_error(ldexp(size_bound(value), log2_cut_margin));
      return !part->function->cuts.missed_by(value.raw());
    });
  }

  /// Turns the argument of a logarithm or a power into the right half-plane.
  [[nodiscard]] Expression turned_from_cut(const Expression& part) const {
    const Expression& u = part->operands[0];
    const std::optional<Expression> height = imaginary_part(u);
    if (!height) return part;
    const Expression i = Expression::i();
    if (is_literal_zero(*height)) return (*sign_)(u) < 0 ? rescaled(part, i * Expression::pi(), -u) : part;
    const int side = (*sign_)(*height);
    return side == 0 ? part : rescaled(part, side * i * Expression::pi() / 2, -side * i * u);
  }

  /// The call in a form that is holomorphic across its cut, where the argument lies above or below that.
  [[nodiscard]] Expression continued(const Expression& call) const {
    const std::optional<Expression> beyond =
        imaginary_part(Expression::i() * stated(call->function->across_cut.beyond, call));
    const std::optional<Expression> height = imaginary_part(call->operands[0]);
    if (!beyond || !height || is_literal_zero(*height) || (*sign_)(*beyond) <= 0) return call;
    const int side = (*sign_)(*height);
    return side == 0 ? call : across_cut(call, side);
  }

  const Expression* from_;
  const Expression* to_;
  const SignThroughout* sign_;
};

}  // namespace

Expression conditioned(const Expression& part, const Expression& from, const Expression& to,
                       const SignThroughout& sign) {
  return Conditioner{from, to, sign}(part);
}

bool may_need_conditioning(const Expression& formula) {
  return any_part(formula, [](const Expression& part) {
    return has_quotient(part) || may_cross_a_cut(part) || divides_by_invertible_call(part) ||
           (is_singular_at_zero(part) && any_part(part->operands[0], may_grow));
  });
}

}  // namespace oscquad::detail
