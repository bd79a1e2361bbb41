#include "indexing/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

namespace runfold::indexing {

// The others replace the file when they finish, so the lock may have to move to the new one.
void OutputFile::lock() {
  while (!lock_) {
    // NFS locks only a file that is open for writing.
    store::Descriptor file(open(path_.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC));
    if (!file) file = store::Descriptor(open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    if (!file) store::throw_system_error(path_, "open the index");
    while (flock(file.number(), LOCK_EX) != 0 && errno == EINTR) {
    }
    struct stat locked {};
    struct stat current {};
    if (fstat(file.number(), &locked) != 0 || stat(path_.c_str(), &current) != 0) {
      store::throw_system_error(path_, "open the index");
    }
    if (locked.st_ino == current.st_ino) lock_ = std::move(file);
  }
}

void OutputFile::guard_source(const index::ShardSet& source) {
  if (!source.uses_file(path_)) return;
  if (std::error_code absent; !std::filesystem::equivalent(source.path(), path_, absent)) {
    throw ArgumentError(
        fmt::format("{}: is a shard of {}; choose another output path", path_, source.path()));
  }
  lock();
  replaced_checksum_ = source.checksum();
  require_unchanged();
}

// The lock is not enough: a plain build takes none, and some file systems have none.
void OutputFile::require_unchanged() const {
  if (replaced_checksum_ &&
      store::Reader(path_, store::Access::kCopy).header().checksum != replaced_checksum_) {
    throw IoError(path_ + ": has changed since it was opened; try again");
  }
}

void OutputFile::commit() {
  require_unchanged();
  writer_.commit();
  lock_ = store::Descriptor();
}

}  // namespace runfold::indexing
