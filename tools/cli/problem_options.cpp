#include "problem_options.hpp"

#include <array>

#include "ball/short_decimal.hpp"
#include "expression/constant.hpp"
#include "expression/lexer.hpp"
#include "expression/problem_checks.hpp"
#include "parallel/ordered_map.hpp"

namespace oscquad::cli {
namespace {

detail::ConstantList read_kappas(const Arguments& arguments, const Expression::Parameters& parameters) {
  if (arguments.has("--phase") && !arguments.has("--kappa")) {
    throw InputError{"-g needs -k: the integrand is f(x)*K(kappa*g(x)); add -k 1 if g is the whole phase"};
  }
  if (arguments.has("--kernel") && !arguments.has("--kappa")) throw InputError{"--kernel needs -k, the frequency"};
  return reading("--kappa", [&] { return detail::ConstantList{arguments.text("--kappa").value_or("0"), parameters}; });
}

/// A number that a plotting program can read.
std::string approximately(const Expression& constant) {
  constexpr long digits = 17;
  return detail::short_decimal(detail::enclose_accurately(constant, 4 * digits).real(), digits);
}

}  // namespace

std::vector<std::pair<std::string, std::string>> read_definitions(const Arguments& arguments) {
  std::vector<std::pair<std::string, std::string>> definitions;
  for (const std::string& definition : arguments.all("--param")) {
    const std::size_t equals = definition.find('=');
    if (equals == std::string::npos) throw InputError{"--param takes NAME=VALUE, not " + detail::in_quotes(definition)};
    std::string name = definition.substr(0, equals);
    name.erase(name.find_last_not_of(' ') + 1);
    for (const auto& earlier : definitions) {
      if (earlier.first == name) throw InputError{"--param defines " + detail::in_quotes(name) + " twice"};
    }
    definitions.emplace_back(name, definition.substr(equals + 1));
  }
  return definitions;
}

Expression::Parameters read_parameters(const Arguments& arguments) {
  Expression::Parameters parameters;
  for (const auto& [name, text] : read_definitions(arguments)) {
    const Expression value = reading("--param " + name, [&] { return Expression::parse(text, parameters); });
    // The parser judges the name and the value when it is handed them.
    parameters[name] = reading("--param", [&] { return Expression::parse(name, {{name, value}}); });
  }
  return parameters;
}

std::vector<Option> with_problem_options(const std::vector<Option>& own) {
  std::vector<Option> options{
      {"-f,--amplitude", "EXPR",
       "f in the integral of f(x)*K(kappa*g(x)); without -k, the whole integrand. integrate needs no -f before it"},
      {"-g,--phase", "EXPR", "g (default x)"},
      {"-k,--kappa", "LIST", "A real constant, or a list: 1e2,1e4 or linspace(0,10,101) or logspace(2,7,6)"},
      {"--from", "A", "The lower limit (default 0)"},
      {"--to", "B", "The upper limit (default 1)"},
      {"--kernel", "exp|cos|sin", "K(t) is exp(i*t), cos(t) or sin(t) (default exp)"},
      {"--param", "NAME=VALUE", "A named constant; may be repeated", true},
  };
  options.insert(options.end(), own.begin(), own.end());
  return options;
}

Problems::Problems(const Arguments& arguments)
    : arguments_{&arguments}, parameters_{read_parameters(arguments)}, kappas_{read_kappas(arguments, parameters_)} {
  const auto amplitude = expression("--amplitude");
  if (!amplitude) throw InputError{"the amplitude is missing; give it as -f 'exp(x)', or -f 1"};
  problem_.amplitude = *amplitude;
  problem_.phase = expression("--phase").value_or(problem_.phase);
  problem_.from = expression("--from").value_or(problem_.from);
  problem_.to = expression("--to").value_or(problem_.to);
  constexpr std::array kernels{Kernel::exp, Kernel::cos, Kernel::sin};
  problem_.kernel = kernels.at(arguments.choice("--kernel", {"exp", "cos", "sin"}).value_or(0));
  // A bad kappa late in a list should not cost the work on those before it.
  for (const Expression& kappa : kappas_.extremes()) {
    problem_.kappa = kappa;
    detail::validate(problem_);
  }
}

Problem Problems::at(std::size_t index) const {
  Problem problem = problem_;
  problem.kappa = kappas_.at(index);
  return problem;
}

std::optional<Expression> Problems::expression(const std::string& option) const {
  const auto text = arguments_->text(option);
  if (!text) return std::nullopt;
  return reading(option, [&] { return Expression::parse(*text, parameters_); });
}

std::vector<Expression> Problems::constants(const std::string& option) const {
  const auto text = arguments_->text(option);
  if (!text) return {};
  return reading(option, [&] { return detail::ConstantList{*text, parameters_}.values(); });
}

Record Problems::labelled(Record record, std::size_t index) const {
  if (!arguments_->has("--kappa")) return record;
  const std::string label = kappas_.label(index);
  record.fields.insert(record.fields.begin(), {{"kappa", label}, {"kappa_decimal", approximately(kappas_.at(index))}});
  if (size() == 1) return record;
  const std::string prefix = "kappa = " + label + ": ";
  record.text = prefix + (record.text.empty() ? "refused\n" : record.text);
  if (!record.message.empty()) record.message.insert(0, prefix);
  return record;
}

Exit Problems::solve_each(const std::function<Record(const Problem&)>& solve) const {
  return solve_each_index([&](std::size_t index) { return solve(at(index)); });
}

Exit Problems::solve_each_index(const std::function<Record(std::size_t)>& solve) const {
  Progress progress{"results", size()};
  return solve_each_index(solve, progress);
}

Exit Problems::solve_each_index(const std::function<Record(std::size_t)>& solve, Progress& progress) const {
  Output output{*arguments_};
  detail::ordered_map(
      size(), arguments_->threads(), [&](std::size_t index) { return labelled(solve(index), index); },
      [&](const Record& record) {
        progress.clear();
        output.write(record);
        progress.advance();
      });
  return output.finish();
}

}  // namespace oscquad::cli
