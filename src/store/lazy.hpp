#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <utility>

namespace runfold::store {

/// A value that is loaded when a thread first asks for it. If loading throws, the next to ask
/// tries again.
template <class T>
class Lazy {
 public:
  explicit Lazy(std::function<T()> load) : load_(std::move(load)) {}

  [[nodiscard]] const T& operator*() const {
    if (!ready_.load(std::memory_order_acquire)) [[unlikely]] {
      const std::lock_guard lock(mutex_);
      if (!value_) value_.emplace(load_());
      ready_.store(true, std::memory_order_release);
    }
    return *value_;
  }

  const T* operator->() const { return &**this; }

 private:
  std::function<T()> load_;
  mutable std::mutex mutex_;
  mutable std::atomic<bool> ready_ = false;
  mutable std::optional<T> value_;
};

}  // namespace runfold::store
