#include "expression/algebra.hpp"

#include <algorithm>
#include <oscquad/errors.hpp>

#include "ball/refusal.hpp"
#include "expression/constant.hpp"
#include "expression/stated.hpp"
#include "expression/walk.hpp"
#include "functions/derivatives.hpp"

namespace oscquad::detail {
namespace {

/// The most terms that multiplying out one product may give.
constexpr std::size_t max_expanded_terms = 1024;
constexpr long max_expanded_power = 32;

std::optional<Expression> multiplied_out(const std::vector<Expression>& factors) {
  Expression result = 1;
  for (const Expression& factor : factors) {
    const std::vector<Expression> left = terms_of(result);
    const std::vector<Expression> right = terms_of(factor);
    if (left.size() * right.size() > max_expanded_terms) return std::nullopt;
    DeadlineScope::check();
    std::vector<Expression> terms;
    for (const Expression& a : left) {
      for (const Expression& b : right) terms.push_back(a * b);
    }
    result = sum(terms);
  }
  return result;
}

Expression expand_top(const Expression& e) {
  if (e->kind == Kind::product) return multiplied_out(e->operands).value_or(e);
  if (e->kind != Kind::power || e->operands[0]->kind != Kind::sum) return e;
  const long n = small_integer(e->operands[1]).value_or(0);
  if (n < 2 || n > max_expanded_power) return e;
  return multiplied_out(std::vector(static_cast<std::size_t>(n), e->operands[0])).value_or(e);
}

Expression outer_derivative(const Expression& call) {
  const Function& function = *call->function;
  if (!function.derivative.empty()) return stated(function.derivative, call);
  if (const Function* record = derivative_record(function)) return canonical_call(*record, call->operands);
  throw InputError{"the derivative of " + name_of(function) + " is unknown"};
}

/// What a record leaves unknown may be of any kind.
bool may_have(facts::Cuts::Kind kind, const Expression& e) {
  return e->kind == Kind::function &&
         (e->function->cuts.kind == kind || e->function->cuts.kind == facts::Cuts::Kind::unknown);
}

Expression product_rule(const std::vector<Expression>& factors, const std::vector<Expression>& slopes) {
  std::vector<Expression> terms;
  for (std::size_t k = 0; k < factors.size(); ++k) {
    if (is_literal_zero(slopes[k])) continue;
    std::vector<Expression> term = factors;
    term[k] = slopes[k];
    terms.push_back(product(term));
  }
  return sum(terms);
}

/// What is known of the complex arguments that hold x.
enum class CutArguments : bool { anywhere, off_the_cuts };

Expression reflected(const Expression& e, CutArguments known) {
  return walk<Expression>(e, [known](const Expression& part, const auto& recurse) {
    if (part->kind == Kind::imaginary_unit) return -part;
    if (has_real_constants(part)) return part;
    const bool is_cut = has_branch_cut(part);
    const bool misses_cut =
        part->has_x && is_cut && (has_real_constants(part->operands[0]) || known == CutArguments::off_the_cuts);
    const bool is_mirrored = part->kind == Kind::function && !part->function->mirror.empty();
    if ((is_cut && !misses_cut) || has_kink(part) || !(keeps_real(part) || is_mirrored)) {
      if (!part->has_x) return make_node(Kind::function, {part}, find_record("conj"));
      throw InputError{"the conjugate of " + abridged(part) + " is not supported"};
    }
    return is_mirrored ? canonical_call(*find_record(part->function->mirror), map_operands(part, recurse))
                       : rebuilt_with(part, recurse);
  });
}

}  // namespace

bool has_branch_cut(const Expression& e) {
  return e->kind == Kind::power ? !is_integer(e->operands[1]) : may_have(facts::Cuts::Kind::branch_cuts, e);
}

bool has_kink(const Expression& e) { return may_have(facts::Cuts::Kind::kinks, e); }

bool keeps_real(const Expression& e) {
  return e->kind != Kind::function || e->function->real != facts::Realness::unknown;
}

bool may_cross_a_cut(const Expression& e) { return has_branch_cut(e) && !has_real_constants(e->operands[0]); }

bool any_part(const Expression& e, const std::function<bool(const Expression&)>& test) {
  return walk<bool>(e, [&](const Expression& part, const auto& recurse) {
    return part->has_x && (test(part) || std::ranges::any_of(part->operands, recurse));
  });
}

Expression transform(const Expression& e, const std::function<Expression(const Expression&)>& change) {
  return walk<Expression>(e, [&](const Expression& part, const auto& recurse) {
    return part->has_x ? change(rebuilt_with(part, recurse)) : part;
  });
}

Expression substitute(const Expression& e, const Expression& value) {
  return walk<Expression>(e, [&](const Expression& part, const auto& recurse) {
    if (!part->has_x) return part;
    return part->kind == Kind::variable ? value : rebuilt_with(part, recurse);
  });
}

Expression expand(const Expression& e) {
  return walk<Expression>(e, [](const Expression& part, const auto& recurse) {
    return part->kind == Kind::root ? part : expand_top(rebuilt_with(part, recurse));
  });
}

Expression derivative(const Expression& e) {
  return walk<Expression>(e, [](const Expression& part, const auto& recurse) -> Expression {
    if (!part->has_x) return 0;
    const std::vector<Expression>& operands = part->operands;
    switch (part->kind) {
      case Kind::sum: return sum(map_operands(part, recurse));
      case Kind::product: return product_rule(operands, map_operands(part, recurse));
      case Kind::power: return product({operands[1], power(operands[0], operands[1] - 1), recurse(operands[0])});
      case Kind::function: return outer_derivative(part) * recurse(operands[0]);
      default: return 1;
    }
  });
}

std::pair<Expression, Expression> split_constant(const Expression& e) {
  std::vector<Expression> constants;
  std::vector<Expression> varying;
  for (const Expression& factor : factors_of(e)) (factor->has_x ? varying : constants).push_back(factor);
  return {product(constants), product(varying)};
}

std::optional<long> polynomial_degree(const Expression& e) {
  using Degree = std::optional<long>;
  return walk<Degree>(e, [](const Expression& part, const auto& recurse) -> Degree {
    constexpr long max_degree = 1L << 30;  // A product of two degrees fits a long.
    if (!part->has_x) return 0;
    if (part->kind == Kind::variable) return 1;
    if (part->kind == Kind::function) return std::nullopt;
    long total = 0;
    for (const Expression& operand : part->operands) {
      const Degree degree = recurse(operand);
      if (!degree) return std::nullopt;
      total = part->kind == Kind::product ? total + *degree : std::max(total, *degree);
    }
    if (part->kind == Kind::power) total *= small_integer(part->operands[1]).value_or(-1);
    return total > 0 && total <= max_degree ? Degree{total} : std::nullopt;
  });
}

bool has_real_constants(const Expression& e) {
  return walk<bool>(e, [](const Expression& part, const auto& recurse) {
    if (part->has_x) return keeps_real(part) && std::ranges::all_of(part->operands, recurse);
    return is_number(part) || enclose_accurately(part, Ball::default_bits).is_real();
  });
}

Expression conjugate(const Expression& e) { return reflected(e, CutArguments::anywhere); }

Expression conjugate_off_the_cuts(const Expression& e) { return reflected(e, CutArguments::off_the_cuts); }

std::optional<Expression> imaginary_part(const Expression& e) {
  if (has_real_constants(e)) return 0;
  try {
    return expand((e - conjugate(e)) / (2 * Expression::i()));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool is_real_valued(const Expression& e) { return is_literal_zero(imaginary_part(e).value_or(1)); }

bool is_real_where_holomorphic(const Expression& e) {
  if (is_real_valued(e)) return true;
  try {
    return any_part(e, may_cross_a_cut) && is_literal_zero(expand(e - conjugate_off_the_cuts(e)));
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace oscquad::detail
