#include "console.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <system_error>

#include "runfold/error.hpp"

namespace runfold::cli {

void reserve_standard_streams() noexcept {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) >= 0) continue;
    if (open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0) return;
  }
}

void allow_many_files() noexcept {
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

int write_fully(int descriptor, std::string_view bytes) noexcept {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<size_t>(written));
    } else if (errno == EAGAIN) {  // Whoever shares the descriptor has made it non-blocking.
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void throw_io_error(std::string_view path, std::string_view action, int error) {
  std::string_view remedy;
  if (error == ENOSPC || error == EDQUOT) remedy = "; free some space or write elsewhere";
  if (error == EFBIG) remedy = "; raise the limit on file size (ulimit -f) or write elsewhere";
  throw IoError(fmt::format("{}: cannot {}: {}{}", path, action,
                            std::generic_category().message(error), remedy),
                error);
}

void print(std::string_view bytes) {
  const int error = write_fully(STDOUT_FILENO, bytes);
  if (error == EPIPE) _exit(128 + SIGPIPE);  // The signal is blocked, or it would have come first.
  if (error != 0) throw_io_error("stdout", "write the results", error);
}

void write_stderr(std::string_view bytes) noexcept {
  static_cast<void>(write_fully(STDERR_FILENO, bytes));
}

void tell(std::string_view message) noexcept {
  write_stderr("runfold: ");
  write_stderr(message);
  write_stderr("\n");
}

std::string counted(uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string readable_size(uint64_t bytes) {
  if (bytes < 1000) return fmt::format("{} B", bytes);
  double size = static_cast<double>(bytes) / 1000;
  size_t unit = 0;
  for (; size >= 999.95; size /= 1000) ++unit;
  return fmt::format("{:.1f} {}B", size, "kMGTPE"[unit]);
}

}  // namespace runfold::cli
