#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

#include "store/pages.hpp"

namespace runfold::store {

/// A growing array of plain values for construction. Unlike std::vector it never holds two copies
/// while it grows, and cells that are not touched cost no memory. New cells are zero.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(size_t size) { grow_to(size); }
  Buffer(Buffer&& other) noexcept
      : pages_(std::move(other.pages_)), size_(std::exchange(other.size_, 0)) {}
  Buffer& operator=(Buffer&& other) noexcept {
    pages_ = std::move(other.pages_);
    size_ = std::exchange(other.size_, 0);
    return *this;
  }
  ~Buffer() = default;

  [[nodiscard]] Buffer copy() const {
    Buffer other;
    other.append({data(), size_});
    return other;
  }

  /// Requires size >= size().
  void grow_to(size_t size) {
    assert(size >= size_);
    if (size * sizeof(T) > pages_.size()) pages_.grow((size + size_ / 4) * sizeof(T));
    size_ = size;
  }

  /// Requires size <= size(). It keeps its memory.
  void shrink_to(size_t size) noexcept {
    assert(size <= size_);
    std::fill(begin() + size, end(), T{});
    size_ = size;
  }

  void push_back(T value) {
    grow_to(size_ + 1);
    back() = value;
  }

  /// Requires that `values` lies outside this buffer.
  void append(std::span<const T> values) {
    if (values.empty()) return;
    grow_to(size_ + values.size());
    std::memcpy(end() - values.size(), values.data(), values.size_bytes());
  }

  [[nodiscard]] size_t size() const noexcept { return size_; }
  [[nodiscard]] bool empty() const noexcept { return size_ == 0; }
  [[nodiscard]] T* data() noexcept { return static_cast<T*>(pages_.data()); }
  [[nodiscard]] const T* data() const noexcept { return static_cast<const T*>(pages_.data()); }
  [[nodiscard]] T* begin() noexcept { return data(); }
  [[nodiscard]] const T* begin() const noexcept { return data(); }
  [[nodiscard]] T* end() noexcept { return data() + size_; }
  [[nodiscard]] const T* end() const noexcept { return data() + size_; }
  [[nodiscard]] T& back() noexcept { return (*this)[size_ - 1]; }
  [[nodiscard]] const T& back() const noexcept { return (*this)[size_ - 1]; }

  [[nodiscard]] T& operator[](size_t i) noexcept {
    assert(i < size_);
    return data()[i];
  }
  [[nodiscard]] const T& operator[](size_t i) const noexcept {
    assert(i < size_);
    return data()[i];
  }

 private:
  Pages pages_;
  size_t size_ = 0;
};

}  // namespace runfold::store
