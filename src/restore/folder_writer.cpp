#include "restore/folder_writer.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <filesystem>

#include "runfold/error.hpp"
#include "runfold/output.hpp"

namespace runfold::restore {
namespace {

std::string last_part(const std::string& path) { return path.substr(path.rfind('/') + 1); }

/// Differs for each writer, as two in one process may share a folder.
std::string new_scratch_name() {
  static std::atomic<uint64_t> writers = 0;
  return fmt::format(".runfold-{}-{}.tmp", getpid(), writers++);
}

/// For an error that was saved before `path` was put together, which may have changed errno.
[[noreturn]] void throw_io_error(const std::string& path, const char* action, int error) {
  errno = error;
  store::throw_system_error(path, action);
}

/// While it lives, no signal handler runs on this thread.
class BlockedSignals {
 public:
  BlockedSignals() noexcept {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  BlockedSignals(const BlockedSignals&) = delete;
  BlockedSignals& operator=(const BlockedSignals&) = delete;
  ~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

FolderWriter::FolderWriter(std::string root, const std::string& index_path, bool replace)
    : root_(std::move(root)), replace_(replace), scratch_name_(new_scratch_name()) {
  struct stat status {};
  if (stat(index_path.c_str(), &status) == 0) index_file_ = {status.st_dev, status.st_ino};
}

void FolderWriter::remove_scratch() const noexcept {
  if (const int folder = scratch_parent_; folder >= 0) unlinkat(folder, scratch_name_.c_str(), 0);
}

void FolderWriter::abandon() noexcept {
  // Another thread may be creating a scratch file, which can be removed only once it exists.
  Phase seen = Phase::kOpen;
  while (!phase_.compare_exchange_weak(seen, Phase::kAbandoned) && seen != Phase::kAbandoned) {
    seen = Phase::kOpen;
  }
  remove_scratch();
}

void FolderWriter::check(const std::string& path) const {
  if (const store::Descriptor parent = open_parent(path, false)) require_free(parent, path);
}

void FolderWriter::append(const std::string& path, std::string_view bytes) {
  if (path != current_path_) {
    finish();
    start(path);
  }
  while (!bytes.empty()) {
    const ssize_t written = write(file_.number(), bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<size_t>(written));
    } else if (const int error = errno; error != EINTR) {
      throw_io_error(display_path(path), "write the file", error);
    }
  }
}

void FolderWriter::finish() {
  if (!file_) return;
  const std::string name = last_part(current_path_);
  if (close(file_.release()) != 0 ||
      renameat(parent_.number(), scratch_name_.c_str(), parent_.number(), name.c_str()) != 0) {
    const int error = errno;
    throw_io_error(display_path(current_path_), "write the file", error);
  }
  scratch_parent_ = -1;
}

void FolderWriter::start(const std::string& path) {
  parent_ = open_parent(path, true);
  current_path_ = path;
  require_free(parent_, path);
  create_scratch();
  struct stat status {};
  if (replace_ && fstat(file_.number(), &status) == 0) {
    written_.emplace(status.st_dev, status.st_ino);
  }
}

void FolderWriter::create_scratch() {
  // `abandon` waits for this call, so a handler that ran it on this thread would wait for ever.
  const BlockedSignals blocked;
  if (Phase open = Phase::kOpen; !phase_.compare_exchange_strong(open, Phase::kCreatingScratch)) {
    throw_io_error(display_path(current_path_), "create the file", ECANCELED);
  }
  const int number = openat(parent_.number(), scratch_name_.c_str(),
                            O_WRONLY | O_CREAT | O_EXCL | O_NOFOLLOW, 0666);
  const int error = errno;
  if (number >= 0) scratch_parent_ = parent_.number();
  phase_ = Phase::kOpen;
  if (number < 0) throw_io_error(display_path(current_path_), "create the file", error);
  file_ = store::Descriptor(number);
}

store::Descriptor FolderWriter::open_parent(const std::string& path, bool create) const {
  constexpr int kFolder = O_RDONLY | O_DIRECTORY;
  if (std::error_code error; create && current_path_.empty()) {
    std::filesystem::create_directories(root_, error);
    if (error) throw_io_error(root_, "create the folder", error.value());
  }
  store::Descriptor folder(open(root_.c_str(), kFolder));
  if (!folder && (create || errno != ENOENT)) throw_io_error(root_, "open the folder", errno);

  for (size_t begin = 0, end = path.find('/'); folder && end != std::string::npos;
       begin = end + 1, end = path.find('/', begin)) {
    const std::string part = path.substr(begin, end - begin);
    const bool missing =
        create && mkdirat(folder.number(), part.c_str(), 0777) != 0 && errno != EEXIST;
    const int number = missing ? -1 : openat(folder.number(), part.c_str(), kFolder | O_NOFOLLOW);
    const int error = errno;
    folder = store::Descriptor(number);
    if (folder || (error == ENOENT && !create)) continue;
    const std::string place = display_path(path.substr(0, end));
    if (error != ELOOP && error != ENOTDIR) throw_io_error(place, "create the folder", error);
    throw IoError(fmt::format(
        "{}: is a symbolic link or a file where a folder is needed, and links are not followed; "
        "remove it or choose another folder",
        place));
  }
  return folder;
}

void FolderWriter::require_free(const store::Descriptor& parent, const std::string& path) const {
  const std::string name = last_part(path);
  struct stat status {};
  if (fstatat(parent.number(), name.c_str(), &status, AT_SYMLINK_NOFOLLOW) != 0) {
    if (const int error = errno; error != ENOENT)
      throw_io_error(display_path(path), "examine it", error);
    return;
  }
  const auto refuse = [&](std::string_view why) {
    throw IoError(fmt::format("{}: {}", display_path(path), why));
  };
  const FileId identity{status.st_dev, status.st_ino};
  if (identity == index_file_) refuse("is the index that is being read; choose another folder");
  if (S_ISDIR(status.st_mode)) refuse("is a folder; remove it or choose another folder");
  if (written_.contains(identity)) {
    refuse("is another document's file, as names differ only in case; use another file system");
  }
  if (!replace_) refuse("already exists; give --force to replace it, or choose another folder");
}

std::string FolderWriter::display_path(std::string_view path) const {
  return fmt::format("{}{}{}", root_, root_.ends_with('/') ? "" : "/", escape_name(path));
}

}  // namespace runfold::restore
