// `study --input`: reads a file's rows, picks the column that varies, and sorts the rows into curves.

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "rows/numbers.hpp"
#include "rows/problem_file.hpp"
#include "study_curves.hpp"

namespace oscquad::cli {
namespace {

using ColumnList = std::vector<std::size_t>;

struct WrittenRow {
  rows::Row row;
  Problem problem;
  detail::WrittenValue written;
};

Expression number_in(const std::string& text) {
  const auto number = rows::read_real(text);
  if (number && number->is_finite()) return number->value();
  if (!number && !text.empty() && rows::free_names(text).empty()) {
    Expression constant = Expression::parse(text);
    if (!constant->has_x && detail::sign_of(constant)) return constant;
  }
  throw InputError{detail::in_quotes(text) + " is not a finite real number"};
}

/// A number such as 0.5 may be short because it is exact, so the curve's median tells how finely it was printed.
/// Digits past those of a double show a finer arithmetic, unless the user states it.
void settle_printing(detail::StudyDesign& curve, bool infers_bits) {
  const auto size = [](const Expression& e) { return detail::log2_estimate(detail::enclose(e, Ball::default_bits)); };
  std::vector<detail::WrittenValue*> values;
  values.reserve(curve.trials.size());
  for (detail::StudyTrial& trial : curve.trials) values.push_back(&std::get<detail::WrittenValue>(trial.source));
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::ranges::nth_element(values, middle, {}, [&](const auto* written) { return size(written->printing); });
  const Expression coarsest = 10 * (*middle)->printing;
  for (detail::WrittenValue* written : values) {
    if (size(written->printing) > size(coarsest)) written->printing = coarsest;
    if (!infers_bits || !written->value || detail::is_literal_zero(written->printing)) continue;
    constexpr double spare_bits = 20;  // A double is often printed with up to 21 digits.
    const double printed = std::min(size(*written->value) - size(written->printing), 3.0 * max_digits);
    if (printed > static_cast<double>(written->bits) + spare_bits) written->bits = std::lround(printed);
  }
}

class StudiedFile {
 public:
  explicit StudiedFile(const Arguments& arguments)
      : arguments_{&arguments}, path_{arguments.text("input").value_or("")}, file_{arguments, path_, report} {
    file_.require_values();
    for (const std::string& note : rows::notes_on_columns(file_.columns(), arguments)) report(note);
    const long bits = arguments.get<Precision>("precision").bits();
    while (auto row = file_.next()) {
      detail::require_study_size(row->number);
      unless_bad(*row, [&] {
        Problem problem = file_.problem(*row);
        const rows::Reported reported = read_reported(file_.columns(), *row);
        rows_.push_back({*row, std::move(problem), {reported.value, reported.nonzero_last_place, bits}});
      });
    }
    if (rows_.empty()) throw InputError{"the file has no row to study"};
  }

  [[nodiscard]] FileCurves curves() {
    const std::size_t varied = varied_column();
    const bool is_kappa = file_.columns().role_at(varied) == rows::Role::kappa;
    const ColumnList groups = grouping_columns(varied);
    const std::optional<std::size_t> cost = cost_column();
    FileCurves result;
    std::map<rows::Cells, std::size_t> places;
    for (WrittenRow& read : rows_) {
      unless_bad(read.row, [&] {
        const rows::RowView cells{file_.columns(), read.row};
        const Expression position = is_kappa ? read.problem.kappa : cells.read(varied, number_in);
        if (cells.has(cost)) read.written.evaluations = detail::small_integer(cells.read(cost.value(), number_in));
        const auto [place, is_new] = places.emplace(key_of(read, groups), places.size());
        if (is_new) result.curves.push_back({label_of(read, groups), is_kappa ? "kappa" : names()[varied]});
        result.curves[place->second].trials.push_back({read.problem, read.written, position});
      });
    }
    if (result.curves.empty()) throw InputError{"the file has no row to study"};
    for (detail::StudyDesign& curve : result.curves) settle_printing(curve, !arguments_->has("precision"));
    result.bad_rows = bad_rows_;
    return result;
  }

 private:
  template <class Read>
  void unless_bad(const rows::Row& row, const Read& read) {
    try {
      read();
    } catch (const InputError& error) {
      report(file_.where(row) + ": " + error.what());
      ++bad_rows_;
    }
  }

  [[nodiscard]] const rows::Cells& names() const { return file_.columns().names(); }

  /// 100 and 1e2 are the same.
  static rows::Cells key_of(const WrittenRow& read, const ColumnList& columns) {
    rows::Cells key;
    for (const std::size_t column : columns) {
      const auto number = rows::read_real(read.row.cells[column]);
      key.push_back(number && number->is_finite() ? number->value().to_string() : read.row.cells[column]);
    }
    return key;
  }

  [[nodiscard]] std::string label_of(const WrittenRow& read, const ColumnList& columns) const {
    std::vector<std::string> parts;
    for (const std::size_t column : columns) parts.push_back(names()[column] + " = " + read.row.cells[column]);
    if (!parts.empty()) return joined(parts, ", ");
    return path_ == "-" ? "standard input" : path_.substr(path_.rfind('/') + 1);
  }

  [[nodiscard]] std::size_t distinct(const ColumnList& columns) const {
    std::set<rows::Cells> keys;
    for (const WrittenRow& read : rows_) keys.insert(key_of(read, columns));
    return keys.size();
  }

  [[nodiscard]] bool is_numeric(std::size_t column) const {
    const auto is_number = [&](const WrittenRow& read) { return rows::read_real(read.row.cells[column]).has_value(); };
    return 2 * std::ranges::count_if(rows_, is_number) > std::ssize(rows_);
  }

  /// Not a result, and not the same in every row.
  [[nodiscard]] ColumnList changing_columns() const {
    ColumnList found;
    for (std::size_t column = 0; column < names().size(); ++column) {
      const auto role = file_.columns().role_at(column);
      const bool is_result = role && !is_problem_part(*role) && role != rows::Role::id;
      if (!is_result && !names()[column].empty() && distinct({column}) > 1) found.push_back(column);
    }
    return found;
  }

  [[nodiscard]] std::size_t column_named(const std::string& option, const std::string& name) const {
    if (const ColumnList found = file_.columns().matches(name, {name}); found.size() == 1) return found.front();
    const auto meaning = rows::meaning_of(name);
    if (const auto column = meaning ? file_.columns().of(meaning->role) : std::nullopt) return *column;
    throw InputError{"with --input, " + arguments_->spelt(option) + " names one of the columns (" +
                     joined(names(), ", ") + "), not " + detail::in_quotes(name)};
  }

  [[nodiscard]] std::optional<std::size_t> cost_column() const {
    for (const char* name : {"evaluations", "evals", "neval", "nevals", "nfev"}) {
      if (const ColumnList found = file_.columns().matches(name, {}); !found.empty()) return found.front();
    }
    if (arguments_->text("show") != "evaluations" && arguments_->text("against") != "evaluations") return std::nullopt;
    throw InputError{"a plot of the evaluations needs a column 'evaluations'"};
  }

  [[nodiscard]] std::size_t varied_column() const {
    if (arguments_->all("vary").size() > 1) throw InputError{"with --input, give one --vary"};
    if (const auto name = arguments_->text("vary")) return column_named("vary", *name);
    const std::optional<std::size_t> kappa = file_.columns().of(rows::Role::kappa);
    ColumnList choices = changing_columns();
    std::erase_if(choices, [&](std::size_t column) { return column != kappa && !is_numeric(column); });
    if (choices.empty()) throw InputError{"nothing varies in the file; it needs a column such as kappa, n or h"};
    // Two values of κ give no law, and a time is a result.
    const auto rank = [&](std::size_t column) {
      if (column == kappa) return distinct({column}) >= 3 ? 0 : 3;
      const std::string name = detail::lowered(names()[column]);
      if (name == "n" || name == "m" || name == "h" || name.starts_with("tol")) return 1;
      return name.starts_with("sec") || name.find("time") != std::string::npos ? 4 : 2;
    };
    const std::size_t chosen = std::ranges::min(choices, {}, rank);
    if (choices.size() > 1)
      report("the errors are set against " + detail::in_quotes(names()[chosen]) + "; --vary names another column");
    return chosen;
  }

  [[nodiscard]] bool states_problem(std::size_t column) const {
    const auto role = file_.columns().role_at(column);
    const std::vector<std::string> used = rows::names_in_options(*arguments_);
    return (role && is_problem_part(*role)) || std::ranges::any_of(used, [&](const std::string& name) {
             return std::ranges::count(file_.columns().matches(name, used), column) > 0;
           });
  }

  /// A curve has one problem and one of each word, such as a method's name. Another column, which may be a count or a
  /// time, splits it only where the varied value repeats.
  [[nodiscard]] ColumnList grouping_columns(std::size_t varied) const {
    ColumnList groups;
    if (const auto given = arguments_->text("group")) {
      for (const std::string& name : request::split(*given, ',')) {
        if (!name.empty()) groups.push_back(column_named("group", name));
      }
      return groups;
    }
    ColumnList others = changing_columns();
    std::erase(others, varied);
    const auto with = [&](ColumnList more) {
      more.insert(more.end(), groups.begin(), groups.end());
      return distinct(more);
    };
    const auto leaves_curves = [&](std::size_t column) { return 2 * with({column}) <= rows_.size(); };
    std::ranges::copy_if(others, std::back_inserter(groups),
                         [&](std::size_t column) { return states_problem(column); });
    std::ranges::sort(others, {},
                      [&](std::size_t column) { return std::tuple{is_numeric(column), distinct({column}), column}; });
    for (const std::size_t column : others) {
      const bool splits = is_numeric(column) ? with({varied, column}) > with({varied}) : with({column}) > with({});
      if (splits && leaves_curves(column)) groups.push_back(column);
    }
    std::ranges::sort(groups);
    if (with({varied}) < rows_.size()) {
      report("a value of " + detail::in_quotes(names()[varied]) +
             " repeats within a curve; --group names the columns that tell curves apart");
    }
    return groups;
  }

  const Arguments* arguments_;
  std::string path_;
  rows::ProblemFile file_;
  std::vector<WrittenRow> rows_;
  std::size_t bad_rows_ = 0;
};

}  // namespace

FileCurves read_study(const Arguments& arguments) { return StudiedFile{arguments}.curves(); }

}  // namespace oscquad::cli
