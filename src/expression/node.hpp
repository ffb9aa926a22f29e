#pragma once
// What an expression is made of, and the constructors that keep it in canonical form.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <oscquad/expression.hpp>
#include <string>
#include <unordered_map>
#include <vector>

#include "ball/rational.hpp"
#include "functions/function.hpp"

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
  /// Operands: the argument, then the function's parameters.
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
  /// The function that needs a real argument.
  const Function* of = nullptr;
};

struct Node {
  Kind kind = Kind::number;
  bool has_x = false;
  int depth = 0;
  std::size_t hash = 0;
  /// Null but in a call.
  const Function* function = nullptr;
  Rational number;
  std::vector<Expression> operands;
  /// Null if there are none. They are no part of the structure: see conditions.cpp.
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
[[nodiscard]] Expression make_node(Kind kind, std::vector<Expression> operands, const Function* function = nullptr);

[[nodiscard]] Expression number(Rational value);
[[nodiscard]] Expression sum(const std::vector<Expression>& terms);
[[nodiscard]] Expression product(const std::vector<Expression>& factors);
[[nodiscard]] Expression canonical_power(const Expression& base, const Expression& exponent);
[[nodiscard]] Expression canonical_call(const Function& function, const std::vector<Expression>& operands);
/// A node like `model` with other operands.
[[nodiscard]] Expression rebuild(const Expression& model, const std::vector<Expression>& operands);

[[nodiscard]] inline bool is_number(const Expression& e) { return e->kind == Kind::number; }
[[nodiscard]] inline bool is_literal_zero(const Expression& e) { return is_number(e) && e->number.is_zero(); }
[[nodiscard]] inline bool is_literal_one(const Expression& e) { return is_number(e) && e->number.is_one(); }
[[nodiscard]] inline bool is_integer(const Expression& e) { return is_number(e) && e->number.is_integer(); }
[[nodiscard]] inline std::optional<long> small_integer(const Expression& e) {
  return is_number(e) ? e->number.small_integer() : std::nullopt;
}
/// +1 for inf, -1 for -inf, 0 for anything else. An infinity node keeps its sign in `number`.
[[nodiscard]] inline int infinite_sign(const Expression& e) { return e->kind == Kind::infinity ? e->number.sign() : 0; }
[[nodiscard]] Expression signed_infinity(int sign);
/// Stands for an operand in a formula of a record. No other expression holds one.
[[nodiscard]] Expression placeholder(long index);

/// The functions that are known by name. The algebra is built on exp and log, and writes the algebraic numbers
/// sin(q·pi) with sin. Expansions carry the singularities of exp, log and abs, and conj is undone by reflection.
[[nodiscard]] inline bool is_exp(const Expression& e) { return e->function != nullptr && e->function->name == "exp"; }
[[nodiscard]] inline bool is_log(const Expression& e) { return e->function != nullptr && e->function->name == "log"; }
[[nodiscard]] inline bool is_sin(const Expression& e) { return e->function != nullptr && e->function->name == "sin"; }
[[nodiscard]] inline bool is_abs(const Expression& e) { return e->function != nullptr && e->function->name == "abs"; }
[[nodiscard]] inline bool is_conj(const Expression& e) { return e->function != nullptr && e->function->name == "conj"; }

/// e = coefficient · rest, where rest has no numeric factor.
struct Scaled {
  Rational coefficient;
  Expression rest;
};
[[nodiscard]] Scaled split_coefficient(const Expression& e);
/// The operands of a sum or product, or else the expression alone.
[[nodiscard]] std::vector<Expression> terms_of(const Expression& e);
[[nodiscard]] std::vector<Expression> factors_of(const Expression& e);

/// The name that messages show.
[[nodiscard]] std::string name_of(const Function& function);

// Simplifying u/u to 1 must not hide that u may vanish. So what the public operations of Expression build remembers
// the conditions under which it has a value. The canonical constructors above do not.

/// `result`, with the conditions of all that it was built from.
[[nodiscard]] Expression inheriting(const Expression& result, const std::vector<Expression>& sources);

/// The function of the arguments, which are as many as its record has, and in that order.
[[nodiscard]] Expression call_of(const Function& function, std::vector<Expression> arguments);
/// The same for a user's call, whose orders must be within their limits. A record's formulas may pass those.
[[nodiscard]] Expression checked_call(const Function& function, std::vector<Expression> arguments);

}  // namespace oscquad::detail
