#pragma once
// What the name of a column means.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <oscquad/problem.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace oscquad::rows {

enum class Role : std::uint8_t {
  // The parts of the problem.
  amplitude,
  phase,
  kappa,
  kernel,
  from,
  to,
  points,
  inputs,
  // What a program reported.
  re,
  im,
  value,
  error,
  re_quad,
  im_quad,
  re_double,
  im_double,
  re_mid,
  im_mid,
  re_rad,
  im_rad,
  id,
};
constexpr std::size_t role_count = static_cast<std::size_t>(Role::id) + 1;

/// The parts that are one expression each.
inline constexpr std::array<Role, 5> expression_roles{Role::amplitude, Role::phase, Role::kappa, Role::from, Role::to};

[[nodiscard]] constexpr bool is_problem_part(Role role) { return role < Role::re; }

struct Meaning {
  Role role;
  /// The name, such as `a` or `k`, might just as well be a parameter's.
  bool is_weak = false;
};

[[nodiscard]] std::optional<Meaning> meaning_of(std::string_view column);
/// The name that oscquad writes.
[[nodiscard]] std::string column_name(Role role);
/// A name for the role that is not weak.
[[nodiscard]] std::string firm_name(Role role);
/// The option that stands in for a part of the problem.
[[nodiscard]] std::string option_name(Role role);
/// For one of the `expression_roles`.
[[nodiscard]] Expression& part_of(Problem& problem, Role role);

/// Whether `integrate` writes a result under this name.
[[nodiscard]] bool is_result_name(std::string_view column);
/// Whether these columns include the results of a run of `integrate`.
[[nodiscard]] bool has_results(const std::vector<std::string>& columns);

/// Marks a column as a parameter, whatever the rest of its name.
constexpr std::string_view parameter_prefix = "param_";
/// Marks a column that gave way to a result with the same name.
constexpr std::string_view displaced_prefix = "input_";

}  // namespace oscquad::rows
