#include "output/buffer.hpp"

#include <algorithm>

#include "runfold/error.hpp"

namespace runfold::output {

Buffer::Buffer(const ByteSink& sink) : sink_(std::cref(sink)) { require_sink(sink); }

void Buffer::append(std::string_view bytes) {
  commit(std::copy(bytes.begin(), bytes.end(), room(bytes.size())));
}

void Buffer::flush() {
  if (size_ > 0) sink_(bytes());
  size_ = 0;
}

void Buffer::reset(ByteSink sink) {
  size_ = 0;
  sink_ = std::move(sink);
}

void Buffer::make_room(size_t size) {
  if (size_ > 0 && size_ + size > kCapacity) {
    flush();
    if (size <= capacity_) return;
  }
  const size_t capacity = std::max(size_ + size, std::min(4 * capacity_, kCapacity));
  auto data = std::make_unique_for_overwrite<char[]>(capacity);
  std::copy_n(data_.get(), size_, data.get());
  data_ = std::move(data);
  capacity_ = capacity;
}

void require_sink(const ByteSink& sink) {
  if (!sink) throw ArgumentError("the output has no sink to write to");
}

}  // namespace runfold::output
