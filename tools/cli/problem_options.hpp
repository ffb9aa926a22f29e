#pragma once
// The options by which every command takes its integral.

#include <functional>
#include <optional>
#include <oscquad/errors.hpp>
#include <oscquad/problem.hpp>
#include <string>
#include <utility>
#include <vector>
#include "expression/constant_list.hpp"

#include "output.hpp"
#include "progress.hpp"

namespace oscquad::cli {

/// The options that state the integral, followed by `own`.
[[nodiscard]] std::vector<Option> with_problem_options(const std::vector<Option>& own);

/// Runs `read`, and puts the option's name before any complaint.
template <class Read>
auto reading(const std::string& option, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError{option + ": " + error.what()};
  }
}

/// The name and the text of each --param.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> read_definitions(const Arguments& arguments);

/// The constants that --param defines.
[[nodiscard]] Expression::Parameters read_parameters(const Arguments& arguments);

/// The integral that the options state, at each kappa of the list.
class Problems {
 public:
  explicit Problems(const Arguments& arguments);

  [[nodiscard]] std::size_t size() const { return kappas_.size(); }
  [[nodiscard]] const detail::ConstantList& kappas() const { return kappas_; }
  [[nodiscard]] Problem at(std::size_t index) const;
  /// The value of another option, which may use the parameters.
  [[nodiscard]] std::optional<Expression> expression(const std::string& option) const;

  /// The same for a list of constants; empty if the option is absent.
  [[nodiscard]] std::vector<Expression> constants(const std::string& option) const;

  /// Solves each problem, in parallel, and writes the records in order, labelled with their kappa.
  [[nodiscard]] Exit solve_each(const std::function<Record(const Problem&)>& solve) const;
  /// The same, for a solver that is given the index of a problem.
  [[nodiscard]] Exit solve_each_index(const std::function<Record(std::size_t)>& solve) const;
  [[nodiscard]] Exit solve_each_index(const std::function<Record(std::size_t)>& solve, Progress& progress) const;

 private:
  [[nodiscard]] Record labelled(Record record, std::size_t index) const;

  const Arguments* arguments_;
  Expression::Parameters parameters_;
  detail::ConstantList kappas_;
  Problem problem_;
};

}  // namespace oscquad::cli
