#pragma once
// An option as data. Front ends build their help, their defaults and their conversions from it.

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <string>
#include <vector>

#include "request/text.hpp"
#include "rules/names.hpp"

namespace oscquad::request {

/// What the value of an option is.
enum class Kind : std::uint8_t {
  flag,
  text,
  /// Text that may be given several times.
  texts,
  /// One of the words in Option::value.
  choice,
  integer,
  seconds,
  /// An expression that may use the variable.
  formula,
  constant,
  /// A constant that is real, finite and not negative.
  tolerance,
  constants,
};

[[nodiscard]] inline std::string name_of(Kind kind) {
  return split("flag text texts choice integer seconds formula constant tolerance constants", ' ')
      .at(static_cast<std::size_t>(kind));
}

struct Option {
  /// Such as "abs_tol". Each front end spells it in its own way.
  std::string name;
  Kind kind = Kind::flag;
  /// What the help calls the value. For a choice, its words: "exact|double".
  std::string value{};
  std::string help{};
  /// The default, if it has one that can be written.
  std::string fallback{};
  /// The limits of an integer.
  long least = 0;
  long most = std::numeric_limits<int>::max();
};

using Options = std::vector<Option>;

[[nodiscard]] inline Options concatenated(std::initializer_list<Options> groups) {
  Options all;
  for (const Options& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

/// The words of a choice among the members of an enumeration.
template <class Enum>
[[nodiscard]] std::string words_of() {
  return joined(detail::names_of(Enum{}), "|");
}

}  // namespace oscquad::request
