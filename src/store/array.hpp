#pragma once

#include <cassert>
#include <cstddef>
#include <memory>
#include <utility>

#include "store/buffer.hpp"

namespace runfold::store {

/// A read-only array that keeps its memory alive, whether that was built, read or mapped.
/// Copies share the memory. In an index file each array is one section.
template <class T>
class Array {
 public:
  using Value = T;

  Array() = default;
  Array(std::shared_ptr<const T> data, size_t size) : data_(std::move(data)), size_(size) {}

  explicit Array(Buffer<T>&& buffer) : size_(buffer.size()) {
    const auto owner = std::make_shared<Buffer<T>>(std::move(buffer));
    data_ = std::shared_ptr<const T>(owner, owner->data());
  }

  [[nodiscard]] size_t size() const noexcept { return size_; }
  [[nodiscard]] bool empty() const noexcept { return size_ == 0; }
  [[nodiscard]] const T* data() const noexcept { return data_.get(); }
  [[nodiscard]] const T* begin() const noexcept { return data(); }
  [[nodiscard]] const T* end() const noexcept { return data() + size_; }

  [[nodiscard]] const T& operator[](size_t i) const noexcept {
    assert(i < size_);
    return data()[i];
  }

 private:
  std::shared_ptr<const T> data_;
  size_t size_ = 0;
};

}  // namespace runfold::store
