#include "expression/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace oscquad::detail {
namespace {

using Arguments = std::vector<Expression>;
using Alias = std::pair<std::string_view, std::string_view>;

template <Function Which>
constexpr NamedFunction unary(std::string_view name) {
  return {name, "x", 1, [](const Arguments& a) { return detail::apply(Which, a[0]); }};
}

constexpr std::array functions{
    unary<Function::exp>("exp"),
    unary<Function::log>("log"),
    unary<Function::log>("ln"),
    NamedFunction{"sqrt", "x", 1, [](const Arguments& a) { return sqrt(a[0]); }},
    unary<Function::sin>("sin"),
    unary<Function::cos>("cos"),
    unary<Function::tan>("tan"),
    unary<Function::sinh>("sinh"),
    unary<Function::cosh>("cosh"),
    unary<Function::tanh>("tanh"),
    unary<Function::sech>("sech"),
    unary<Function::asin>("asin"),
    unary<Function::acos>("acos"),
    unary<Function::atan>("atan"),
    unary<Function::asinh>("asinh"),
    unary<Function::acosh>("acosh"),
    unary<Function::atanh>("atanh"),
    unary<Function::abs>("abs"),
    unary<Function::sign>("sign"),
    NamedFunction{"min", "a, b", 2, [](const Arguments& a) { return min(a[0], a[1]); }},
    NamedFunction{"max", "a, b", 2, [](const Arguments& a) { return max(a[0], a[1]); }},
    unary<Function::sinc>("sinc"),
    unary<Function::erf>("erf"),
    unary<Function::erfc>("erfc"),
    unary<Function::gamma>("gamma"),
    unary<Function::airy_ai>("airy_ai"),
    NamedFunction{"bessel_j", "nu, x", 2, [](const Arguments& a) { return bessel_j(a[0], a[1]); }},
};

// What other systems call things. The nearest spelling would mislead here: cot is not a slip for cos.
constexpr auto function_aliases = std::to_array<Alias>({
    {"arcsin", "asin"},        {"arccos", "acos"},
    {"arctan", "atan"},        {"arcsinh", "asinh"},
    {"arccosh", "acosh"},      {"arctanh", "atanh"},
    {"sgn", "sign"},           {"ai", "airy_ai"},
    {"airy", "airy_ai"},       {"jv", "bessel_j"},
    {"j0", "bessel_j(0, x)"},  {"j1", "bessel_j(1, x)"},
    {"cot", "cos(x)/sin(x)"},  {"sec", "1/cos(x)"},
    {"csc", "1/sin(x)"},       {"coth", "1/tanh(x)"},
    {"csch", "1/sinh(x)"},     {"log10", "log(x)/log(10)"},
    {"log2", "log(x)/log(2)"}, {"log1p", "log(1+x)"},
    {"expm1", "exp(x)-1"},     {"pow", "a^b"},
    {"cbrt", "x^(1/3)"},       {"erfi", "-i*erf(i*x)"},
});
constexpr auto value_aliases = std::to_array<Alias>(
    {{"j", "i"}, {"infinity", "inf"}, {"infty", "inf"}, {"oo", "inf"}, {"t", "x"}, {"y", "x"}, {"z", "x"}});

std::string lower_case(std::string_view text) {
  std::string result{text};
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

/// The function that `name` most likely stands for, or nothing.
std::string_view likely_function(const std::string& name) {
  if (const NamedFunction* function = find_function(name)) return function->name;
  for (const auto& [alias, meant] : function_aliases) {
    if (name == alias) return meant;
  }
  for (const NamedFunction& function : functions) {
    if (one_slip_apart(name, function.name)) return function.name;
  }
  return {};
}

std::string likely_value(std::string_view unknown, const Expression::Parameters& parameters) {
  std::string name = lower_case(unknown);
  if (find_value(name)) return name;
  for (const auto& [alias, meant] : value_aliases) {
    if (name == alias) return std::string{meant};
  }
  for (const auto& [known, value] : parameters) {
    if (name == lower_case(known) || (known.size() > 2 && one_slip_apart(unknown, known))) return known;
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

const NamedFunction* find_function(std::string_view name) {
  for (const NamedFunction& function : functions) {
    if (function.name == name) return &function;
  }
  return nullptr;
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
  const std::string_view meant = likely_function(lower_case(unknown));
  if (!meant.empty()) return "did you mean " + std::string{meant} + "?";
  std::string advice = "the functions are";
  for (const NamedFunction& function : functions) advice.append(" ").append(function.name);
  return advice;
}

std::string advice_on_value(std::string_view unknown, const Expression::Parameters& parameters) {
  if (lower_case(unknown) == "nan") return "a value must be a finite number";
  constexpr std::size_t longest_echo = 40;
  const std::string definition =
      "define it with --param " + std::string{unknown.size() <= longest_echo ? unknown : "NAME"} + "=...";
  if (unknown == "k" || unknown == "kappa" || unknown == "omega") {
    return "a given kappa adds the factor exp(i*kappa*g(x)), and has no name. For a constant in a formula, " +
           definition;
  }
  const std::string meant = likely_value(unknown, parameters);
  return meant.empty() ? definition : "did you mean " + meant + "? If not, " + definition;
}

}  // namespace oscquad::detail
