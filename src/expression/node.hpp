#pragma once
// What an expression is made of, and the constructors that keep it in canonical form.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <oscquad/expression.hpp>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ball/rational.hpp"

namespace oscquad::detail {

enum class Kind : std::uint8_t {
  number,
  imaginary_unit,
  pi,
  infinity,
  variable,
  /// Operands: a real formula in x, and the ends of an interval in which it has one zero, a simple one.
  /// The node is that zero, so it is a constant.
  root,
  /// Operands: base, exponent. The principal value.
  power,
  /// Operands: the argument, then a constant order if the function has one.
  function,
  /// Operands: two or more factors in canonical order, a number first if there is one.
  product,
  /// Operands: two or more terms in canonical order, a number first if there is one.
  sum,
};

/// What a part of a formula, as it was written, must meet at all but isolated points of a range.
struct DomainCondition {
  enum class Need : std::uint8_t { finite, real };
  Need need;
  Expression part;
};

struct Node {
  Kind kind = Kind::number;
  Function function = Function::exp;
  bool has_x = false;
  int depth = 0;
  std::size_t hash = 0;
  Rational number;
  std::vector<Expression> operands;
  /// Null if there are none. They are no part of the structure: see conditions.hpp.
  std::shared_ptr<const std::vector<DomainCondition>> conditions;
};

/// A total order on the structure of expressions. It says nothing of their values.
[[nodiscard]] int compare(const Expression& a, const Expression& b);
[[nodiscard]] inline bool same(const Expression& a, const Expression& b) { return compare(a, b) == 0; }

struct StructureHash {
  std::size_t operator()(const Expression& e) const { return e->hash; }
};
struct StructureEqual {
  bool operator()(const Expression& a, const Expression& b) const { return same(a, b); }
};
template <class Value>
using ExpressionMap = std::unordered_map<Expression, Value, StructureHash, StructureEqual>;

/// Builds a node as given. All other code goes through the canonical constructors below.
[[nodiscard]] Expression make_node(Kind kind, std::vector<Expression> operands, Function function = Function::exp);

[[nodiscard]] Expression number(Rational value);
[[nodiscard]] Expression sum(const std::vector<Expression>& terms);
[[nodiscard]] Expression product(const std::vector<Expression>& factors);
[[nodiscard]] Expression canonical_power(const Expression& base, const Expression& exponent);
[[nodiscard]] Expression canonical_call(Function function, const Expression& argument);
[[nodiscard]] Expression bessel_entire(const Expression& order, const Expression& argument);
/// A node like `model` with other operands.
[[nodiscard]] Expression rebuild(const Expression& model, const std::vector<Expression>& operands);

[[nodiscard]] inline bool is_number(const Expression& e) { return e->kind == Kind::number; }
[[nodiscard]] inline bool is_literal_zero(const Expression& e) { return is_number(e) && e->number.is_zero(); }
[[nodiscard]] inline bool is_literal_one(const Expression& e) { return is_number(e) && e->number.is_one(); }
[[nodiscard]] inline bool is_integer(const Expression& e) { return is_number(e) && e->number.is_integer(); }
[[nodiscard]] inline bool is_call(const Expression& e, Function function) {
  return e->kind == Kind::function && e->function == function;
}
[[nodiscard]] inline std::optional<long> small_integer(const Expression& e) {
  return is_number(e) ? e->number.small_integer() : std::nullopt;
}
/// +1 for inf, -1 for -inf, 0 for anything else. An infinity node keeps its sign in `number`.
[[nodiscard]] inline int infinite_sign(const Expression& e) { return e->kind == Kind::infinity ? e->number.sign() : 0; }
[[nodiscard]] Expression signed_infinity(int sign);

/// e = coefficient · rest, where rest has no numeric factor.
struct Scaled {
  Rational coefficient;
  Expression rest;
};
[[nodiscard]] Scaled split_coefficient(const Expression& e);
/// The operands of a sum or product, or else the expression alone.
[[nodiscard]] std::vector<Expression> terms_of(const Expression& e);
[[nodiscard]] std::vector<Expression> factors_of(const Expression& e);

[[nodiscard]] std::string_view name(Function function);

}  // namespace oscquad::detail
