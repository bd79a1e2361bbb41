#pragma once

#include <cstddef>

namespace runfold::store {

/// Owned, zeroed memory that starts on a cache line.
///
/// Large amounts come straight from the kernel. They ask for huge pages, grow without a copy and
/// go back to the system when freed, so the peak of a build is what it really holds at one time.
class Pages {
 public:
  Pages() = default;
  Pages(Pages&& other) noexcept;
  Pages& operator=(Pages&& other) noexcept;
  ~Pages();

  /// Makes room for at least `bytes`, keeping the contents. Throws std::bad_alloc.
  void grow(size_t bytes);

  [[nodiscard]] void* data() const noexcept { return data_; }
  [[nodiscard]] size_t size() const noexcept { return size_; }

 private:
  void* data_ = nullptr;
  size_t size_ = 0;
};

/// Gives the system what the heap no longer uses, so that the next stage of a build starts low.
void return_free_memory() noexcept;

}  // namespace runfold::store
