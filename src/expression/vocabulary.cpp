#include "expression/vocabulary.hpp"

#include <algorithm>
#include <array>

#include "ball/labels.hpp"
#include "functions/function.hpp"

namespace oscquad::detail {
namespace {

using Alias = std::pair<std::string_view, std::string_view>;

// Functions that other systems have, with their formula here if there is one. Their nearest spelling would mislead:
// acot is not a slip for cot. The names are in lower case, without underscores.
constexpr auto function_aliases = std::to_array<Alias>({
    {"j0", "bessel_j(0, x)"},
    {"j1", "bessel_j(1, x)"},
    {"y0", "bessel_y(0, x)"},
    {"y1", "bessel_y(1, x)"},
    {"i0", "bessel_i(0, x)"},
    {"i1", "bessel_i(1, x)"},
    {"k0", "bessel_k(0, x)"},
    {"k1", "bessel_k(1, x)"},
    {"jn", "bessel_j(n, x) or spherical_j(n, x)"},
    {"yn", "bessel_y(n, x) or spherical_y(n, x)"},
    {"besselh", "hankel_1 or hankel_2"},
    {"pow", "a^b"},
    {"exp2", "2^x"},
    {"exp10", "10^x"},
    {"e1", "expint(1, x)"},
    {"exp1", "expint(1, x)"},
    {"li", "ei(log(x))"},
    {"shi", "-i*si(i*x)"},
    {"chi", "(ei(x) - expint(1, x))/2"},
    {"erfcx", "exp(x^2)*erfc(x)"},
    {"dilog", "polylog(2, x) or polylog(2, 1 - x)"},
    {"acot", "atan(1/x)"},
    {"asec", "acos(1/x)"},
    {"acsc", "asin(1/x)"},
    {"acoth", "atanh(1/x)"},
    {"asech", "acosh(1/x)"},
    {"acsch", "asinh(1/x)"},
    {"rgamma", "1/gamma(x)"},
    {"factorial", "gamma(x + 1)"},
    {"beta", "gamma(a)*gamma(b)/gamma(a + b)"},
    {"eta", "(1 - 2^(1 - x))*zeta(x)"},
    {"arg", "atan2(im(x), re(x))"},
    {"gammainc", "gamma_lower or gamma_upper, which are not divided by gamma(s)"},
    {"gammaincc", "gamma_upper(s, x)/gamma(s)"},
    {"ellipk", "pi/2*hyp2f1(1/2, 1/2, 1, m)"},
    {"ellipe", "pi/2*hyp2f1(-1/2, 1/2, 1, m)"},
    {"chebyshevu", "(n + 1)*hyp2f1(-n, n + 2, 3/2, (1 - x)/2)"},
    {"hermitehe", "2^(-n/2)*hermite_h(n, x/sqrt(2))"},
    {"hyp1f2", ""},
    {"hyp2f0", ""},
    {"hyp2f2", ""},
    {"hyp3f1", ""},
    {"hyper", ""},
    {"trigamma", ""},
    {"polygamma", ""},
    {"legendreq", ""},
    {"struvel", ""},
    {"struvek", ""},
    {"struvem", ""},
    {"sphericali", ""},
    {"sphericalk", ""},
    {"sphericalh", ""},
    {"sphericalin", ""},
    {"sphericalkn", ""},
    {"airygi", ""},
    {"airyhi", ""},
    {"fresnelf", ""},
    {"fresnelg", ""},
    {"sinhc", ""},
});
constexpr auto value_aliases = std::to_array<Alias>(
    {{"j", "i"}, {"infinity", "inf"}, {"infty", "inf"}, {"oo", "inf"}, {"t", "x"}, {"y", "x"}, {"z", "x"}});

bool is_in_language(const Function& function) { return function.part_of.empty(); }

std::vector<std::string_view> function_names() {
  std::vector<std::string_view> names;
  for (const Function& function : function_table()) {
    if (!is_in_language(function)) continue;
    names.push_back(function.name);
    names.insert(names.end(), function.other_names.begin(), function.other_names.end());
  }
  return names;
}

std::string plain_name(std::string_view name) {
  std::string plain = lowered(name);
  std::erase(plain, '_');
  return plain;
}

/// What `unknown` most likely stands for, or nothing. Of several names that are one slip away, all are offered.
std::string likely_function(std::string_view unknown) {
  constexpr std::size_t shortest_slip = 3;  // Any two letters are one slip from some name.
  const std::string name = plain_name(unknown);
  const auto is_meant = [&](std::string_view known) { return plain_name(known) == name; };
  for (const auto& [alias, meant] : function_aliases) {
    if (name == alias) return std::string{meant};
  }
  for (const Function& function : function_table()) {
    const bool is_named = is_meant(function.name) || is_meant(function.sympy_name) ||
                          std::ranges::any_of(function.other_names, is_meant) ||
                          std::ranges::any_of(function.foreign_names, is_meant);
    if (is_named && is_in_language(function) && !name.empty()) return std::string{function.name};
  }
  if (name.starts_with("log") && name.size() > 3 && name.find_first_not_of("0123456789", 3) == std::string::npos) {
    return "log(x)/log(" + name.substr(3) + ")";
  }
  std::string undoubled = name;
  undoubled.erase(std::ranges::unique(undoubled).begin(), undoubled.end());
  if (find_function(undoubled) != nullptr) return undoubled;
  std::string choices;
  for (const std::string_view known : function_names()) {
    if (std::min(name.size(), known.size()) < shortest_slip || !one_slip_apart(name, plain_name(known))) continue;
    choices.append(choices.empty() ? "" : " or ").append(known);
  }
  return choices;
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
  const std::string meant = likely_function(unknown);
  if (!meant.empty()) return "did you mean " + meant + "?";
  std::string advice = "the functions are";
  for (const std::string_view known : function_names()) advice.append(" ").append(known);
  return advice;
}

std::string advice_on_parameter(std::string_view name) {
  constexpr std::size_t longest_echo = 40;
  return "define it in `parameters`, as " + std::string{name.size() <= longest_echo ? name : "NAME"} + "=...";
}

std::string advice_on_value(std::string_view unknown, const Expression::Parameters& parameters) {
  if (lowered(unknown) == "nan") return "a value must be a finite number";
  const std::string definition = advice_on_parameter(unknown);
  if (unknown == "k" || unknown == "kappa" || unknown == "omega") {
    return "a given kappa adds the factor exp(i*kappa*g(x)), and has no name. For a constant in a formula, " +
           definition;
  }
  const std::string meant = likely_value(unknown, parameters);
  return meant.empty() ? definition : "did you mean " + meant + "? If not, " + definition;
}

}  // namespace oscquad::detail
