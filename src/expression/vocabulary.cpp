#include "expression/vocabulary.hpp"

#include <algorithm>
#include <array>

#include "ball/labels.hpp"
#include "functions/function.hpp"

namespace oscquad::detail {
namespace {

using Alias = std::pair<std::string_view, std::string_view>;

// Functions that other systems have. The nearest spelling would mislead here: cot is not a slip for cos.
constexpr auto function_aliases = std::to_array<Alias>({
    {"j0", "bessel_j(0, x)"},
    {"j1", "bessel_j(1, x)"},
    {"cot", "cos(x)/sin(x)"},
    {"sec", "1/cos(x)"},
    {"csc", "1/sin(x)"},
    {"coth", "1/tanh(x)"},
    {"csch", "1/sinh(x)"},
    {"log10", "log(x)/log(10)"},
    {"log2", "log(x)/log(2)"},
    {"log1p", "log(1+x)"},
    {"expm1", "exp(x)-1"},
    {"pow", "a^b"},
    {"cbrt", "x^(1/3)"},
    {"erfi", "-i*erf(i*x)"},
});
constexpr auto value_aliases = std::to_array<Alias>(
    {{"j", "i"}, {"infinity", "inf"}, {"infty", "inf"}, {"oo", "inf"}, {"t", "x"}, {"y", "x"}, {"z", "x"}});

bool is_in_language(const Function& function) { return function.reduced_form_of.empty(); }

std::vector<std::string_view> function_names() {
  std::vector<std::string_view> names;
  for (const Function& function : function_table()) {
    if (!is_in_language(function)) continue;
    names.push_back(function.name);
    names.insert(names.end(), function.other_names.begin(), function.other_names.end());
  }
  return names;
}

/// The function that `name` most likely stands for, or nothing.
std::string_view likely_function(std::string_view name) {
  if (find_function(name) != nullptr) return name;
  for (const Function& function : function_table()) {
    if (std::ranges::count(function.foreign_names, name) > 0) return function.name;
  }
  for (const auto& [alias, meant] : function_aliases) {
    if (name == alias) return meant;
  }
  for (const std::string_view known : function_names()) {
    if (one_slip_apart(name, known)) return known;
  }
  return {};
}

std::string likely_value(std::string_view unknown, const Expression::Parameters& parameters) {
  std::string name = lowered(unknown);
  if (find_value(name)) return name;
  for (const auto& [alias, meant] : value_aliases) {
    if (name == alias) return std::string{meant};
  }
  for (const auto& [known, value] : parameters) {
    if (name == lowered(known) || (known.size() > 2 && one_slip_apart(unknown, known))) return known;
  }
  if (!name.ends_with('x')) return {};
  const std::string stem{unknown.substr(0, unknown.size() - 1)};
  if (find_function(stem) != nullptr) return stem + "(x)";
  return find_value(stem) || parameters.contains(stem) ? stem + "*x" : "";
}

}  // namespace

bool one_slip_apart(std::string_view a, std::string_view b) {
  const auto shared = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  a.remove_prefix(shared);
  b.remove_prefix(shared);
  if (a.empty() || b.empty()) return a.size() + b.size() <= 1;
  if (a.substr(1) == b || a == b.substr(1) || a.substr(1) == b.substr(1)) return true;
  return a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0] && a.substr(2) == b.substr(2);
}

const Function* find_function(std::string_view name) {
  const Function* function = find_record(name);
  return function != nullptr && is_in_language(*function) ? function : nullptr;
}

std::string usage_of(std::string_view name, const Function& function) {
  std::string usage = std::string{name} + "(";
  for (const facts::Argument& argument : function.arguments) usage.append(argument.name).append(", ");
  return usage.replace(usage.size() - 2, 2, ")");
}

std::vector<std::pair<std::string_view, std::string_view>> sympy_names() {
  std::vector<Alias> names;
  for (const Function& function : function_table()) {
    if (!function.sympy_name.empty()) names.emplace_back(function.sympy_name, function.name);
  }
  return names;
}

std::optional<Expression> find_value(std::string_view name) {
  if (name == "x") return Expression::x();
  if (name == "pi") return Expression::pi();
  if (name == "e") return exp(Expression{1});
  if (name == "i") return Expression::i();
  if (name == "inf") return Expression::infinity();
  return std::nullopt;
}

std::string advice_on_function(std::string_view unknown) {
  const std::string name = lowered(unknown);
  const std::string_view meant = likely_function(name);
  if (!meant.empty()) return "did you mean " + std::string{meant} + "?";
  std::string advice = "the functions are";
  for (const std::string_view known : function_names()) advice.append(" ").append(known);
  return advice;
}

std::string advice_on_value(std::string_view unknown, const Expression::Parameters& parameters) {
  if (lowered(unknown) == "nan") return "a value must be a finite number";
  constexpr std::size_t longest_echo = 40;
  const std::string definition =
      "define it in `parameters`, as " + std::string{unknown.size() <= longest_echo ? unknown : "NAME"} + "=...";
  if (unknown == "k" || unknown == "kappa" || unknown == "omega") {
    return "a given kappa adds the factor exp(i*kappa*g(x)), and has no name. For a constant in a formula, " +
           definition;
  }
  const std::string meant = likely_value(unknown, parameters);
  return meant.empty() ? definition : "did you mean " + meant + "? If not, " + definition;
}

}  // namespace oscquad::detail
