#include "expression/constant_list.hpp"
#include <algorithm>
#include <oscquad/errors.hpp>

#include "ball/labels.hpp"
#include "expression/node.hpp"

namespace oscquad::detail {
namespace {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Splits at the commas that are outside all brackets.
std::vector<std::string_view> items_of(std::string_view text) {
  std::vector<std::string_view> items;
  std::size_t start = 0;
  long depth = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '(') ++depth;
    if (text[k] == ')') --depth;
    if (text[k] != ',' || depth != 0) continue;
    items.push_back(trimmed(text.substr(start, k - start)));
    start = k + 1;
  }
  items.push_back(trimmed(text.substr(start)));
  return items;
}

Expression constant(std::string_view text, const Expression::Parameters& parameters) {
  Expression value = Expression::parse(text, parameters);
  if (value->has_x || infinite_sign(value) != 0) {
    throw InputError{in_quotes(text) + " must be a finite constant"};
  }
  return value;
}

std::size_t count_of(std::string_view text, const Expression::Parameters& parameters) {
  const long count = small_integer(Expression::parse(text, parameters)).value_or(0);
  if (count < 1 || static_cast<std::size_t>(count) > ConstantList::max_size) {
    throw InputError{"the number of values must be an integer from 1 to the limit of " +
                     std::to_string(ConstantList::max_size) + ", not " + in_quotes(text)};
  }
  return static_cast<std::size_t>(count);
}

/// The member of a range before any power of 10 is taken.
Expression spaced(const ConstantList::Range& range, std::size_t index) {
  if (index == range.start) return range.first;
  const Rational share{static_cast<long>(index - range.start), range.count - 1};
  // The same value, without the simplifier's cost.
  if (is_number(range.first) && is_number(range.last)) {
    return inheriting(number(range.first->number + share * (range.last->number - range.first->number)),
                      {range.first, range.last});
  }
  return number(1 - share) * range.first + number(share) * range.last;
}

}  // namespace

ConstantList::ConstantList(std::string_view text, const Expression::Parameters& parameters) {
  for (const std::string_view item : items_of(text)) {
    if (size_ > 0 && item.size() > 1 && item[0] == '0' && item[1] >= '0' && item[1] <= '9') {
      throw InputError{"a comma separates the members of a list; write 1000 for 1,000, and 1.05 for 1,05"};
    }
    Range& range = ranges_.emplace_back(read(item, parameters));
    range.start = size_;
    size_ += range.count;
    if (size_ > max_size) throw InputError{"the list is past the limit of " + std::to_string(max_size) + " values"};
  }
}

ConstantList::Range ConstantList::read(std::string_view item, const Expression::Parameters& parameters) {
  const std::size_t open = item.find('(');
  const std::string name{trimmed(item.substr(0, open))};
  if (item.starts_with('[')) throw InputError{"write a list without brackets, as in 10,100"};
  if (name != "linspace" && name != "logspace") {
    const Expression value = constant(item, parameters);
    return {.first = value, .last = value, .typed = std::string{item}};
  }
  std::vector<std::string_view> arguments;
  if (item.ends_with(')')) arguments = items_of(item.substr(open + 1, item.size() - open - 2));
  if (arguments.size() != 3) {
    throw InputError{"write " + name + "(first, last, count), not " + in_quotes(item)};
  }
  return {.first = constant(arguments[0], parameters),
          .last = constant(arguments[1], parameters),
          .count = count_of(arguments[2], parameters),
          .logarithmic = name == "logspace",
          .typed = {}};
}

const ConstantList::Range& ConstantList::range_of(std::size_t index) const {
  if (index >= size_) throw std::out_of_range{"index past the end of a list"};
  return *std::prev(std::ranges::upper_bound(ranges_, index, {}, &Range::start));
}

Expression ConstantList::at(std::size_t index) const {
  const Range& range = range_of(index);
  const Expression value = spaced(range, index);
  return range.logarithmic ? power(10, value) : value;
}

std::vector<Expression> ConstantList::values() const {
  constexpr std::size_t most = 100'000;
  if (size_ > most) throw InputError{"the list is past its limit of 100000 values"};
  std::vector<Expression> members;
  members.reserve(size_);
  for (std::size_t k = 0; k < size_; ++k) members.push_back(at(k));
  return members;
}

std::string ConstantList::label(std::size_t index) const {
  const Range& range = range_of(index);
  if (!range.typed.empty()) return range.typed;
  const Expression value = spaced(range, index);
  if (!range.logarithmic) return value.to_string();
  // The simplifier would split a fractional power of 10 into powers of 2 and 5.
  return is_integer(value) ? at(index).to_string() : "10^(" + value.to_string() + ")";
}

std::vector<Expression> ConstantList::extremes() const {
  std::vector<Expression> values;
  for (const Range& range : ranges_) {
    values.push_back(at(range.start));
    if (range.count > 1) values.push_back(at(range.start + range.count - 1));
  }
  return values;
}

}  // namespace oscquad::detail
