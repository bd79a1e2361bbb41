#pragma once

namespace runfold::input {

/// A library that is loaded at its first use and stays loaded.
///
/// Linking libarchive and libgit2, with the XML, Unicode, Kerberos and TLS libraries that they
/// pull in, adds 2 ms and 5 ms to every start of a program: more than a whole small query takes.
class SharedLibrary {
 public:
  /// Looks for `soname` among the embedded libraries, as the dynamic linker does, and in
  /// `directory`. Throws IoError, which says that `purpose` needs the library.
  SharedLibrary(const char* soname, const char* directory, const char* purpose);

  /// Throws IoError if the library has no such function.
  [[nodiscard]] void* find(const char* function) const;

 private:
  const char* soname_;
  void* handle_;
};

/// In a struct with a SharedLibrary `library`, declares a member that calls the C function of the
/// same name, with the type that the library's header gives it.
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name
#define RUNFOLD_IMPORT(f) decltype(&::f) f = reinterpret_cast<decltype(&::f)>(library.find(#f))

}  // namespace runfold::input
