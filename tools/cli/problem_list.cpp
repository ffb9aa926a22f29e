#include "problem_list.hpp"

#include "ball/labels.hpp"
#include "expression/constant.hpp"
#include "parallel/ordered_map.hpp"

namespace oscquad::cli {

ProblemList::ProblemList(const Arguments& arguments)
    : arguments_{&arguments}, problem_{request::read_problem(arguments)}, kappas_{request::reading("--kappa", [&] {
        return detail::ConstantList{arguments.text("kappa").value_or("0"), arguments.parameters()};
      })} {
  // A bad kappa late in a list should not cost the work on those before it.
  for (const Expression& kappa : kappas_.extremes()) problem_ = request::at_kappa(problem_, kappa);
}

Problem ProblemList::at(std::size_t index) const {
  Problem problem = problem_;
  problem.kappa = kappas_.at(index);
  return problem;
}

Record ProblemList::labelled(Record record, std::size_t index) const {
  if (!arguments_->has("kappa")) return record;
  constexpr long digits = 17;
  const std::string label = kappas_.label(index);
  const Ball kappa = detail::enclose_accurately(kappas_.at(index), 4 * digits).real();
  record.fields = with_kappa(label, detail::short_decimal(kappa, digits), std::move(record.fields));
  if (size() == 1) return record;
  const std::string prefix = "kappa = " + label + ": ";
  record.text = prefix + (record.text.empty() ? "refused\n" : record.text);
  if (!record.message.empty()) record.message.insert(0, prefix);
  return record;
}

Exit ProblemList::solve_each(Progress& progress, const std::function<Record(std::size_t)>& solve) const {
  Output output{*arguments_};
  detail::ordered_map(
      size(), request::read_threads(*arguments_), [&](std::size_t index) { return labelled(solve(index), index); },
      [&](const Record& record) {
        progress.clear();
        output.write(record);
        progress.advance();
      });
  return output.finish();
}

Fields with_kappa(const std::string& exact, const std::string& decimal, Fields result) {
  result.insert(result.begin(), {{"kappa", exact}, {"kappa_decimal", decimal}});
  return result;
}

std::string problem_title(const Arguments& arguments) {
  return "f = " + arguments.text("amplitude").value_or("") + ",  g = " + arguments.text("phase").value_or("x");
}

}  // namespace oscquad::cli
