#include "rows/columns.hpp"

#include <fmt/format.h>

#include "rows/cell_text.hpp"

namespace oscquad::rows {
namespace {

std::string role_or_parameter(const std::string& column, const std::string& name, Meaning meaning,
                              const Arguments& arguments) {
  const std::string firm = firm_name(meaning.role);
  if (!meaning.is_weak || !is_problem_part(meaning.role)) {
    return fmt::format("the column {} is {}, so an expression cannot use it; for a parameter, name a column {}{}",
                       detail::in_quotes(column), firm, parameter_prefix, name);
  }
  return fmt::format(
      "the column {0} could be '{1}', or the parameter {2} that an expression uses. If it is the parameter, give {3} "
      "or name it {4}{2}; if it is both, give {3} {2}; otherwise name it {1}",
      detail::in_quotes(column), firm, name, arguments.spelt(option_name(meaning.role)), parameter_prefix);
}

}  // namespace

Columns::Columns(RowReader& rows, const Arguments& arguments, const std::vector<std::string>& names)
    : arguments_{&arguments}, names_{rows.header().names}, roles_(names_.size()) {
  for (const std::string& name : names_) meanings_.push_back(meaning_of(name));
  const auto is_contested = [&](Role role) {
    return claimants(role, false).empty() &&
           claimants(role, true).size() > (arguments.has(option_name(role)) ? 0U : 1U);
  };
  std::vector<std::string> used = names;
  if (std::ranges::any_of(expression_roles, is_contested)) add_names_in_cells(rows, used);
  reading(rows.where(rows.header().line), [&] {
    for (std::size_t k = 0; k < role_count; ++k) assign(static_cast<Role>(k), used);
    for (const std::string& name : names) static_cast<void>(of_parameter(name, used));
  });
}

std::vector<std::size_t> Columns::claimants(Role role, bool weak) const {
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < names_.size(); ++k) {
    if (meanings_[k] && meanings_[k]->role == role && meanings_[k]->is_weak == weak) found.push_back(k);
  }
  return found;
}

/// The first rows stand for the file. A later row that uses a column with a role is reported as bad.
void Columns::add_names_in_cells(RowReader& rows, std::vector<std::string>& names) const {
  for (std::size_t k = 0; k < names_.size(); ++k) {
    if (!meanings_[k] || meanings_[k]->role > Role::phase) continue;
    for (std::size_t ahead = 0; rows.peek(ahead) != nullptr; ++ahead) {
      for (std::string& name : free_names(rows.peek(ahead)->cells[k])) names.push_back(std::move(name));
    }
  }
  std::ranges::sort(names);
  names.erase(std::ranges::unique(names).begin(), names.end());
}

void Columns::assign(Role role, const std::vector<std::string>& used) {
  std::vector<std::size_t> found = claimants(role, false);
  if (found.empty()) {
    found = claimants(role, true);
    std::vector<std::size_t> unused = found;
    for (const std::string& name : found.empty() ? std::vector<std::string>{} : used) {
      for (const std::size_t column : matches(name, used)) std::erase(unused, column);
    }
    if (arguments_->has(option_name(role)) || !unused.empty() || role == Role::id) found = unused;
  }
  if (found.empty()) return;
  if (found.size() > 1 && role != Role::id) {
    const std::string fault =
        fmt::format("the columns {} and {} both mean {}; rename or remove one", detail::in_quotes(names_[found[0]]),
                    detail::in_quotes(names_[found[1]]), firm_name(role));
    if (is_problem_part(role)) throw InputError{fault};
    doubt_ = fault;
  }
  by_role_.at(static_cast<std::size_t>(role)) = found.front();
  roles_[found.front()] = role;
}

std::vector<std::size_t> Columns::matches(const std::string& name, const std::vector<std::string>& used) const {
  std::vector<std::size_t> found;
  for (const bool exactly : {true, false}) {
    for (const std::string_view prefix : {parameter_prefix, displaced_prefix, std::string_view{}}) {
      const std::string wanted = std::string{prefix} + name;
      for (std::size_t k = 0; k < names_.size(); ++k) {
        if (names_[k].size() != wanted.size()) continue;
        const bool is_taken = std::ranges::find(used, names_[k].substr(prefix.size())) != used.end();
        if (exactly ? names_[k] == wanted : !is_taken && lowered(names_[k]) == lowered(wanted)) found.push_back(k);
      }
      if (!found.empty()) return found;
    }
  }
  return found;
}

std::optional<std::size_t> Columns::of_parameter(const std::string& name, const std::vector<std::string>& used) const {
  const std::vector<std::size_t> found = matches(name, used);
  if (found.empty()) return std::nullopt;
  if (found.size() > 1) {
    throw InputError{fmt::format("the columns {} and {} could both be the parameter {}; rename or remove one",
                                 detail::in_quotes(names_[found[0]]), detail::in_quotes(names_[found[1]]), name)};
  }
  const std::size_t column = found.front();
  if (roles_[column] && roles_[column] != Role::id) {
    throw InputError{role_or_parameter(names_[column], name, *meanings_[column], *arguments_)};
  }
  return column;
}

}  // namespace oscquad::rows
