#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace runfold::input {

/// Notices proteins among nucleotides. An index has one alphabet, and would take such a mixture for
/// protein, which has no reverse strand.
///
/// A record is judged by its first few hundred letters other than N and X. One that is too short to
/// tell counts for neither side.
class MixtureCheck {
 public:
  void begin_file(std::string_view path);
  void begin_record(std::string_view name);
  void append(std::string_view letters) noexcept;

  /// Throws InputError, which names a record of each sort, if the proteins are enough to decide the
  /// alphabet and the nucleotides are more than a few proteins that happen to look like them.
  void finish();

 private:
  struct Side {
    uint64_t letters = 0;
    uint64_t letters_in_file = 0;
    std::string first_in_file;  // the name of a record
    std::string example;        // a record with its file
    bool fills_a_file = false;
  };

  void end_record();
  void end_file();

  Side nucleotides_;
  Side proteins_;
  std::string path_;
  std::string name_;
  uint64_t length_ = 0;  // of the current record
  uint64_t sampled_ = 0;
  uint64_t plain_ = 0;    // A, C, G, T and U in the sample
  uint64_t foreign_ = 0;  // letters in it that are no IUPAC code
};

}  // namespace runfold::input
