#include "input/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "runfold/error.hpp"

namespace runfold::input {
namespace {

class FileSource final : public Source {
 public:
  FileSource(std::string path, std::function<void(uint64_t)> on_read)
      : path_(std::move(path)), on_read_(std::move(on_read)) {
    descriptor_ = path_ == kStdinPath ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                      : ::open(path_.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor_ < 0) throw_unreadable(path_, errno);
    // Stdin may have been read in part, and the files of /proc claim to be empty.
    struct stat status {};
    if (path_ != kStdinPath && ::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size > 0) {
      size_ = status.st_size;
    }
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { ::close(descriptor_); }

  size_t read(std::span<char> out) override {
    while (true) {
      const ssize_t count = ::read(descriptor_, out.data(), out.size());
      if (count >= 0) {
        if (count > 0 && on_read_) on_read_(count);
        return count;
      }
      if (errno == EAGAIN) {  // The parent process left the pipe non-blocking.
        pollfd readable{descriptor_, POLLIN, 0};
        ::poll(&readable, 1, -1);
      } else if (errno != EINTR) {
        throw_unreadable(path_, errno);
      }
    }
  }

  [[nodiscard]] std::optional<uint64_t> size() const override { return size_; }

  void seek(uint64_t offset) override {
    if (::lseek(descriptor_, static_cast<off_t>(offset), SEEK_SET) < 0) {
      throw_unreadable(path_, errno);
    }
  }

 private:
  std::string path_;
  std::function<void(uint64_t)> on_read_;
  int descriptor_ = -1;
  std::optional<uint64_t> size_;
};

}  // namespace

Stream open_file(const std::string& path, std::function<void(uint64_t)> on_read) {
  return {path, std::make_unique<FileSource>(path, std::move(on_read))};
}

std::string_view display_path(std::string_view path) noexcept {
  return path == kStdinPath ? "stdin" : path;
}

void throw_unreadable(std::string_view path, int error) {
  const char* advice = error == EACCES   ? "change its permissions or leave it out"
                       : error == EISDIR ? "name a file"
                       : error == EIO    ? "check the disk"
                                         : "check the path";
  throw IoError(fmt::format("{}: cannot be read: {}; {}", display_path(path),
                            std::generic_category().message(error), advice),
                error);
}

}  // namespace runfold::input
