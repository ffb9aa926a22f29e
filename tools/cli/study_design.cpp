#include <algorithm>
#include <optional>
#include <utility>

#include "expression/constant.hpp"
#include "expression/lexer.hpp"
#include "problem_list.hpp"
#include "study_curves.hpp"

namespace oscquad::cli {
namespace {

using Curve = detail::StudyDesign;

std::vector<std::string> items_of(const std::string& list) {
  return request::split(request::replaced(list, " ", ""), ',');
}

/// What `rule` would be given for the options that the two commands share.
Arguments as_for_rule(const Arguments& arguments) {
  const Options options =
      request::concatenated({request::problem_options(), request::rule_options(), request::common_options()});
  Arguments single{options, front_end()};
  for (const Option& option : options) {
    if (arguments.has(option.name)) single.set(option.name, arguments.all(option.name));
  }
  return single;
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
    if (option == "vary" && text == "kappa") continue;
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos)
      throw InputError{arguments.spelt(option) + " takes NAME=VALUE, not " + detail::in_quotes(text)};
    Assignment assignment{"", text.substr(0, equals), text.substr(equals + 1)};
    if (const std::size_t colon = assignment.names.find(':'); colon != std::string::npos) {
      assignment.rule = assignment.names.substr(0, colon);
      assignment.names.erase(0, colon + 1);
      if (std::ranges::find(rules, assignment.rule) == rules.end()) {
        throw InputError{arguments.spelt(option) + " names the rule " + detail::in_quotes(assignment.rule) +
                         ", which is not studied"};
      }
    }
    assignments.push_back(std::move(assignment));
  }
  return assignments;
}

/// A name that --param defines comes first; any other is a parameter of the rule.
void assign(Arguments& single, const std::string& names, const std::string& value) {
  for (const std::string& name : items_of(names)) {
    std::vector<std::string> definitions = single.all("param");
    const auto defined =
        std::ranges::find_if(definitions, [&](const std::string& text) { return text.starts_with(name + "="); });
    const std::string option = request::replaced(name, "-", "_");
    if (defined != definitions.end()) {
      defined->replace(name.size() + 1, std::string::npos, value);
      single.set("param", definitions);
    } else if (option == "kappa" || option == "precision" || option == "tol" ||
               std::ranges::count(request::rule_parameters(), option, &Option::name) > 0) {
      single.set(option, {value});
    } else {
      throw InputError{detail::in_quotes(name) + " is neither a parameter of the rules nor defined by --param"};
    }
  }
}

class Designer {
 public:
  explicit Designer(const Arguments& arguments)
      : rules_{items_of(arguments.text("name").value_or(""))},
        precisions_{items_of(arguments.text("precision").value_or("double"))},
        settings_{read_assignments(arguments, "set", rules_)},
        variations_{read_assignments(arguments, "vary", rules_)},
        given_{as_for_rule(arguments)} {
    if (!arguments.has("name"))
      throw InputError{"the rule's name is missing: " + studied_rules() +
                       ", or several with commas; or give --input FILE"};
  }

  [[nodiscard]] std::vector<Curve> curves() {
    for (const std::string& rule : rules_) {
      for (const std::string& precision : precisions_) {
        Arguments single = given_;
        single.set("name", {rule});
        single.set("precision", {precision});
        for (const Assignment& setting : settings_) {
          if (setting.rule.empty() || setting.rule == rule) assign(single, setting.names, setting.value);
        }
        add_curves(single, rule, precisions_.size() == 1 ? rule : joined({rule, precision}, ", "));
      }
    }
    return std::move(curves_);
  }

 private:
  void reserve(std::size_t trials) {
    trials_ += trials;
    detail::require_study_size(trials_);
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

  void add_curves(Arguments& single, const std::string& rule, const std::string& label) {
    const std::optional<Assignment> variation = variation_for(rule);
    if (variation && variation->names != "kappa") {
      add_parameter_curves(single, *variation, label);
      return;
    }
    if (variation) single.set("kappa", {variation->value});
    const ProblemList problems{single};
    if (problems.size() < 2)
      throw InputError{"nothing varies; give a list, as in -k 'logspace(2,7,6)' or --vary n=4,8,16"};
    reserve(problems.size());
    const RuleOptions options = request::read_rule(single);
    Curve& curve = curves_.emplace_back(Curve{label, "kappa", {}});
    for (std::size_t k = 0; k < problems.size(); ++k)
      curve.trials.push_back({problems.at(k), options, problems.at(k).kappa});
  }

  /// One curve for each κ.
  void add_parameter_curves(Arguments& single, const Assignment& variation, const std::string& label) {
    const detail::ConstantList sweep{variation.value};
    const std::size_t first = curves_.size();
    for (std::size_t j = 0; j < sweep.size(); ++j) {
      if (!detail::sign_of(sweep.at(j))) throw InputError{"--vary takes real constants"};
      assign(single, variation.names, sweep.at(j).to_string());
      const ProblemList problems{single};
      reserve(problems.size());
      const RuleOptions options = request::read_rule(single);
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
  Arguments given_;
  std::vector<Curve> curves_;
  std::size_t trials_ = 0;
};

}  // namespace

std::string studied_rules() { return joined(detail::names_of(rules::Method{}), ", "); }

std::vector<detail::StudyDesign> design_study(const Arguments& arguments) { return Designer{arguments}.curves(); }

}  // namespace oscquad::cli
