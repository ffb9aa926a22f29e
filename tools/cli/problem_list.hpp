#pragma once

#include <functional>
#include <oscquad/problem.hpp>

#include "expression/constant_list.hpp"
#include "output.hpp"
#include "progress.hpp"

namespace oscquad::cli {

/// The integral that the options state, at each kappa of the list.
class ProblemList {
 public:
  explicit ProblemList(const Arguments& arguments);

  [[nodiscard]] std::size_t size() const { return kappas_.size(); }
  [[nodiscard]] const detail::ConstantList& kappas() const { return kappas_; }
  [[nodiscard]] Problem at(std::size_t index) const;

  /// Solves the problem of each index, in parallel, and writes the records in order, labelled with their kappa.
  [[nodiscard]] Exit solve_each(Progress& progress, const std::function<Record(std::size_t)>& solve) const;

 private:
  [[nodiscard]] Record labelled(Record record, std::size_t index) const;

  const Arguments* arguments_;
  Problem problem_;
  detail::ConstantList kappas_;
};

/// The fields that start the result for a kappa: its exact value, and a number that a plotting program can read.
[[nodiscard]] Fields with_kappa(const std::string& exact, const std::string& decimal, Fields result);

/// "f = ..., g = ...", for the title of a plot.
[[nodiscard]] std::string problem_title(const Arguments& arguments);

}  // namespace oscquad::cli
