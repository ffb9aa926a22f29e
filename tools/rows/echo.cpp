#include "rows/echo.hpp"

#include <algorithm>
#include <oscquad/errors.hpp>

#include "rows/cell_text.hpp"
#include "rows/formats.hpp"

namespace oscquad::rows {
namespace {

/// 1.0-100 is a difference in an option, but Fortran's 1e-100 in a cell.
std::string as_cell(const std::string& expression) {
  const auto number = read_real(expression);
  const bool would_change = number && number->text.find('e') != npos && expression.find_first_of("eE") == npos;
  return would_change ? "(" + expression + ")" : std::string{stripped(expression)};
}

}  // namespace

Echo::Echo(const ProblemFile& file, const Arguments& arguments, bool is_json) : is_json_{is_json} {
  copy_input(file.columns().names());
  add_parts(file.columns(), arguments);
  add_parameters(file, arguments);
}

void Echo::copy_input(const Cells& names) {
  const bool has_run = has_results(names);
  const auto is_written = [&](const std::string& name) {
    return std::ranges::count(columns_, name, &Column::name) > 0;
  };
  for (std::size_t k = 0; k < names.size(); ++k) {
    std::string name = names[k];
    if (has_run && is_result_name(name) && std::ranges::count(names, name) == 1) continue;
    const bool is_our_object = is_json_ && (name == "re" || name == "im" || name == "explanation");
    if (is_result_name(name) || is_our_object || (is_json_ && is_written(name))) {
      while (is_written(name) || std::ranges::count(names, name) > 0) name.insert(0, displaced_prefix);
    }
    columns_.push_back({name, k});
  }
}

bool Echo::has(const std::string& name) const {
  return std::ranges::any_of(columns_, [&](const Column& column) { return lowered(column.name) == lowered(name); });
}

void Echo::fall_back(std::size_t source, const std::string& text) {
  for (Column& column : columns_) {
    if (column.source == source) column.fallback = as_cell(text);
  }
}

void Echo::add_parts(const Columns& columns, const Arguments& arguments) {
  for (std::size_t k = 0; is_problem_part(static_cast<Role>(k)); ++k) {
    const auto role = static_cast<Role>(k);
    const auto text = arguments.text(option_name(role));
    if (!text || (role == Role::inputs && *text == "exact")) continue;
    if (const auto source = columns.of(role)) {
      fall_back(*source, *text);
    } else {
      columns_.push_back({has(column_name(role)) ? firm_name(role) : column_name(role), std::nullopt, as_cell(*text)});
    }
  }
}

void Echo::add_parameters(const ProblemFile& file, const Arguments& arguments) {
  std::vector<std::string> used = names_in_options(arguments);
  for (const auto& [name, text] : file.definitions()) used.push_back(name);
  for (const auto& [name, text] : file.definitions()) {
    const std::vector<std::size_t> sources = file.columns().matches(name, used);
    if (sources.size() == 1 && file.columns().role_at(sources[0]).value_or(Role::id) == Role::id) {
      fall_back(sources[0], text);
    } else {
      const bool is_taken = meaning_of(name) || is_result_name(name) || has(name);
      columns_.push_back({is_taken ? std::string{parameter_prefix} + name : name, std::nullopt, as_cell(text)});
    }
  }
}

std::string Echo::header() const {
  std::string text;
  for (const Column& column : columns_) text.append(csv_text(column.name)).append(",");
  return text;
}

std::string Echo::opening(const Row& row) const {
  std::string text = is_json_ ? "{" : "";
  for (const Column& column : columns_) {
    const bool has_cell = column.source && !row.cells[*column.source].empty();
    const std::string& cell = has_cell ? row.cells[*column.source] : column.fallback;
    if (!is_json_) {
      text.append(csv_text(cell)).append(",");
    } else if (!cell.empty()) {
      text.append(json_text(column.name)).append(":").append(json_text(cell)).append(",");
    }
  }
  return text;
}

}  // namespace oscquad::rows
