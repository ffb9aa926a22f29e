#include "rows/roles.hpp"

#include <algorithm>
#include <array>

#include "request/results.hpp"
#include "rows/cell_text.hpp"

namespace oscquad::rows {
namespace {

/// Lists are separated by spaces. Aliases have no capitals and no punctuation.
struct Naming {
  std::string_view column;
  std::string_view option;
  std::string_view firm;
  std::string_view weak{};
  Expression Problem::* part = nullptr;
};

// In the order of Role.
constexpr std::array<Naming, role_count> namings{{
    {"f", "amplitude", "amplitude integrand fx", "f", &Problem::amplitude},
    {"g", "phase", "phase gx", "g", &Problem::phase},
    {"kappa", "kappa", "kappa κ Κ", "k omega w ω Ω freq frequency wavenumber", &Problem::kappa},
    {"kernel", "kernel", "kernel"},
    {"from", "from", "from lowerlimit", "a lower xmin", &Problem::from},
    {"to", "to", "to upperlimit", "b upper xmax", &Problem::to},
    {"cut_points", "points", "cutpoints"},
    {"inputs", "inputs", "inputs"},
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

/// All that `integrate` writes, with any of its options.
std::vector<std::string> result_columns() {
  std::vector<std::string> names;
  request::IntegrateRequest asked;
  asked.abs_tol = "0";
  for (const char* rounding : {"double", "quad"}) {
    asked.rounding = rounding;
    for (const auto& column : request::flattened(request::enclosure_fields({}, asked))) names.push_back(column.name);
  }
  return names;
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

Expression& part_of(Problem& problem, Role role) { return problem.*naming(role).part; }

bool is_result_name(std::string_view column) {
  static const std::vector<std::string> written = result_columns();
  const std::string name = lowered(column);
  return name.starts_with("explanation_") || std::ranges::count(written, name) > 0;
}

bool has_results(const std::vector<std::string>& columns) {
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(columns, [&](const std::string& column) { return lowered(column) == name; });
  };
  return has("status") && has("digits") && has("seconds") && (has("re_rad") || has("reason"));
}

}  // namespace oscquad::rows
