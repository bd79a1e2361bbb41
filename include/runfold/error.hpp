#pragma once

#include <stdexcept>
#include <string>

namespace runfold {

/// The base of every error that the library throws, apart from std::bad_alloc. The message names
/// the file, the line or record and the cause, and is fit to show to a user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The system refused to open, read or write a file.
class IoError : public Error {
 public:
  explicit IoError(const std::string& message, int code = 0) : Error(message), code_(code) {}

  /// The system's errno, or 0.
  [[nodiscard]] int code() const noexcept { return code_; }

 private:
  int code_;
};

/// A collection or a pattern file is malformed, cut off or beyond a limit.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A file is no index, is damaged or was written by a newer version.
class FormatError : public Error {
 public:
  using Error::Error;
};

/// A call got an argument that it cannot serve: an empty pattern, an unknown name, a bad range.
class ArgumentError : public Error {
 public:
  using Error::Error;
};

}  // namespace runfold
