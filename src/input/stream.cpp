#include "input/stream.hpp"

#include <cassert>
#include <cstring>
#include <utility>

#include "runfold/error.hpp"

namespace runfold::input {
namespace {

class MemorySource final : public Source {
 public:
  explicit MemorySource(std::string_view bytes) : rest_(bytes) {}

  size_t read(std::span<char> out) override {
    const size_t count = rest_.copy(out.data(), out.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

}  // namespace

Stream::Stream(std::string name, std::unique_ptr<Source> source)
    : name_(std::move(name)),
      source_(std::move(source)),
      buffer_(std::make_unique_for_overwrite<char[]>(kCapacity)) {}

Stream::Stream(std::string name, std::string_view bytes, size_t max_chunk)
    : Stream(std::move(name), std::make_unique<MemorySource>(bytes)) {
  max_chunk_ = max_chunk;
}

bool Stream::consume_if(std::string_view prefix) {
  if (peek(prefix.size()) != prefix) return false;
  consume(prefix.size());
  return true;
}

void Stream::seek(uint64_t offset) {
  source_->seek(offset);
  begin_ = end_ = 0;
  fetched_ = offset;
  exhausted_ = false;
}

void Stream::throw_pending_fault() const {
  if (fault_) std::rethrow_exception(fault_);
}

void Stream::fill(size_t count) {
  assert(count <= kWindow);
  if (!exhausted_) {
    std::memmove(buffer_.get(), buffer_.get() + begin_, end_ - begin_);
    end_ -= std::exchange(begin_, 0);
  }
  try {
    while (!exhausted_ && end_ < count) {
      const size_t added = source_->read({buffer_.get() + end_, kCapacity - end_});
      exhausted_ = added == 0;
      end_ += added;
      fetched_ += added;
    }
  } catch (const InputError&) {
    fault_ = std::current_exception();
    exhausted_ = true;
  }
  if (begin_ == end_) throw_pending_fault();
}

}  // namespace runfold::input
