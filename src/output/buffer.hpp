#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "runfold/output.hpp"

namespace runfold::output {

/// Memory that output is formatted into. It grows to about kCapacity bytes; whenever it is then
/// full, it passes its bytes to a sink and starts again.
class Buffer {
 public:
  static constexpr size_t kCapacity = size_t{2} << 20;

  /// Without a sink, until `reset` gives it one.
  Buffer() = default;

  /// The sink must outlive the buffer. Throws ArgumentError if it is empty.
  explicit Buffer(const ByteSink& sink);

  /// Returns room for `size` more bytes. Write them there, and pass their end to `commit`.
  [[nodiscard]] char* room(size_t size) {
    if (size > capacity_ - size_) [[unlikely]] {
      make_room(size);
    }
    return data_.get() + size_;
  }
  void commit(const char* end) noexcept { size_ = static_cast<size_t>(end - data_.get()); }

  void append(std::string_view bytes);

  [[nodiscard]] std::string_view bytes() const noexcept { return {data_.get(), size_}; }

  /// Passes the bytes to the sink. Whoever owns the buffer calls this at the end.
  void flush();

  /// Empties the buffer and gives it a new sink. The memory is kept.
  void reset(ByteSink sink);

 private:
  void make_room(size_t size);

  std::unique_ptr<char[]> data_;
  size_t size_ = 0;
  size_t capacity_ = 0;
  ByteSink sink_;
};

/// Throws ArgumentError if there is no function in `sink`.
void require_sink(const ByteSink& sink);

}  // namespace runfold::output
