#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "expression/node.hpp"

namespace oscquad::detail {

/// The zeros found by recent searches. They depend neither on kappa nor on the precision, so the attempts at one
/// integral and the integrals of a sweep all share them. Safe to use from several threads.
class ZeroMemory {
 public:
  using Zeros = std::vector<Expression>;

  template <class Search>
  [[nodiscard]] Zeros recall_or(const Expression& e, const Expression& from, const Expression& to,
                                const Search& search) {
    const Expression key = make_node(Kind::sum, {e, stand_in(from), stand_in(to)});
    if (std::optional<Zeros> known = find(key)) return *known;
    Zeros zeros = search();
    const std::scoped_lock lock{mutex_};
    if (size_ > max_size) {
      known_.clear();
      size_ = 0;
    }
    size_ += zeros.size() + 1;
    known_.emplace(key, zeros);
    return zeros;
  }

 private:
  static constexpr std::size_t max_size = 10'000;

  /// A node cannot hold an infinity, and no finite limit is the variable.
  static Expression stand_in(const Expression& limit) { return infinite_sign(limit) != 0 ? Expression::x() : limit; }

  std::optional<Zeros> find(const Expression& key) {
    const std::scoped_lock lock{mutex_};
    const auto known = known_.find(key);
    return known == known_.end() ? std::nullopt : std::optional{known->second};
  }

  std::mutex mutex_;
  ExpressionMap<Zeros> known_;
  std::size_t size_ = 0;
};

}  // namespace oscquad::detail
