#include "rows/row_problems.hpp"

#include <algorithm>
#include <oscquad/rounding.hpp>

#include "expression/constant_list.hpp"
#include "expression/problem_checks.hpp"
#include "expression/vocabulary.hpp"
#include "rows/cell_text.hpp"
#include "rows/numbers.hpp"

namespace oscquad::rows {
namespace {

/// Without the functions that make lists, which the language of expressions does not know.
std::vector<std::string> parameters_in(const std::string& text) {
  std::vector<std::string> names = free_names(text);
  std::erase_if(names, [](const std::string& name) { return name == "linspace" || name == "logspace"; });
  return names;
}

Kernel kernel_named(const std::string& text) {
  if (text.empty()) return Problem{}.kernel;
  const std::vector<std::string> names = detail::names_of(Kernel{});
  const auto found = std::ranges::find(names, lowered(text));
  if (found == names.end()) throw InputError{"the kernel must be exp, cos or sin, not " + detail::in_quotes(text)};
  return static_cast<Kernel>(found - names.begin());
}

Expression single_kappa(const std::string& text, const Expression::Parameters& parameters) {
  const detail::ConstantList list{text, parameters};
  if (list.size() > 1) throw InputError{"with a file of rows, give one value, or else a column 'kappa'"};
  return list.at(0);
}

Expression option_value(const Arguments& arguments, Role role, const Expression::Parameters& parameters) {
  const std::string text = arguments.text(option_name(role)).value();
  return reading(arguments.spelt(option_name(role)), [&] {
    return role == Role::kappa ? single_kappa(text, parameters) : Expression::parse(text, parameters);
  });
}

}  // namespace

std::vector<std::string> names_in_options(const Arguments& arguments) {
  std::vector<std::string> texts = arguments.all("points");
  for (const Role role : expression_roles) texts.push_back(arguments.text(option_name(role)).value_or(""));
  for (const auto& [name, text] : arguments.definitions()) texts.push_back(text);
  std::vector<std::string> names;
  for (const std::string& text : texts) std::ranges::move(parameters_in(text), std::back_inserter(names));
  return names;
}

/// The expressions of one row. A parameter is read when an expression first uses it.
class RowProblems::Scope {
 public:
  Scope(const RowProblems& source, const Row& row)
      : source_{&source}, row_{&row}, cells_{*source.columns_, row}, is_double_{source.has_double_inputs(row)} {}

  [[nodiscard]] std::optional<Expression> part(Role role) {
    if (const auto column = source_->columns_->of(role); cells_.has(column)) return cell_value(*column);
    if (source_->fixed_.contains(role)) return source_->fixed_.at(role);
    const auto text = source_->arguments_->text(option_name(role));
    if (!text) return std::nullopt;
    return option_value(*source_->arguments_, role, parameters_for(*text));
  }

  [[nodiscard]] std::vector<Expression> points() {
    const auto read = [&](const std::string& text) {
      return detail::ConstantList{text, parameters_for(text)}.values();
    };
    if (const auto column = source_->columns_->of(Role::points); cells_.has(column)) return cells_.read(*column, read);
    const auto text = source_->arguments_->text("points");
    return text ? reading("`points`", [&] { return read(*text); }) : std::vector<Expression>{};
  }

  [[nodiscard]] Expression as_seen(const Expression& constant) const {
    return is_double_ ? nearest_double(constant) : constant;
  }

 private:
  [[nodiscard]] Expression cell_value(std::size_t column) {
    return cells_.read(column, [&](const std::string& text) {
      if (const auto number = read_real(text)) return number->value();
      // Python, MATLAB and Fortran print complex numbers in forms that are not expressions.
      const auto number = text.starts_with('(') && !text.ends_with("j)") ? std::nullopt : read_complex(text);
      if (number && number->im && !uses_parameter(text))
        return number->re.value() + Expression::i() * number->im->value();
      return Expression::parse(text, parameters_for(text));
    });
  }

  /// 2*j is imaginary only if nothing else is called j.
  [[nodiscard]] bool uses_parameter(const std::string& text) {
    return std::ranges::any_of(parameters_in(text), [&](const std::string& name) {
      return source_->definitions_.contains(name) || !source_->columns_->matches(name, used()).empty();
    });
  }

  [[nodiscard]] const Expression::Parameters& parameters_for(const std::string& text) {
    for (const std::string& name : parameters_in(text)) {
      if (parameters_.contains(name)) continue;
      constexpr std::size_t deepest = 50;
      if (open_.size() >= deepest || std::ranges::find(open_, name) != open_.end()) {
        throw InputError{"the parameter " + name + " is defined by itself, or through more than 50 others"};
      }
      open_.push_back(name);
      if (const auto value = parameter(name)) {
        // The parser judges the value when it is handed it.
        parameters_[name] = as_seen(Expression::parse(name, {{name, *value}}));
      }
      open_.pop_back();
    }
    return parameters_;
  }

  [[nodiscard]] std::optional<Expression> parameter(const std::string& name) {
    const auto column = source_->columns_->of_parameter(name, used());
    if (cells_.has(column)) return cell_value(*column);
    const auto definition = source_->definitions_.find(name);
    if (definition == source_->definitions_.end()) {
      if (!column) return std::nullopt;
      throw InputError{"the parameter " + name + " has an empty cell; fill it, or give `param` " + name + "=..."};
    }
    const std::string& text = definition->second;
    return reading("`param` " + name, [&] { return Expression::parse(text, parameters_for(text)); });
  }

  [[nodiscard]] const std::vector<std::string>& used() {
    if (!used_.empty()) return used_;
    used_ = source_->option_names_;
    for (const Role role : expression_roles) {
      const auto column = source_->columns_->of(role);
      if (column) std::ranges::move(free_names(row_->cells[*column]), std::back_inserter(used_));
    }
    return used_;
  }

  const RowProblems* source_;
  const Row* row_;
  RowView cells_;
  bool is_double_;
  Expression::Parameters parameters_;
  /// The parameters that are being read.
  std::vector<std::string> open_;
  std::vector<std::string> used_;
};

RowProblems::RowProblems(const Arguments& arguments, const Columns& columns)
    : arguments_{&arguments}, columns_{&columns}, option_names_{names_in_options(arguments)} {
  for (auto& [name, text] : arguments.definitions()) definitions_[name] = std::move(text);
  Problem problem;
  for (const Role role : expression_roles) {
    const auto text = arguments.text(option_name(role));
    if (!text || !parameters_in(*text).empty()) continue;
    part_of(problem, role) = fixed_[role] = option_value(arguments, role, {});
  }
  detail::validate(problem);
  check_options();
}

void RowProblems::check_options() const {
  const auto is_given = [&](Role role) { return columns_->of(role) || arguments_->has(option_name(role)); };
  if (!is_given(Role::amplitude))
    throw InputError{"the amplitude is missing; add a column 'f', or give `amplitude` 'exp(x)'"};
  for (const Role role : {Role::phase, Role::kernel}) {
    if (!arguments_->has(option_name(role)) || is_given(Role::kappa)) continue;
    throw InputError{arguments_->spelt(option_name(role)) +
                     " needs the frequency; add a column 'kappa', or give `kappa`"};
  }
  for (const char* choice : {"kernel", "inputs"}) static_cast<void>(arguments_->get<std::string>(choice));
  for (const auto& [name, text] : definitions_) {
    const bool is_closed = parameters_in(text).empty();
    reading("`param` " + name, [&] { return Expression::parse(name, {{name, is_closed ? Expression{text} : 0}}); });
  }
  for (const std::string& name : option_names_) {
    if (definitions_.contains(name) || columns_->of_parameter(name, option_names_)) continue;
    throw InputError{"an option uses the unknown name " + detail::in_quotes(name) + ", which is not a column; " +
                     detail::advice_on_value(name, {})};
  }
}

std::string RowProblems::text(const Row& row, Role role) const {
  const auto column = columns_->of(role);
  if (column && !row.cells[*column].empty()) return row.cells[*column];
  return arguments_->text(option_name(role)).value_or("");
}

bool RowProblems::has_double_inputs(const Row& row) const {
  const std::string inputs = lowered(text(row, Role::inputs));
  if (inputs.empty() || inputs == "exact" || inputs == "double") return inputs == "double";
  throw InputError{"column 'inputs': it must be exact or double, not " + detail::in_quotes(inputs)};
}

Problem RowProblems::at(const Row& row) const {
  Scope scope{*this, row};
  Problem problem;
  for (const Role role : expression_roles) {
    const auto value = scope.part(role);
    if (value) part_of(problem, role) = *value;
    if (!value && role == Role::amplitude)
      throw InputError{"the amplitude is missing; fill in its cell, or give `amplitude`"};
  }
  problem.kernel = kernel_named(text(row, Role::kernel));
  if (text(row, Role::kappa).empty() && (!text(row, Role::phase).empty() || problem.kernel != Kernel::exp)) {
    throw InputError{"kappa is missing, which a phase or a kernel needs; fill in its cell, or give `kappa`"};
  }
  // Only a row with its own f can be a whole integrand among rows that have a kappa.
  const bool has_own_amplitude = RowView{*columns_, row}.has(columns_->of(Role::amplitude));
  if (columns_->of(Role::kappa) && text(row, Role::kappa).empty() && !has_own_amplitude) {
    throw InputError{"kappa is missing; fill in its cell, or give `kappa`"};
  }
  problem.points = scope.points();
  detail::validate(problem);
  for (Expression* constant : {&problem.kappa, &problem.from, &problem.to}) *constant = scope.as_seen(*constant);
  return problem;
}

}  // namespace oscquad::rows
