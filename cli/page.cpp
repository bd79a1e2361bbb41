#include "page.hpp"

#include <algorithm>

#include "console.hpp"

namespace runfold::cli {

void Page::append(std::string_view bytes) {
  commit(std::copy(bytes.begin(), bytes.end(), room(bytes.size())));
}

void Page::start(Spill spill) {
  size_ = 0;
  spill_ = std::move(spill);
}

void Page::make_room(size_t size) {
  if (size_ > 0 && size_ + size > kCapacity) {
    spill_(bytes());
    size_ = 0;
    if (size <= capacity_) return;
  }
  const size_t capacity = std::max(size_ + size, std::min(4 * capacity_, kCapacity));
  auto data = std::make_unique_for_overwrite<char[]>(capacity);
  std::copy_n(data_.get(), size_, data.get());
  data_ = std::move(data);
  capacity_ = capacity;
}

PrintedPage::PrintedPage() { start(print); }

void PrintedPage::flush() {
  print(bytes());
  start(print);
}

}  // namespace runfold::cli
