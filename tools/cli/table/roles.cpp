#include "roles.hpp"

#include <algorithm>
#include <array>
#include <oscquad/errors.hpp>

#include "expression/lexer.hpp"
#include "expression/vocabulary.hpp"
#include "text.hpp"

namespace oscquad::cli {
namespace {

/// Lists are separated by spaces. Aliases have no capitals and no punctuation.
struct Naming {
  std::string_view column;
  std::string_view option;
  std::string_view firm;
  std::string_view weak{};
};

// In the order of Role.
constexpr std::array<Naming, role_count> namings{{
    {"f", "--amplitude", "amplitude integrand fx", "f"},
    {"g", "--phase", "phase gx", "g"},
    {"kappa", "--kappa", "kappa κ Κ", "k omega w ω Ω freq frequency wavenumber"},
    {"kernel", "--kernel", "kernel"},
    {"from", "--from", "from lowerlimit", "a lower xmin"},
    {"to", "--to", "to upperlimit", "b upper xmax"},
    {"cut_points", "--points", "cutpoints"},
    {"inputs", "--inputs", "inputs"},
    {"re", "", "re real realpart rei reali valuere valuereal revalue resultre resultreal inputre"},
    {"im", "",
     "im imag imaginary imagpart imaginarypart imi imagi valueim valueimag imvalue resultim resultimag inputim"},
    {"value", "", "value val result integral"},
    {"error", "",
     "error err abserr abserror absoluteerror errest esterr errorestimate estimatederror errbnd errorbound"},
    {"re_quad", "", "requad"},
    {"im_quad", "", "imquad"},
    {"re_double", "", "redouble"},
    {"im_double", "", "imdouble"},
    {"re_mid", "", "remid"},
    {"im_mid", "", "immid"},
    {"re_rad", "", "rerad"},
    {"im_rad", "", "imrad"},
    {"id", "", "id", "name label case"},
}};

const Naming& naming(Role role) { return namings.at(static_cast<std::size_t>(role)); }

bool lists(std::string_view list, std::string_view word) {
  while (!list.empty()) {
    const std::string_view first = list.substr(0, list.find(' '));
    if (first == word) return true;
    list.remove_prefix(std::min(list.size(), first.size() + 1));
  }
  return false;
}

}  // namespace

std::optional<Meaning> meaning_of(std::string_view column) {
  const std::string name = lowered(column);
  std::string letters = name;
  std::erase_if(letters, [](char c) { return std::string_view{" _-.:()"}.find(c) != std::string_view::npos; });
  // "kappa [1/m]" is kappa, but "error (%)" is not the error.
  const std::string_view before_unit = stripped(std::string_view{name}.substr(0, name.find_first_of("([")));
  const bool has_unit = name.ends_with(']') || (name.ends_with(')') && name.find(" (") != std::string::npos);
  for (std::size_t k = 0; k < role_count; ++k) {
    const auto role = static_cast<Role>(k);
    const std::string_view bare = has_unit && is_problem_part(role) ? before_unit : name;
    if (lists(naming(role).firm, letters) || lists(naming(role).firm, bare)) return Meaning{role};
    if (lists(naming(role).weak, bare)) return Meaning{role, true};
  }
  return std::nullopt;
}

std::string column_name(Role role) { return std::string{naming(role).column}; }

std::string firm_name(Role role) {
  const std::string_view firm = naming(role).firm;
  return role <= Role::phase ? std::string{firm.substr(0, firm.find(' '))} : column_name(role);
}

std::string option_name(Role role) { return std::string{naming(role).option}; }

bool is_result_name(std::string_view column) {
  const std::string name = lowered(column);
  return name.starts_with("explanation_") ||
         lists(
             "status re_mid re_rad im_mid im_rad digits evaluations seconds reason diverges abs_tol round "
             "re_double im_double re_quad im_quad",
             name);
}

bool has_results(const std::vector<std::string>& columns) {
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(columns, [&](const std::string& column) { return lowered(column) == name; });
  };
  return has("status") && has("digits") && has("seconds") && (has("re_rad") || has("reason"));
}

std::vector<std::string> free_names(std::string_view expression) {
  std::vector<std::string> names;
  try {
    for (const detail::Token& token : detail::tokenize(expression)) {
      if (token.symbol != detail::Symbol::name) continue;
      if (token.text == "x" || detail::find_function(token.text) != nullptr || detail::find_value(token.text)) continue;
      names.emplace_back(token.text);
    }
  } catch (const InputError&) {
    return {};  // The parser says what is wrong, if the text is ever used.
  }
  std::ranges::sort(names);
  names.erase(std::ranges::unique(names).begin(), names.end());
  return names;
}

}  // namespace oscquad::cli
