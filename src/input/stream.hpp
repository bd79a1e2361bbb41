#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace runfold::input {

/// Where bytes come from: a file, a member of an archive, or a decoder over another stream.
class Source {
 public:
  virtual ~Source() = default;

  /// Fills a part of `out` and returns its size, which is 0 only at the end.
  virtual size_t read(std::span<char> out) = 0;

  /// The length, if the source is a regular file. Only such a source can seek.
  [[nodiscard]] virtual std::optional<uint64_t> size() const { return std::nullopt; }
  virtual void seek(uint64_t /*offset*/) {}
};

/// Named bytes with a bounded look-ahead. A view is valid until the next peek, chunk or seek.
///
/// A fault that the source meets while looking ahead is thrown only when the bytes before it are
/// used up, so that a parser can say in which record a file breaks off.
class Stream {
 public:
  /// The longest look-ahead, and the part of a file from which its format is judged.
  static constexpr size_t kWindow = size_t{64} << 10;
  static constexpr size_t kCapacity = 2 * kWindow;

  Stream(std::string name, std::unique_ptr<Source> source);

  /// A stream over `bytes`, which must outlive it. No chunk is longer than `max_chunk`, which
  /// lets a test put a buffer boundary anywhere.
  Stream(std::string name, std::string_view bytes, size_t max_chunk = kCapacity);

  [[nodiscard]] const std::string& name() const noexcept { return name_; }
  [[nodiscard]] std::optional<uint64_t> size() const { return source_->size(); }

  /// Bytes consumed so far.
  [[nodiscard]] uint64_t position() const noexcept { return fetched_ - (end_ - begin_); }

  /// The next `count` <= kWindow bytes, or all that are left.
  [[nodiscard]] std::string_view peek(size_t count) {
    if (end_ - begin_ < count) fill(count);
    return buffered(count);
  }

  /// As many of the next bytes as are at hand; none only at the end.
  [[nodiscard]] std::string_view chunk() {
    if (begin_ == end_) fill(1);
    return buffered(max_chunk_);
  }

  /// Passes over bytes that peek or chunk has shown.
  void consume(size_t count) noexcept { begin_ += count; }

  /// Passes over `prefix` if the stream goes on with it.
  bool consume_if(std::string_view prefix);

  /// Requires that size() is known.
  void seek(uint64_t offset);

  /// Throws the fault that lies ahead, if one has been met.
  void throw_pending_fault() const;

 private:
  [[nodiscard]] std::string_view buffered(size_t limit) const noexcept {
    return {buffer_.get() + begin_, end_ - begin_ < limit ? end_ - begin_ : limit};
  }
  void fill(size_t count);

  std::string name_;
  std::unique_ptr<Source> source_;
  std::unique_ptr<char[]> buffer_;
  size_t begin_ = 0;
  size_t end_ = 0;
  size_t max_chunk_ = kCapacity;
  uint64_t fetched_ = 0;
  bool exhausted_ = false;
  std::exception_ptr fault_;
};

}  // namespace runfold::input
