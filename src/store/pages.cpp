#include "store/pages.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstring>
#include <new>
#include <utility>

namespace runfold::store {
namespace {

constexpr std::align_val_t kCacheLine{64};
constexpr size_t kHugePage = size_t{2} << 20;

#if defined(RUNFOLD_SANITIZED) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr size_t kMapFrom = SIZE_MAX;  // the sanitizers follow the heap, but not mremap
#else
constexpr size_t kMapFrom = size_t{512} << 10;
#endif

/// Fresh memory that starts on a huge page; older kernels do not align mappings themselves.
void* map_aligned(size_t bytes) {
  void* start =
      mmap(nullptr, bytes + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();
  const size_t skip = (kHugePage - reinterpret_cast<uintptr_t>(start) % kHugePage) % kHugePage;
  char* aligned = static_cast<char*>(start) + skip;
  if (skip > 0) munmap(start, skip);
  munmap(aligned + bytes, kHugePage - skip);
  madvise(aligned, bytes, MADV_HUGEPAGE);
  return aligned;
}

}  // namespace

Pages::Pages(Pages&& other) noexcept
    : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}

Pages& Pages::operator=(Pages&& other) noexcept {
  Pages taken(std::move(other));
  std::swap(data_, taken.data_);
  std::swap(size_, taken.size_);
  return *this;
}

Pages::~Pages() {
  if (size_ >= kMapFrom) {
    munmap(data_, size_);
  } else {
    ::operator delete(data_, kCacheLine);
  }
}

void Pages::grow(size_t bytes) {
  if (bytes <= size_) return;
  if (bytes > SIZE_MAX / 2) throw std::bad_alloc();
  if (bytes >= kMapFrom) bytes = (bytes + kHugePage - 1) / kHugePage * kHugePage;
  if (size_ >= kMapFrom) {
    void* moved = mremap(data_, size_, bytes, MREMAP_MAYMOVE);
    if (moved == MAP_FAILED) throw std::bad_alloc();
    data_ = moved;
    size_ = bytes;
    return;
  }
  Pages larger;
  larger.data_ = bytes >= kMapFrom ? map_aligned(bytes)
                                   : std::memset(::operator new(bytes, kCacheLine), 0, bytes);
  larger.size_ = bytes;
  if (size_ > 0) std::memcpy(larger.data_, data_, size_);
  *this = std::move(larger);
}

void return_free_memory() noexcept {
#if defined(__GLIBC__)
  malloc_trim(0);
#endif
}

}  // namespace runfold::store
