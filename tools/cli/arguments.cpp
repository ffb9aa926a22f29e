#include "arguments.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <oscquad/integrate.hpp>

#include "expression/lexer.hpp"
#include "parallel/ordered_map.hpp"

namespace oscquad::cli {
namespace {

template <class Number>
std::optional<Number> read_number(const std::string& text) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end ? std::optional{value} : std::nullopt;
}

[[noreturn]] void reject(const std::string& name, const std::string& wanted, const std::string& given) {
  throw InputError{name + " must be " + wanted + ", not " + detail::in_quotes(given)};
}

}  // namespace

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>{};
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional{values_.at(name).front()} : std::nullopt;
}

std::optional<long> Arguments::integer(const std::string& name, long least, long most) const {
  const auto given = text(name);
  if (!given) return std::nullopt;
  const auto value = read_number<long>(*given);
  if (!value || *value < least || *value > most) {
    reject(name, "an integer from " + std::to_string(least) + " to the limit of " + std::to_string(most), *given);
  }
  return value;
}

std::optional<std::size_t> Arguments::choice(const std::string& name, const std::vector<std::string>& choices) const {
  const auto given = text(name);
  if (!given) return std::nullopt;
  const auto found = std::ranges::find(choices, *given);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  std::string list;
  for (const std::string& word : choices) list.append(list.empty() ? "one of " : ", ").append(word);
  reject(name, list, *given);
}

std::size_t Arguments::threads() const {
  constexpr long most = 1024;
  const auto given = integer("--threads", 1, most);
  return given ? static_cast<std::size_t>(*given) : detail::available_threads();
}

double Arguments::time_limit() const {
  const auto given = text("--time-limit");
  if (!given) return IntegrateOptions{}.time_limit;
  const auto seconds = read_number<double>(*given);
  if (!seconds || std::isnan(*seconds) || *seconds <= 0) reject("--time-limit", "a positive number of seconds", *given);
  return *seconds;
}

}  // namespace oscquad::cli
