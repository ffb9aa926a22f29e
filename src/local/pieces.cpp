#include "local/pieces.hpp"

#include <algorithm>
#include <oscquad/errors.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/stated.hpp"
#include "expression/walk.hpp"
#include "local/far_forms.hpp"
#include "local/zeros.hpp"

namespace oscquad::detail {
namespace {

/// Rewrites one part after another, innermost first, until one has a special point inside the interval.
class Resolver {
 public:
  /// With `split_bits`, the piece is already analytic, and its special functions are split.
  Resolver(Piece piece, const Deadline& deadline, Rewriting rewriting, std::optional<long> split_bits = {})
      : piece_{std::move(piece)}, deadline_{&deadline}, rewriting_{rewriting}, split_bits_{split_bits} {}

  void resolve_into(std::vector<Piece>& pieces) {
    // A rewriting can merge parts into new ones, so the last round must change nothing.
    for (Expression before = 0; cuts_.empty() && !same(before, piece_.formula);) {
      before = piece_.formula;
      piece_.formula = split_bits_ ? all_split(before) : all_resolved(before);
    }
    if (cuts_.empty()) return pieces.push_back(piece_);
    std::vector<Expression> ends = std::exchange(cuts_, {});
    ends.push_back(piece_.to);
    for (const Expression& to : ends) {
      Resolver part = *this;
      part.piece_.to = to;
      part.resolve_into(pieces);
      piece_.from = to;
    }
  }

 private:
  /// False if the interval has to be cut first.
  bool never_vanishes(const Expression& e) {
    if (!cuts_.empty()) return false;
    if (std::ranges::any_of(without_zeros_, [&](const Expression& known) { return same(known, e); })) return true;
    cuts_ = zeros_between(e, piece_.from, piece_.to, *deadline_);
    without_zeros_.push_back(e);
    return cuts_.empty();
  }

  /// The sign of a function with real values; 0 if the interval has to be cut first.
  int sign_of_real(const Expression& e) {
    if (!never_vanishes(e)) return 0;
    const Expression sample = point_between(piece_.from, piece_.to);
    const Ball value = enclose_accurately(substitute(e, sample), Ball::default_bits).real();
    if (value.is_nonzero()) return value.is_positive() ? 1 : -1;
    throw Refusal{"the sign of " + abridged(e) + " at x = " + describe(sample) + " cannot be decided"};
  }

  /// The same for any function, and 0 if its constants are not real.
  int sign_throughout(const Expression& e) { return never_vanishes(e) && has_real_constants(e) ? sign_of_real(e) : 0; }

  Expression all_resolved(const Expression& e) {
    return transform(e, [this](const Expression& part) { return resolved(part); });
  }

  /// For rewritings that are optional, so that a sign that cannot be decided only leaves a part as it is.
  SignThroughout optional_sign() {
    return [this](const Expression& e) {
      int sign = 0;
      refusal_of([&] { sign = sign_of_real(e); });
      return sign;
    };
  }

  Expression all_split(const Expression& e) {
    const Expression split = with_far_forms(e, piece_.from, piece_.to, split_bits_.value_or(0), optional_sign());
    is_split_ = is_split_ || !same(split, e);
    return is_split_ ? all_resolved(split) : e;
  }

  Expression resolved(const Expression& part) {
    if (!cuts_.empty() || !part->has_x) return part;
    if (rewriting_ == Rewriting::conditioned) {
      deadline_->check();
      const Expression better = conditioned(part, piece_.from, piece_.to, optional_sign());
      if (!cuts_.empty()) return part;
      if (!same(better, part)) return all_resolved(better);
    }
    if (split_bits_) return part;
    if (part->kind == Kind::function) return resolved_call(part);
    if (part->kind != Kind::power) return part;
    const Expression& base = part->operands[0];
    const Expression& exponent = part->operands[1];
    if (is_integer(exponent)) {
      if (exponent->number.sign() < 0) never_vanishes(base);
      return part;
    }
    return sign_throughout(base) < 0 ? exp(Expression::i() * Expression::pi() * exponent) * pow(-base, exponent) : part;
  }

  Expression resolved_call(const Expression& call) {
    const Function& function = *call->function;
    if (function.cuts.kind == facts::Cuts::Kind::none && function.poles == facts::no_poles) return call;
    if (!function.jumps.empty()) return never_vanishes(stated(function.jumps, call)) ? step_value(call) : call;
    if (is_conj(call)) return of_complex_argument(call);
    if (function.real_axis.empty()) throw unknown(call);
    const facts::Interval* interval =
        interval_of(function, call->operands, [this](const Expression& gap) { return sign_throughout(gap); });
    if (!cuts_.empty()) return call;
    if (interval == nullptr) return has_kink(call) ? of_complex_argument(call) : call;
    if (interval->has_poles) {
      if (function.poles.empty()) throw unknown(call);
      never_vanishes(stated(function.poles, call));
    }
    return on_interval(call, *interval).value_or(call);
  }

  [[nodiscard]] Expression step_value(const Expression& call) const {
    Expression value = substitute(call, point_between(piece_.from, piece_.to));
    if (!is_number(value)) throw Refusal{"the value of " + abridged(call) + " cannot be decided"};
    return value;
  }

  Expression of_complex_argument(const Expression& call) {
    if (call->function->off_axis.empty() && !is_conj(call)) throw unknown(call);
    const Expression& u = call->operands[0];
    const std::optional<Expression> mirror = conjugate_of(u);
    if (!mirror || is_conj(call)) return mirror.value_or(call);
    return stated(call->function->off_axis, call, {{"modulus", sqrt(expand(u * *mirror))}});
  }

  /// Nothing if the interval has to be cut first, where a complex argument meets the axis that holds its function's
  /// cut.
  std::optional<Expression> conjugate_of(const Expression& e) {
    const bool meets_an_axis = walk<bool>(e, [&](const Expression& part, const auto& recurse) {
      if (!part->has_x) return false;
      if (std::ranges::any_of(part->operands, recurse)) return true;
      if (!may_cross_a_cut(part)) return false;
      const Expression& u = part->operands[0];
      const bool is_imaginary = part->kind == Kind::function && part->function->cuts.is_imaginary;
      const Expression distance = expand(u + conjugate_off_the_cuts(u) * (is_imaginary ? 1 : -1));
      // A real argument that is written with complex constants may lie on the cut.
      if (is_literal_zero(distance) && part->kind == Kind::power && sign_of_real(u) > 0) return false;
      return !never_vanishes(is_imaginary ? distance : expand(distance * Expression::i()));
    });
    return meets_an_axis ? std::nullopt : std::optional{conjugate_off_the_cuts(e)};
  }

  static Refusal unknown(const Expression& call) {
    return Refusal{"the singular points of " + abridged(call) + " are unknown"};
  }

  Piece piece_;
  std::vector<Expression> without_zeros_;
  std::vector<Expression> cuts_;
  const Deadline* deadline_;
  Rewriting rewriting_;
  std::optional<long> split_bits_;
  bool is_split_ = false;
};

/// A power that is holomorphic, though its base has poles or kinks. Those need not be found, and may be infinitely
/// many.
std::optional<Expression> as_smooth_power(const Expression& part) {
  if (part->kind != Kind::power || part->operands[0]->kind != Kind::function) return std::nullopt;
  const Expression& call = part->operands[0];
  const Expression& u = call->operands[0];
  const long n = small_integer(part->operands[1]).value_or(0);
  if (n < 0 && !call->function->inverse.empty()) return pow(stated(call->function->inverse, call), -n);
  if (n == 0 || n % 2 != 0 || !is_abs(call) || has_real_constants(u)) return std::nullopt;
  return pow(u * Expression::call("conj", {u}), n / 2);
}

Expression with_smooth_powers(const Expression& formula) {
  return transform(formula, [](const Expression& part) { return as_smooth_power(part).value_or(part); });
}

}  // namespace

std::vector<Piece> analytic_pieces(const Expression& formula, const Expression& from, const Expression& to,
                                   const Deadline& deadline, Rewriting rewriting) {
  std::vector<Piece> pieces;
  try {
    Resolver{{from, to, rewriting == Rewriting::plain ? formula : with_smooth_powers(formula)}, deadline, rewriting}
        .resolve_into(pieces);
  } catch (const InputError& cause) {
    throw Refusal{std::string{"on a part of the range, "} + cause.what()};
  }
  return pieces;
}

std::vector<Piece> split_pieces(const Piece& piece, long bits, const Deadline& deadline) {
  std::vector<Piece> pieces;
  Resolver{piece, deadline, Rewriting::conditioned, bits}.resolve_into(pieces);
  return pieces;
}

}  // namespace oscquad::detail
