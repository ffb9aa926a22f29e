#pragma once
// The names of the expression language, and advice on names that are not among them.

#include <optional>
#include <oscquad/expression.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace oscquad::detail {

struct Function;

/// Null if the language has no such function.
[[nodiscard]] const Function* find_function(std::string_view name);
/// As shown in messages, such as "bessel_j(nu, x)".
[[nodiscard]] std::string usage_of(std::string_view name, const Function& function);
/// SymPy's name and ours, for each record that has both. SymPy's Min and Max take any number of arguments.
[[nodiscard]] std::vector<std::pair<std::string_view, std::string_view>> sympy_names();
/// x, pi, e, i or inf.
[[nodiscard]] std::optional<Expression> find_value(std::string_view name);

[[nodiscard]] std::string advice_on_function(std::string_view unknown);
[[nodiscard]] std::string advice_on_parameter(std::string_view name);
[[nodiscard]] std::string advice_on_value(std::string_view unknown, const Expression::Parameters& parameters);

/// One letter added, dropped or changed, or two neighbours swapped.
[[nodiscard]] bool one_slip_apart(std::string_view a, std::string_view b);

}  // namespace oscquad::detail
