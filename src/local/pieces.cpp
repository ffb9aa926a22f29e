#include "local/pieces.hpp"

#include <algorithm>
#include <oscquad/errors.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/stated.hpp"
#include "local/zeros.hpp"

namespace oscquad::detail {
namespace {

/// Rewrites one part after another, innermost first, until one has a special point inside the interval.
class Resolver {
 public:
  Resolver(Piece piece, std::vector<Expression> without_zeros, const Deadline& deadline, Rewriting rewriting)
      : piece_{std::move(piece)},
        without_zeros_{std::move(without_zeros)},
        deadline_{&deadline},
        rewriting_{rewriting} {}

  void resolve_into(std::vector<Piece>& pieces) {
    // A rewriting can merge parts into new ones, so the last round must change nothing.
    for (Expression before = 0; cuts_.empty() && !same(before, piece_.formula);) {
      before = piece_.formula;
      piece_.formula = all_resolved(before);
    }
    if (cuts_.empty()) return pieces.push_back(piece_);
    cuts_.push_back(piece_.to);
    Expression from = piece_.from;
    for (const Expression& to : cuts_) {
      Resolver{{from, to, piece_.formula}, without_zeros_, *deadline_, rewriting_}.resolve_into(pieces);
      from = to;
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

  /// It is optional, so a sign that cannot be decided only leaves the part as it is.
  Expression better_conditioned(const Expression& part) {
    return conditioned(part, piece_.from, piece_.to, [this](const Expression& e) {
      int sign = 0;
      refusal_of([&] { sign = sign_of_real(e); });
      return sign;
    });
  }

  Expression resolved(const Expression& part) {
    if (!cuts_.empty() || !part->has_x) return part;
    if (rewriting_ == Rewriting::conditioned) {
      deadline_->check();
      const Expression better = better_conditioned(part);
      if (!cuts_.empty()) return part;
      if (!same(better, part)) return all_resolved(better);
    }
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
    if (function.real_axis.empty()) throw unknown(call);
    const facts::Interval* interval =
        interval_of(function, call->operands, [this](const Expression& gap) { return sign_throughout(gap); });
    if (!cuts_.empty()) return call;
    if (interval == nullptr) return has_kink(call) ? of_complex_argument(call) : call;
    if (interval->has_poles) {
      if (function.poles.empty()) throw unknown(call);
      never_vanishes(stated(function.poles, call));
    }
    return interval->equals.empty() ? call : stated(interval->equals, call);
  }

  static Expression of_complex_argument(const Expression& call) {
    if (call->function->off_axis.empty()) throw unknown(call);
    const Expression& u = call->operands[0];
    return stated(call->function->off_axis, call, {{"modulus", sqrt(expand(u * conjugate(u)))}});
  }

  static Refusal unknown(const Expression& call) {
    return Refusal{"the singular points of " + abridged(call) + " are unknown"};
  }

  Piece piece_;
  std::vector<Expression> without_zeros_;
  std::vector<Expression> cuts_;
  const Deadline* deadline_;
  Rewriting rewriting_;
};

}  // namespace

std::vector<Piece> analytic_pieces(const Expression& formula, const Expression& from, const Expression& to,
                                   const Deadline& deadline, Rewriting rewriting) {
  std::vector<Piece> pieces;
  try {
    Resolver{{from, to, formula}, {}, deadline, rewriting}.resolve_into(pieces);
  } catch (const InputError& cause) {
    throw Refusal{std::string{"on a part of the range, "} + cause.what()};
  }
  return pieces;
}

}  // namespace oscquad::detail
