#pragma once

#include <concepts>
#include <cstddef>
#include <map>
#include <optional>
#include <oscquad/errors.hpp>
#include <oscquad/precision.hpp>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "request/front_end.hpp"
#include "request/option.hpp"

namespace oscquad::request {

/// Runs `read`, and puts the subject before any complaint.
template <class Read>
auto reading(const std::string& subject, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError{subject + ": " + error.what()};
  }
}

/// The names in an expression that are not built in. Empty if the text cannot be an expression.
[[nodiscard]] std::vector<std::string> free_names(std::string_view expression);

/// The text that a user gave for each option, and its value. A malformed value throws InputError.
class Arguments {
 public:
  /// The front end must outlive the arguments.
  Arguments(Options options, const FrontEnd& front_end) : options_{std::move(options)}, front_end_{&front_end} {}

  void set(const std::string& name, std::vector<std::string> texts);

  /// What was given. These know no defaults.
  [[nodiscard]] bool has(const std::string& name) const { return given_.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;

  /// Stores the value that was given, or else the default. With neither, the target stays as it is.
  template <class T>
  void read(const std::string& name, T& target) const {
    const Option& option = declared(name);
    if (has(name) || !option.fallback.empty()) convert(option, target);
  }
  template <class T>
  [[nodiscard]] T get(const std::string& name) const {
    T value{};
    read(name, value);
    return value;
  }

  /// The name and the text of each `param`.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> definitions() const;
  /// Their values. They are read on first use, since with a file of rows they may depend on its columns. So this, and
  /// whatever reads an expression, is for one thread.
  [[nodiscard]] const Expression::Parameters& parameters() const;
  [[nodiscard]] Expression parse(const std::string& subject, const std::string& text) const;

  [[nodiscard]] const FrontEnd& front_end() const { return *front_end_; }
  [[nodiscard]] std::string spelt(const std::string& name) const { return front_end_->spelt(name); }

 private:
  [[nodiscard]] const Option& declared(const std::string& name) const;
  [[nodiscard]] std::string text_of(const Option& option) const { return text(option.name).value_or(option.fallback); }
  [[noreturn]] void reject(const Option& option, const std::string& wanted) const;
  /// An integer, or the position of a choice among its words.
  [[nodiscard]] long number(const Option& option) const;

  static void convert(const Option& /*given*/, bool& flag) { flag = true; }
  void convert(const Option& option, std::string& word) const;
  void convert(const Option& option, double& seconds) const;
  void convert(const Option& option, Precision& precision) const;
  void convert(const Option& option, Expression& expression) const;
  void convert(const Option& option, std::vector<Expression>& constants) const;
  template <class T>
    requires std::integral<T> || std::is_enum_v<T>
  void convert(const Option& option, T& target) const {
    target = static_cast<T>(number(option));
  }
  template <class T>
  void convert(const Option& option, std::optional<T>& target) const {
    convert(option, target.emplace());
  }

  Options options_;
  const FrontEnd* front_end_;
  std::map<std::string, std::vector<std::string>> given_;
  mutable std::optional<Expression::Parameters> parameters_;
};

}  // namespace oscquad::request
