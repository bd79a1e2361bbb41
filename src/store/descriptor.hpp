#pragma once

#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

#include "runfold/error.hpp"

namespace runfold::store {

/// Owns an open file, or none if the call that should have opened it failed.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) noexcept : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  [[nodiscard]] int number() const noexcept { return number_; }
  explicit operator bool() const noexcept { return number_ >= 0; }

  /// Gives up the file, for a caller that must know whether closing it succeeds.
  [[nodiscard]] int release() noexcept { return std::exchange(number_, -1); }

 private:
  int number_;
};

/// Throws IoError for the system call that has just failed.
[[noreturn]] inline void throw_system_error(const std::string& path, const char* action) {
  const int cause = errno;
  const char* remedy = "";
  if (cause == ENOSPC || cause == EDQUOT) remedy = "; free some space or write elsewhere";
  if (cause == EFBIG) remedy = "; raise the limit on file size (ulimit -f) or write elsewhere";
  throw IoError(
      path + ": cannot " + action + ": " + std::generic_category().message(cause) + remedy, cause);
}

}  // namespace runfold::store
