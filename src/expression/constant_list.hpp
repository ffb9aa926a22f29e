#pragma once

#include <cstddef>
#include <oscquad/expression.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace oscquad::detail {

/// A list of exact constants. The members of a range are made on demand, so a long list takes no memory.
class ConstantList {
 public:
  static constexpr std::size_t max_size = 10'000'000;

  /// Reads constants, `linspace(a,b,n)` and `logspace(a,b,n)`, separated by commas. Throws InputError.
  explicit ConstantList(std::string_view text, const Expression::Parameters& parameters = {});

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Throws std::out_of_range past the end.
  [[nodiscard]] Expression at(std::size_t index) const;
  /// All members. Throws InputError if there are over 100,000.
  [[nodiscard]] std::vector<Expression> values() const;
  /// Text that parses to the value: what was typed, or else its formula.
  [[nodiscard]] std::string label(std::size_t index) const;
  /// The single values and the ends of the ranges. Every other member lies between two of these.
  [[nodiscard]] std::vector<Expression> extremes() const;

  struct Range {
    Expression first;
    Expression last;
    std::size_t count = 1;
    bool logarithmic = false;
    /// Empty unless this is a single value.
    std::string typed;
    /// The index of its first member in the whole list.
    std::size_t start = 0;
  };
  /// The list as it was written. The ends of a logarithmic range are exponents of 10.
  [[nodiscard]] const std::vector<Range>& ranges() const { return ranges_; }

 private:
  [[nodiscard]] static Range read(std::string_view item, const Expression::Parameters& parameters);
  [[nodiscard]] const Range& range_of(std::size_t index) const;

  std::vector<Range> ranges_;
  std::size_t size_ = 0;
};

}  // namespace oscquad::detail
