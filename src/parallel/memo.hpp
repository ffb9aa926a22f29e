#pragma once

#include <cstdint>
#include <functional>
#include <mutex>

namespace oscquad::detail {

/// Results that all threads share. Once their sizes add up to more than the limit, all are forgotten.
template <class Map>
class Memo {
 public:
  using Value = typename Map::mapped_type;

  explicit Memo(std::size_t max_size = SIZE_MAX) : max_size_{max_size} {}

  /// No lock is held during `compute`, so two threads may compute the same result.
  template <class Compute>
  [[nodiscard]] Value recall_or(const typename Map::key_type& key, const Compute& compute,
                                const std::function<std::size_t(const Value&)>& size_of = {}) {
    std::unique_lock lock{mutex_};
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    lock.unlock();
    Value value = compute();
    lock.lock();
    if (size_ > max_size_) {
      known_.clear();
      size_ = 0;
    }
    if (size_of) size_ += size_of(value);
    known_.emplace(key, value);
    return value;
  }

 private:
  std::size_t max_size_;
  std::mutex mutex_;
  Map known_;
  std::size_t size_ = 0;
};

}  // namespace oscquad::detail
