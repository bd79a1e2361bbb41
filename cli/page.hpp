#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>

namespace runfold::cli {

/// A buffer that output is formatted into. It grows to about kCapacity bytes, and then hands what
/// it holds to its spill function and starts again.
class Page {
 public:
  using Spill = std::function<void(std::string_view bytes)>;

  static constexpr size_t kCapacity = size_t{2} << 20;

  /// Where the next bytes go, with room for `size` of them. `commit` then takes their end.
  [[nodiscard]] char* room(size_t size) {
    if (size > capacity_ - size_) [[unlikely]] {
      make_room(size);
    }
    return data_.get() + size_;
  }
  void commit(const char* end) noexcept { size_ = static_cast<size_t>(end - data_.get()); }

  void append(std::string_view bytes);

  [[nodiscard]] std::string_view bytes() const noexcept { return {data_.get(), size_}; }

  /// Empties the page and keeps its memory.
  void start(Spill spill);

 private:
  void make_room(size_t size);

  std::unique_ptr<char[]> data_;
  size_t size_ = 0;
  size_t capacity_ = 0;
  Spill spill_;
};

/// A page for a single thread, which goes to stdout whenever it is full.
class PrintedPage : public Page {
 public:
  PrintedPage();

  /// Prints what it holds. Call it at the end.
  void flush();
};

}  // namespace runfold::cli
