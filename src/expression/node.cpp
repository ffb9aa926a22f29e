#include "expression/node.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <oscquad/errors.hpp>
#include <oscquad/problem.hpp>
#include <set>
#include <utility>

namespace oscquad {
namespace detail {
namespace {

/// Keeps every recursive walk within the stack. Text within the parser's limit stays well below it.
constexpr int max_expression_depth = 1500;

std::size_t mix(std::size_t seed, std::size_t value) {
  const std::size_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15UL;
  return mixed ^ (mixed >> 29U);
}

Expression leaf(Kind kind, Rational value = 0) {
  auto node = std::make_shared<Node>();
  node->kind = kind;
  node->has_x = kind == Kind::variable;
  node->hash = mix(static_cast<std::size_t>(kind) + 1, value.hash());
  node->number = std::move(value);
  return Expression{std::shared_ptr<const Node>{std::move(node)}};
}

template <class T>
int three_way(const T& a, const T& b) {
  return static_cast<int>(b < a) - static_cast<int>(a < b);
}

/// Remembers the parts that it found equal. Without that, two copies of a formula that reuses its parts would take
/// exponential time.
class Comparison {
 public:
  int operator()(const Expression& a, const Expression& b) {
    const NodePair pair{a.operator->(), b.operator->()};
    if (pair.first == pair.second) return 0;
    if (a->kind != b->kind) return three_way(a->kind, b->kind);
    if (a->operands.empty()) return three_way(a->number, b->number);
    if (a->function != b->function) return three_way(a->function->rank, b->function->rank);
    if (a->hash != b->hash) return three_way(a->hash, b->hash);
    if (a->operands.size() != b->operands.size()) return three_way(a->operands.size(), b->operands.size());
    if (equal_.contains(pair)) return 0;
    for (std::size_t k = 0; k < a->operands.size(); ++k) {
      if (const int order = (*this)(a->operands[k], b->operands[k]); order != 0) return order;
    }
    if (++matches_ > matches_without_memory) equal_.insert(pair);
    return 0;
  }

 private:
  using NodePair = std::pair<const Node*, const Node*>;
  /// Small formulas, the usual case, allocate nothing.
  static constexpr long matches_without_memory = 64;

  long matches_ = 0;
  std::set<NodePair> equal_;
};

}  // namespace

Expression make_node(Kind kind, std::vector<Expression> operands, const Function* function) {
  auto node = std::make_shared<Node>();
  node->kind = kind;
  node->function = function;
  node->hash = mix(static_cast<std::size_t>(kind) << 8U, function != nullptr ? function->rank : 0);
  for (const Expression& operand : operands) {
    if (operand->kind == Kind::infinity) throw InputError{"inf can only stand alone, as a limit of integration"};
    node->has_x = node->has_x || (operand->has_x && kind != Kind::root);
    node->depth = std::max(node->depth, operand->depth + 1);
    node->hash = mix(node->hash, operand->hash);
  }
  if (node->depth > max_expression_depth) throw InputError{"the expression is nested too deeply"};
  node->operands = std::move(operands);
  return Expression{std::shared_ptr<const Node>{std::move(node)}};
}

Expression number(Rational value) {
  static const std::array<Expression, 4> common{leaf(Kind::number, -1), leaf(Kind::number, 0), leaf(Kind::number, 1),
                                                leaf(Kind::number, 2)};
  if (const auto n = value.small_integer(); n && *n >= -1 && *n <= 2) return common[static_cast<std::size_t>(*n + 1)];
  return leaf(Kind::number, std::move(value));
}

Expression missing_kappa() {
  static const Expression shared = leaf(Kind::number);
  return shared;
}

Expression signed_infinity(int sign) { return leaf(Kind::infinity, sign); }

Expression placeholder(long index) { return leaf(Kind::variable, index); }

int compare(const Expression& a, const Expression& b) { return Comparison{}(a, b); }

Scaled split_coefficient(const Expression& e) {
  if (is_number(e)) return {e->number, 1};
  if (e->kind != Kind::product || !is_number(e->operands[0])) return {1, e};
  if (e->operands.size() == 2) return {e->operands[0]->number, e->operands[1]};
  return {e->operands[0]->number, make_node(Kind::product, {e->operands.begin() + 1, e->operands.end()})};
}

std::vector<Expression> terms_of(const Expression& e) { return e->kind == Kind::sum ? e->operands : std::vector{e}; }

std::vector<Expression> factors_of(const Expression& e) {
  return e->kind == Kind::product ? e->operands : std::vector{e};
}

std::string name_of(const Function& function) {
  return std::string{function.part_of.empty() ? function.name : function.part_of};
}

}  // namespace detail

Expression::Expression() : Expression{detail::number(0)} {}

Expression Expression::x() {
  static const Expression shared = detail::leaf(detail::Kind::variable);
  return shared;
}

Expression Expression::pi() {
  static const Expression shared = detail::leaf(detail::Kind::pi);
  return shared;
}

Expression Expression::i() {
  static const Expression shared = detail::leaf(detail::Kind::imaginary_unit);
  return shared;
}

Expression Expression::infinity() { return detail::signed_infinity(1); }

Expression Expression::from_signed(long value) { return detail::number(value); }

Expression Expression::from_unsigned(unsigned long value) {
  return detail::number(detail::Rational{static_cast<long>(value / 2)} * 2 + static_cast<long>(value % 2));
}

Expression Expression::from_floating(long double value) {
  if (std::isnan(value)) throw InputError{"NaN is not a number that an expression can hold"};
  if (std::isinf(value)) return detail::signed_infinity(value > 0 ? 1 : -1);
  Ball exact;
  mpfr_t wide;
  mpfr_init2(wide, std::numeric_limits<long double>::digits);
  mpfr_set_ld(wide, value, MPFR_RNDN);
  arf_set_mpfr(arb_midref(exact.raw()), wide);
  mpfr_clear(wide);
  return detail::number(detail::Rational::from_midpoint(exact));
}

}  // namespace oscquad
