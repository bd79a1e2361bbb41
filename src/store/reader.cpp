#include "store/reader.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>

namespace runfold::store {

Reader::Reader(std::string path, Access access)
    : path_(std::move(path)),
      access_(access),
      file_(std::make_shared<Descriptor>(open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC))) {
  struct stat status {};
  if (!*file_ || fstat(file_->number(), &status) != 0) throw_system_error(path_, "open the index");
  if (!S_ISREG(status.st_mode)) {
    throw FormatError(path_ + ": not a runfold index: an index is a regular file");
  }
  read_header(static_cast<uint64_t>(status.st_size));
  read_directory();
  if (access_ != Access::kCopy) mapping_ = map();
}

Reader::Reader(const Reader& outer, const std::string& name)
    : path_(outer.path_ + " (" + name + ")"), access_(outer.access_), file_(outer.file_) {
  const Entry& entry = outer.find(name, 1);
  base_ = outer.base_ + entry.offset;
  read_header(entry.size);
  read_directory();
  if (outer.mapping_) mapping_ = {outer.mapping_, outer.mapping_.get() + entry.offset};
}

bool Reader::has(std::string_view name) const noexcept {
  return std::ranges::any_of(entries_,
                             [&](const Entry& entry) { return name == entry.name.data(); });
}

void Reader::stream(uint64_t offset, uint64_t size,
                    const std::function<void(std::string_view)>& take) const {
  constexpr uint64_t kPiece = 256 << 10;
  std::string piece;
  for (uint64_t done = 0; done < size; done += piece.size()) {
    piece.resize(std::min(kPiece, size - done));
    read_at(offset + done, piece.data(), piece.size());
    take(piece);
  }
}

void Reader::read_header(uint64_t file_size) {
  read_at(0, &header_, std::min<uint64_t>(file_size, sizeof header_));
  if (header_.magic != kMagic) {
    throw FormatError(path_ + ": not a runfold index; make one with `runfold build`");
  }
  if (file_size < sizeof header_) throw_damaged("it is cut off inside its header");
  const bool intact = header_.checksum == checksum(&header_, offsetof(Header, checksum));
  const std::string newer = fmt::format("format version {}, newer than this program's {}",
                                        header_.version, kFormatVersion);
  if (!intact || header_.version == 0) {
    throw_damaged("its header has a wrong checksum" +
                  (header_.version > kFormatVersion ? ", and claims " + newer : ""));
  }
  if (header_.version > kFormatVersion) {
    throw FormatError(path_ + ": the index has " + newer + "; upgrade runfold");
  }
  if (header_.reserved != decltype(header_.reserved){}) {
    throw FormatError(path_ +
                      ": the index uses a feature newer than this program; upgrade runfold");
  }
  if (file_size != header_.file_size) {
    throw_damaged(fmt::format("it is {}: it has {} bytes and should have {}",
                              file_size < header_.file_size ? "cut off" : "too long", file_size,
                              header_.file_size));
  }
}

void Reader::read_directory() {
  if (header_.entry_count > std::min(kMaxEntries, header_.file_size / sizeof(Entry) - 1)) {
    throw_damaged("its directory does not fit in it");
  }
  entries_.resize(header_.entry_count);
  const uint64_t size = entries_.size() * sizeof(Entry);
  const uint64_t directory = header_.file_size - size;
  read_at(directory, entries_.data(), size);
  if (header_.directory_checksum != checksum(entries_.data(), size)) {
    throw_damaged("its directory has a wrong checksum");
  }
  uint64_t next = sizeof(Header);
  for (const Entry& entry : entries_) {
    if (entry.name.back() != '\0') throw_damaged("a section has no name");
    if (entry.offset == 0) continue;
    if (entry.offset != next || next > directory || entry.size > directory - next) {
      throw_damaged("a section is out of place");
    }
    next = aligned(next + entry.size);
  }
  if (next != directory) throw_damaged("its directory is out of place");
}

void Reader::read_at(uint64_t offset, void* data, uint64_t size) const {
  for (uint64_t done = 0; done < size;) {
    const ssize_t got = pread(file_->number(), static_cast<char*>(data) + done, size - done,
                              static_cast<off_t>(base_ + offset + done));
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) throw_system_error(path_, "read the index");
    if (got == 0) throw_damaged("it was cut off while it was open");
    done += static_cast<uint64_t>(got);
  }
}

const Entry& Reader::find(const std::string& name, size_t cell_size) const {
  const auto entry = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& other) { return name == other.name.data(); });
  if (entry == entries_.end()) throw_damaged(name + " is missing");
  if ((entry->offset == 0) != (cell_size == 0) || (cell_size > 0 && entry->size % cell_size != 0)) {
    throw_damaged(name + " has the wrong shape");
  }
  return *entry;
}

std::shared_ptr<const void> Reader::section(const Entry& entry) const {
  std::unique_lock lock(mutex_);
  std::weak_ptr<const void>& known = loaded_[&entry - entries_.data()];
  std::shared_ptr<const void> data = known.lock();
  if (data) return data;
  if (access_ == Access::kCopy) {
    const auto pages = std::make_shared<Pages>();
    pages->grow(entry.size);
    read_at(entry.offset, pages->data(), entry.size);
    data = {pages, pages->data()};
  } else {
    data = {mapping_, mapping_.get() + entry.offset};
    lock.unlock();  // Threads may check sections side by side; at worst one is checked twice.
  }
  if (access_ != Access::kUnchecked) check_section(entry, checksum(data.get(), entry.size));
  if (!lock) lock.lock();
  known = data;
  return data;
}

std::shared_ptr<const char> Reader::map() const {
  const size_t size = header_.file_size;
  void* start = mmap(nullptr, size, PROT_READ, MAP_SHARED, file_->number(), 0);
  if (start == MAP_FAILED) throw_system_error(path_, "map the index into memory");
  return {static_cast<char*>(start), [size](char* mapped) { munmap(mapped, size); }};
}

void Reader::check_section(const Entry& entry, uint64_t sum) const {
  if (sum != entry.checksum) {
    throw_damaged(fmt::format("section {} has a wrong checksum", entry.name.data()));
  }
}

void Reader::check_all_bytes() const {
  for (const Entry& entry : entries_) {
    if (entry.offset == 0) continue;
    Hasher hasher;
    stream(entry.offset, entry.size, [&](std::string_view bytes) { hasher.add(bytes); });
    check_section(entry, hasher.digest());
    stream(entry.offset + entry.size, aligned(entry.size) - entry.size, [&](std::string_view gap) {
      if (gap.find_first_not_of('\0') == std::string_view::npos) return;
      throw_damaged(fmt::format("the padding after section {} is not zero", entry.name.data()));
    });
  }
}

void Reader::throw_damaged(const std::string& cause) const {
  throw FormatError(path_ + ": the index is damaged: " + cause + "; copy or build it again");
}

}  // namespace runfold::store
