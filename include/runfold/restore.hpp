#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/index.hpp"
#include "runfold/output.hpp"

/// Giving documents back: sequences as FASTA, and text as the bytes that it is. `line_width` is the
/// number of letters on a FASTA line, or 0 for one line. Progress is in bytes of the documents.
namespace runfold {

inline constexpr uint64_t kFastaLineWidth = 60;

struct NamedRegion {
  std::string name;  ///< The header of its FASTA record. Text does not use it.
  Region region;
};

/// Writes the regions one after another. Throws ArgumentError, before any output, if one does not
/// lie inside its document.
void write_regions(const Index& index, std::span<const NamedRegion> regions, uint64_t line_width,
                   const Output& output);

struct StrandedRegion {
  std::string name;  ///< As in NamedRegion.
  Region region;
  Strand strand = Strand::kForward;
};

/// As `write_regions`, but a region on the reverse strand comes as its reverse complement, with the
/// case of each letter kept. That is an ArgumentError unless the index has nucleotides.
void write_stranded_regions(const Index& index, std::span<const StrandedRegion> regions,
                            uint64_t line_width, const Output& output);

/// The rows of a BED file, named as by `bedtools getfasta`; `-` is stdin. With `stranded`, the
/// sixth column counts. Rows of no length are left out. Throws InputError for a malformed row or
/// one that is not inside a document.
[[nodiscard]] std::vector<StrandedRegion> read_bed(const Index& index, const std::string& path,
                                                   bool stranded);

/// Writes every document: a sequence with its original header, and a line with its line end.
void write_collection(const Index& index, uint64_t line_width, const Output& output);

/// The name in the header of a whole sequence.
enum class HeaderNames : uint8_t {
  kOriginal,  ///< As in the input, where two records may have had the same name.
  kIndex,     ///< As hits give it, such as `chr1#2`.
};

/// The same, with a choice of names.
void write_collection(const Index& index, uint64_t line_width, HeaderNames names,
                      const Output& output);

/// The same for the documents of one group.
void write_group(const Index& index, uint64_t group, uint64_t line_width, HeaderNames names,
                 const Output& output);

struct RestoreOptions {
  bool replace = false;       ///< Replace files that exist, instead of refusing to start.
  bool drop_parents = false;  ///< Leave the `..` parts out of names, instead of refusing them.
  uint64_t line_width = kFastaLineWidth;

  /// The file that the index was opened from. It is never replaced, not even with `replace`.
  std::filesystem::path index_path{};

  /// As in Output.
  unsigned threads = 1;
  std::function<void(uint64_t done, uint64_t total)> on_progress{};

  /// Told of each document that gets another path because its own is taken.
  std::function<void(std::string_view message)> on_message{};

  HeaderNames names = HeaderNames::kOriginal;
};

/// Writes a collection into a folder: a file for each text, NAME.fa for each sequence, and the
/// lines of one file together again.
///
/// Nothing is written outside the folder: a leading `/` in a name is dropped, and no link below the
/// folder is followed. Where two paths collide, the later file gets `#2`, `#3` and so on. A file is
/// written under a scratch name, and gets its own name only when it is complete.
class Restorer {
 public:
  /// It touches no file yet. An empty `folder` is an ArgumentError.
  Restorer(Index index, const std::filesystem::path& folder, RestoreOptions options = {});
  Restorer(Restorer&& other) noexcept;
  Restorer& operator=(Restorer&& other) noexcept;
  ~Restorer();

  /// Creates the folder if need be, and writes the files. All names and paths are checked before
  /// the first is written: a name with `..` or a NUL byte is an Error, and a file in the way is an
  /// IoError. After a later failure the complete files stay. A second call is an ArgumentError.
  void run();

  /// Removes the scratch file and lets no other be created, for a process that is about to end.
  /// Safe in a signal handler, on any thread.
  void discard_scratch() const noexcept;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace runfold
