#include "study_design.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include "expression/constant_list.hpp"

#include "expression/constant.hpp"
#include "expression/lexer.hpp"
#include "rule_options.hpp"

namespace oscquad::cli {
namespace {

using Values = Arguments::Values;
constexpr std::size_t most_trials = 20'000;

const std::map<std::string, std::string> option_of_parameter{{"n", "-n"},
                                                             {"m", "-m"},
                                                             {"s", "-s"},
                                                             {"gauss-points", "--gauss-points"},
                                                             {"mu", "--mu"},
                                                             {"gamma", "--gamma"},
                                                             {"epsilon", "--epsilon"},
                                                             {"grading", "--grading"},
                                                             {"plain-below", "--plain-below"},
                                                             {"precision", "--precision"},
                                                             {"nodes", "--nodes"},
                                                             {"form", "--form"},
                                                             {"first-panel", "--first-panel"},
                                                             {"kappa", "--kappa"}};

std::vector<std::string> split(const std::string& text) {
  std::vector<std::string> items{""};
  for (const char c : text) {
    if (c == ',') {
      items.emplace_back();
    } else if (c != ' ') {
      items.back() += c;
    }
  }
  return items;
}

/// [RULE:]NAME,...=VALUE
struct Assignment {
  std::string rule;
  std::string names;
  std::string value;
};

std::vector<Assignment> read_assignments(const Arguments& arguments, const std::string& option,
                                         const std::vector<std::string>& rules) {
  std::vector<Assignment> assignments;
  for (const std::string& text : arguments.all(option)) {
    if (option == "--vary" && text == "kappa") continue;
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw InputError{option + " takes NAME=VALUE, not " + detail::in_quotes(text)};
    Assignment assignment{"", text.substr(0, equals), text.substr(equals + 1)};
    if (const std::size_t colon = assignment.names.find(':'); colon != std::string::npos) {
      assignment.rule = assignment.names.substr(0, colon);
      assignment.names.erase(0, colon + 1);
      if (std::ranges::find(rules, assignment.rule) == rules.end()) {
        throw InputError{option + " names the rule " + detail::in_quotes(assignment.rule) + ", which is not studied"};
      }
    }
    assignments.push_back(std::move(assignment));
  }
  return assignments;
}

/// A name that --param defines comes first; any other is a parameter of the rule.
void assign(Values& values, const std::string& names, const std::string& value) {
  for (const std::string& name : split(names)) {
    std::vector<std::string>& definitions = values["--param"];
    const auto defined =
        std::ranges::find_if(definitions, [&](const std::string& text) { return text.starts_with(name + "="); });
    if (defined != definitions.end()) {
      defined->replace(name.size() + 1, std::string::npos, value);
    } else if (option_of_parameter.contains(name)) {
      values[option_of_parameter.at(name)] = {value};
    } else {
      throw InputError{detail::in_quotes(name) + " is neither a parameter of the rules nor defined by --param"};
    }
  }
}

class Designer {
 public:
  Designer(const Arguments& arguments, const std::vector<Option>& options)
      : rules_{split(arguments.text("NAME").value_or(""))},
        precisions_{split(arguments.text("--precision").value_or("double"))},
        settings_{read_assignments(arguments, "--set", rules_)},
        variations_{read_assignments(arguments, "--vary", rules_)} {
    if (!arguments.has("NAME"))
      throw InputError{"the rule's name is missing: cmfp, cmfe, fcc or cfcc, or several with commas"};
    if (std::ranges::count(rules_, "auto") > 0) throw InputError{"study takes cmfp, cmfe, fcc and cfcc, but not auto"};
    for (const Option& option : options) {
      const std::string name = split(option.names).back();
      if (arguments.has(name)) given_[name] = arguments.all(name);
    }
    if (arguments.has("--time-limit")) given_["--time-limit"] = arguments.all("--time-limit");
  }

  [[nodiscard]] std::vector<Curve> curves() {
    for (const std::string& rule : rules_) {
      for (const std::string& precision : precisions_) {
        Values values = given_;
        values["NAME"] = {rule};
        values["--precision"] = {precision};
        for (const Assignment& setting : settings_) {
          if (setting.rule.empty() || setting.rule == rule) assign(values, setting.names, setting.value);
        }
        add_curves(values, rule, precisions_.size() == 1 ? rule : std::string{rule}.append(", ").append(precision));
      }
    }
    return std::move(curves_);
  }

 private:
  void reserve(std::size_t trials) {
    trials_ += trials;
    if (trials_ > most_trials) throw InputError{"a study has at most " + std::to_string(most_trials) + " points"};
  }

  [[nodiscard]] std::optional<Assignment> variation_for(const std::string& rule) const {
    std::optional<Assignment> found;
    for (const Assignment& variation : variations_) {
      if (!variation.rule.empty() && variation.rule != rule) continue;
      if (found) throw InputError{"give each rule one --vary; names that change together share it, as in n,s=5,10"};
      found = variation;
    }
    if (!found && !variations_.empty()) throw InputError{"no --vary applies to " + detail::in_quotes(rule)};
    return found;
  }

  void add_curves(Values values, const std::string& rule, const std::string& label) {
    const std::optional<Assignment> variation = variation_for(rule);
    if (variation && variation->names != "kappa") {
      add_parameter_curves(std::move(values), *variation, label);
      return;
    }
    if (variation) values["--kappa"] = {variation->value};
    const Arguments arguments{std::move(values)};
    const Problems problems{arguments};
    if (problems.size() < 2)
      throw InputError{"nothing varies; give a list, as in -k 'logspace(2,7,6)' or --vary n=4,8,16"};
    reserve(problems.size());
    const RuleOptions options = read_rule_options(arguments, problems);
    Curve& curve = curves_.emplace_back(Curve{label, "kappa", {}});
    for (std::size_t k = 0; k < problems.size(); ++k)
      curve.trials.push_back({problems.at(k), options, problems.at(k).kappa});
  }

  /// One curve for each κ.
  void add_parameter_curves(Values values, const Assignment& variation, const std::string& label) {
    const detail::ConstantList sweep{variation.value};
    const std::size_t first = curves_.size();
    for (std::size_t j = 0; j < sweep.size(); ++j) {
      if (!detail::sign_of(sweep.at(j))) throw InputError{"--vary takes real constants"};
      assign(values, variation.names, sweep.at(j).to_string());
      const Arguments arguments{values};
      const Problems problems{arguments};
      reserve(problems.size());
      const RuleOptions options = read_rule_options(arguments, problems);
      for (std::size_t k = 0; k < problems.size(); ++k) {
        if (first + k == curves_.size()) {
          const std::string kappa = problems.size() == 1 ? "" : ", kappa = " + detail::describe(problems.at(k).kappa);
          curves_.push_back({label + kappa, variation.names, {}});
        }
        curves_[first + k].trials.push_back({problems.at(k), options, sweep.at(j)});
      }
    }
  }

  std::vector<std::string> rules_;
  std::vector<std::string> precisions_;
  std::vector<Assignment> settings_;
  std::vector<Assignment> variations_;
  Values given_;
  std::vector<Curve> curves_;
  std::size_t trials_ = 0;
};

}  // namespace

std::vector<Curve> design_study(const Arguments& arguments, const std::vector<Option>& options) {
  return Designer{arguments, options}.curves();
}

}  // namespace oscquad::cli
