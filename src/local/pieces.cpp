#include "local/pieces.hpp"

#include <algorithm>
#include <oscquad/errors.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "local/conditioning.hpp"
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
    const Expression& u = call->operands[0];
    switch (call->function) {
      case Function::abs:
      case Function::sign: {
        const int sign = sign_throughout(u);
        if (!cuts_.empty()) return call;
        Expression size = sign != 0 ? sign * u : sqrt(expand(u * conjugate(u)));
        if (call->function == Function::abs) return size;
        return sign != 0 ? Expression{sign} : u / size;
      }
      case Function::log: return sign_throughout(u) < 0 ? log(-u) + Expression::i() * Expression::pi() : call;
      case Function::tan: never_vanishes(cos(u)); return call;
      case Function::gamma:
        if (sign_throughout(u) < 0) never_vanishes(sin(Expression::pi() * u));
        return call;
      case Function::asin:
      case Function::acos:
      case Function::acosh:
      case Function::atanh: return resolved_inverse(call);
      default: return call;
    }
  }

  /// The functions with branch points at -1 and 1 take on their cuts the values that Arb gives them.
  Expression resolved_inverse(const Expression& call) {
    const Expression& u = call->operands[0];
    const int against_upper = sign_throughout(u - 1);
    const int against_lower = sign_throughout(u + 1);
    if (against_upper == 0 || against_lower == 0) return call;
    const int side = (against_upper + against_lower) / 2;
    const Expression i = Expression::i();
    const Expression pi = Expression::pi();
    if (call->function == Function::acosh) {
      if (side == 0) return i * acos(u);
      return side > 0 ? call : acosh(-u) + i * pi;
    }
    if (side == 0) return call;
    if (call->function == Function::atanh) return atanh(1 / u) - side * i * pi / 2;
    const Expression arcsine = side * (pi / 2 - i * acosh(side * u));
    return call->function == Function::asin ? arcsine : pi / 2 - arcsine;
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
