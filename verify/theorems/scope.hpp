#pragma once
// The formulas of claims: the expression language without x, and with sums, ceilings and the functions of a problem.

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "theorems/subject.hpp"

namespace oscquad::detail {

/// The parts between the separators that stand outside all brackets, without their spaces.
[[nodiscard]] std::vector<std::string> split_outside_brackets(std::string_view text, char separator);
[[nodiscard]] std::string without_margins(std::string_view text);

/// Whether no + or - between two terms stands outside all brackets.
[[nodiscard]] bool is_product(std::string_view formula);

/// "left sign right", where the sign is <, <= or =.
struct Inequality {
  std::string left;
  std::string sign;
  std::string right;
};

/// The links of a chain such as "0 < a <= 1". One with > or >= is turned round. Throws InputError if there is none.
[[nodiscard]] std::vector<Inequality> comparisons_in(std::string_view text);

/// Whether the language of claims gives this name a meaning of its own.
[[nodiscard]] bool is_reserved(const std::string& name);

/// The names that formulas may use at one point. The subject and the deadline must outlive it. One thread at a time.
class Scope {
 public:
  /// Each definition is "name = formula", and is evaluated when it is first used. So are alpha, K and lambda. The
  /// subject gives r, sigma, delta, g1 and the default mu. Without one, formulas are only checked, not evaluated.
  Scope(Expression::Parameters variables, const std::vector<std::string>& definitions, const Subject* subject,
        const Deadline& deadline);

  /// An exact constant. Throws InputError if the formula is malformed or has no value.
  [[nodiscard]] Expression operator[](std::string_view formula) const;
  /// Throws InputError unless it is an integer.
  [[nodiscard]] int integer(std::string_view formula) const;
  /// Throws Refusal if it cannot be decided.
  [[nodiscard]] bool holds(std::string_view condition) const;

  /// These two know the variables and the definitions that were given.
  [[nodiscard]] Expression::Parameters named_values() const;
  [[nodiscard]] bool has(const std::string& name) const {
    return variables_.contains(name) || definitions_.contains(name);
  }
  /// Whether the formula or condition needs the name, itself or through a definition.
  [[nodiscard]] bool uses(std::string_view text, std::string_view name) const;
  [[nodiscard]] Scope with(const std::string& name, const Expression& value) const;

 private:
  [[nodiscard]] std::optional<Expression> value_of(std::string name) const;
  [[nodiscard]] Expression call(std::string_view name, const std::vector<std::string>& arguments) const;
  [[nodiscard]] Expression sum_over(const std::vector<std::string>& arguments) const;

  Expression::Parameters variables_;
  std::map<std::string, std::string, std::less<>> definitions_;
  const Subject* subject_;
  const Deadline* deadline_;
  mutable Expression::Parameters defined_;
};

}  // namespace oscquad::detail
