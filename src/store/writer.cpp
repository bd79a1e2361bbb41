#include "store/writer.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <stdexcept>

namespace runfold::store {
namespace {

/// Returns `path` if there is nothing to lose there: no file, an empty file, or an index.
const std::string& replaceable(const std::string& path) {
  if (path.empty()) throw ArgumentError("the path of the index is empty");
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) {
    if (errno == ENOENT) return path;
    throw_system_error(path, "create the index");
  }
  if (S_ISREG(status.st_mode)) {
    if (status.st_size == 0) return path;
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file) throw_system_error(path, "check that the file to be replaced is an index");
    auto magic = decltype(kMagic){};
    if (read(file.number(), magic.data(), magic.size()) > 0 && magic == kMagic) return path;
  }
  throw IoError(path + ": exists and is not a runfold index, so it is left untouched; " +
                "remove it or choose another output path");
}

}  // namespace

Writer::Writer(std::string path) : path_(std::move(path)), file_(replaceable(path_)) {}

void Writer::add_entry(const std::string& name, uint64_t offset, uint64_t size, uint64_t sum) {
  Entry entry{{}, offset, size, sum};
  if (name.size() >= entry.name.size()) throw std::length_error("section name too long: " + name);
  name.copy(entry.name.data(), name.size());
  entries_.push_back(entry);
}

void Writer::add_section(const std::string& name, const void* data, uint64_t size) {
  add_entry(name, end_, size, checksum(data, size));
  file_.write(end_, data, size);
  end_ = aligned(end_ + size);  // the gap reads as zeros
}

void Writer::write_file(const std::string& name, const Reader& file) {
  Hasher hasher;
  uint64_t size = 0;
  file.stream(0, file.header().file_size, [&](std::string_view bytes) {
    hasher.add(bytes);
    file_.write(end_ + size, bytes.data(), bytes.size());
    size += bytes.size();
  });
  add_entry(name, end_, size, hasher.digest());
  end_ = aligned(end_ + size);
}

void Writer::copy(const Entry& entry, const Reader& file) {
  if (entry.offset == 0) return entries_.push_back(entry);
  add_entry(entry.name.data(), end_, entry.size, entry.checksum);
  file.stream(entry.offset, entry.size, [&](std::string_view bytes) {
    file_.write(end_, bytes.data(), bytes.size());
    end_ += bytes.size();
  });
  end_ = aligned(end_);
}

void Writer::go_back(Mark mark) {
  file_.truncate(mark.end);
  end_ = mark.end;
  entries_.resize(mark.entries);
}

void Writer::commit(bool flush) {
  const uint64_t directory_size = entries_.size() * sizeof(Entry);
  file_.write(end_, entries_.data(), directory_size);
  Header header{};
  header.magic = kMagic;
  header.version = kFormatVersion;
  header.file_size = end_ + directory_size;
  header.entry_count = entries_.size();
  header.directory_checksum = checksum(entries_.data(), directory_size);
  header.checksum = checksum(&header, offsetof(Header, checksum));
  file_.write(0, &header, sizeof header);
  replaceable(path_);  // a build can take hours
  file_.commit(flush);
}

}  // namespace runfold::store
