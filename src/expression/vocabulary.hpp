#pragma once
// The names of the expression language, and advice on names that are not among them.

#include <cstddef>
#include <optional>
#include <oscquad/expression.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace oscquad::detail {

struct NamedFunction {
  std::string_view name;
  /// As shown in messages, such as "nu, x".
  std::string_view signature;
  std::size_t arity = 1;
  Expression (*build)(const std::vector<Expression>& arguments) = nullptr;
};

/// Null if there is no such function.
[[nodiscard]] const NamedFunction* find_function(std::string_view name);
/// x, pi, e, i or inf.
[[nodiscard]] std::optional<Expression> find_value(std::string_view name);

[[nodiscard]] std::string advice_on_function(std::string_view unknown);
[[nodiscard]] std::string advice_on_value(std::string_view unknown, const Expression::Parameters& parameters);

/// One letter added, dropped or changed, or two neighbours swapped.
[[nodiscard]] bool one_slip_apart(std::string_view a, std::string_view b);

}  // namespace oscquad::detail
