#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace oscquad::cli {

/// The options that were given, by name: "--kappa", "-n", "NAME". A malformed value throws InputError.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;

  explicit Arguments(Values values) : values_{std::move(values)} {}

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  [[nodiscard]] std::optional<long> integer(const std::string& name, long least, long most) const;
  /// The position of the value among `choices`.
  [[nodiscard]] std::optional<std::size_t> choice(const std::string& name,
                                                  const std::vector<std::string>& choices) const;

  /// The common options, with their defaults.
  [[nodiscard]] std::size_t threads() const;
  [[nodiscard]] double time_limit() const;

 private:
  Values values_;
};

}  // namespace oscquad::cli
