#include "store/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/limits.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <cstdio>
#include <filesystem>
#include <random>
#include <tuple>

#if !defined( \
    O_TMPFILE)  // as in glibc 2.17; a kernel without it refuses to open a folder for writing
#define O_TMPFILE (020000000 | O_DIRECTORY)
#endif

namespace runfold::store {
namespace {

namespace fs = std::filesystem;

constexpr size_t kScratchDigits = 16;

fs::path follow_links(fs::path path) {
  constexpr int kMaxLinks = 40;
  std::error_code not_a_link;
  for (int links = 0; links < kMaxLinks; ++links) {
    const fs::path target = fs::read_symlink(path, not_a_link);
    if (not_a_link) break;
    path = path.parent_path() / target;
  }
  return path;
}

/// Leaves room for the digits in a file name of 255 bytes.
std::string scratch_prefix(const fs::path& target) {
  return target.filename().string().substr(0, 230) + ".tmp-";
}

/// Gives `file` the permissions, access list, group and owner of the file at `path`, each as far as
/// the system allows. Only root may give a file away, but any member of a group may give it that.
void inherit_access(const std::string& path, int file) {
  constexpr const char* kAccessList = "system.posix_acl_access";
  struct stat earlier {};
  if (stat(path.c_str(), &earlier) != 0) return;
  std::string list(XATTR_SIZE_MAX, '\0');
  if (const ssize_t size = getxattr(path.c_str(), kAccessList, list.data(), list.size());
      size > 0) {
    fsetxattr(file, kAccessList, list.data(), size, 0);
  } else {
    fremovexattr(file, kAccessList);  // that which the folder gives to new files
  }
  fchmod(file, earlier.st_mode & 0777);
  std::ignore = fchown(file, static_cast<uid_t>(-1), earlier.st_gid);
  std::ignore = fchown(file, earlier.st_uid, static_cast<gid_t>(-1));
}

}  // namespace

AtomicFile::AtomicFile(std::string path, Scratch scratch) : path_(std::move(path)) {
  const fs::path target = follow_links(path_);
  target_ = target.string();
  directory_ = target.has_parent_path() ? target.parent_path().string() : ".";
  remove_stale_scratch();

  std::random_device device;
  const auto random = std::uniform_int_distribution<uint64_t>()(device);
  scratch_ = fmt::format("{}/{}{:016x}", directory_, scratch_prefix(target), random);
  // An unnamed file can be linked only through /proc.
  if (scratch == Scratch::kUnnamedIfPossible && access("/proc/self/fd", X_OK) == 0) {
    file_ = Descriptor(open(directory_.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
  }
  if (!file_) {
    file_ = Descriptor(open(scratch_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666));
    if (!file_) throw_system_error(path_, "create the index");
    named_ = true;
  }
  flock(file_.number(), LOCK_EX);  // where there are no locks, nobody else gets one either
}

void AtomicFile::remove_stale_scratch() const {
  const std::string prefix = scratch_prefix(target_);
  std::error_code error;
  for (fs::directory_iterator it(directory_, error), end; !error && it != end;
       it.increment(error)) {
    const std::string name = it->path().filename().string();
    if (!name.starts_with(prefix) || name.size() != prefix.size() + kScratchDigits ||
        name.find_first_not_of("0123456789abcdef", prefix.size()) != std::string::npos) {
      continue;
    }
    const Descriptor file(open(it->path().c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
    if (file && flock(file.number(), LOCK_EX | LOCK_NB) == 0) unlink(it->path().c_str());
  }
}

void AtomicFile::write(uint64_t offset, const void* data, size_t size) {
  for (size_t done = 0; done < size;) {
    const ssize_t written = pwrite(file_.number(), static_cast<const char*>(data) + done,
                                   size - done, static_cast<off_t>(offset + done));
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) throw_system_error(path_, "write the index");
    done += static_cast<size_t>(written);
  }
}

void AtomicFile::truncate(uint64_t size) {
  if (ftruncate(file_.number(), static_cast<off_t>(size)) != 0)
    throw_system_error(path_, "write the index");
}

void AtomicFile::commit(bool flush) {
  inherit_access(target_, file_.number());
  if (flush && fsync(file_.number()) != 0) throw_system_error(path_, "write the index");
  if (!named_) {
    const std::string self = fmt::format("/proc/self/fd/{}", file_.number());
    if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, scratch_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      throw_system_error(path_, "create the index");
    }
  }
  if (std::rename(scratch_.c_str(), target_.c_str()) != 0) {
    throw_system_error(path_, "move the index into place");
  }
  flock(file_.number(), LOCK_UN);
  const Descriptor folder(open(directory_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (flush && folder) fsync(folder.number());
}

void AtomicFile::discard() const noexcept { unlink(scratch_.c_str()); }

}  // namespace runfold::store
