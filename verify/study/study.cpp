// The public `study`: from a name and its values to trials.

#include <algorithm>
#include <map>
#include <oscquad/study.hpp>
#include <sstream>

#include "ball/labels.hpp"
#include "expression/node.hpp"
#include "expression/problem_checks.hpp"
#include "rules/names.hpp"
#include "study/trials.hpp"

namespace oscquad {
namespace {

/// False if the rules have no such parameter.
bool set_rule_parameter(RuleOptions& rule, const std::string& name, const Expression& value) {
  using R = RuleOptions;
  static const std::map<std::string, std::optional<int> R::*> counts{
      {"n", &R::n}, {"m", &R::m}, {"s", &R::s}, {"gauss_points", &R::gauss_points}};
  static const std::map<std::string, std::optional<Expression> R::*> constants{
      {"tol", &R::tol},         {"mu", &R::mu},           {"gamma", &R::gamma},
      {"epsilon", &R::epsilon}, {"grading", &R::grading}, {"plain_below", &R::plain_below}};
  if (constants.contains(name)) {
    rule.*constants.at(name) = value;
    return true;
  }
  if (!counts.contains(name) && name != "precision") return false;
  const std::optional<long> whole = detail::small_integer(value);
  if (!whole) throw InputError{name + " must be an integer, not " + detail::in_quotes(value.to_string())};
  if (name == "precision") {
    rule.precision = *whole;
  } else {
    rule.*counts.at(name) = static_cast<int>(*whole);
  }
  return true;
}

/// `assign` sets one parameter of a source.
template <class Source, class Assign>
Study study_of(const Problem& problem, const Source& source, const std::string& name_of_rule,
               const StudyOptions& options, const Assign& assign) {
  detail::require(!options.values.empty() && !options.vary.empty(), "nothing varies; give a name and its values");
  detail::require_study_size(options.values.size());
  detail::StudyDesign design{options.label.empty() ? name_of_rule : options.label, options.vary};
  for (const Expression& value : options.values) {
    Problem here = options.problem_at ? options.problem_at(value) : problem;
    Source changed = source;
    std::istringstream names{options.vary};
    for (std::string name; std::getline(names >> std::ws, name, ',');) {
      if (name == "kappa") {
        here.kappa = value;
      } else {
        assign(changed, name, value);
      }
    }
    detail::validate(here);
    detail::require_kappa(here);
    design.trials.push_back({std::move(here), std::move(changed), value});
  }
  return detail::run_trials(design, std::max<std::size_t>(options.threads, 1), options.time_limit);
}

}  // namespace

Study study(const Problem& problem, const RuleOptions& rule, const StudyOptions& options) {
  detail::require(options.parameters.empty(), "a built-in rule takes its parameters in its own options");
  return study_of(problem, rule, detail::name_of(rule.method), options,
                  [&](RuleOptions& changed, const std::string& name, const Expression& value) {
                    if (set_rule_parameter(changed, name, value) || options.problem_at) return;
                    throw InputError{detail::in_quotes(name) + " is not a parameter of the rules"};
                  });
}

Study study(const Problem& problem, const OwnRule& rule, const StudyOptions& options) {
  return study_of(problem, detail::OwnTrial{&rule, options.parameters}, "own rule", options,
                  [](detail::OwnTrial& changed, const std::string& name, const Expression& value) {
                    changed.parameters[name] = value;
                  });
}

}  // namespace oscquad
