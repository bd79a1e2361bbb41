#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/alphabet.hpp"
#include "runfold/document.hpp"

namespace runfold {

/// How input files divide into documents.
enum class Format : uint8_t {
  kAuto,
  kFasta,
  kFastq,
  kText,
  kLines,
  kGenBank,    ///< Also DDBJ and GenPept.
  kEmbl,       ///< Also UniProt's text format.
  kGff,        ///< The sequences after `##FASTA` in a GFF3 file.
  kGfa,        ///< The paths and walks of a GFA 1 graph, and the segments that are on none.
  kMediaWiki,  ///< The revisions of an XML dump, as text named `TITLE/REVISION`.
};

/// All formats, with kAuto first.
[[nodiscard]] std::vector<Format> all_formats();

/// The name that the command line uses, such as "genbank".
[[nodiscard]] std::string_view to_string(Format format);

[[nodiscard]] constexpr bool is_sequence_format(Format format) noexcept {
  return format != Format::kAuto && format != Format::kText && format != Format::kLines &&
         format != Format::kMediaWiki;
}

/// How to read files that are added to an index of this content: kAuto gives way to its own format.
[[nodiscard]] constexpr Format format_for(Content content, Format chosen = Format::kAuto) noexcept {
  if (chosen != Format::kAuto || content == Content::kSequences) return chosen;
  return content == Content::kLines ? Format::kLines : Format::kText;
}

struct InputOptions {
  Format format = Format::kAuto;

  /// Globs for the files inside directories, archives and repositories. With no `include`, every
  /// file is taken; `exclude` wins.
  std::vector<std::string> include;
  std::vector<std::string> exclude;

  /// Takes each file as the bytes that are stored: nothing is decompressed, no archive is opened,
  /// and kAuto means kText. A directory then comes back byte for byte whatever it holds.
  bool raw = false;

  /// The index being built, if any. Reading refuses it as an input, and passes over it and its
  /// scratch files (`OUTPUT.tmp-*`) inside a directory, with a message.
  std::string output;

  /// Receives the format that was detected, warnings, and each file that was passed over.
  std::function<void(std::string_view message)> on_message;

  /// Receives the stored bytes read so far and their total, which is 0 if unknown.
  std::function<void(uint64_t done, uint64_t total)> on_progress;

  /// Names each sequence by its whole header instead of the first word.
  bool full_names = false;

  /// Leaves the gaps of an alignment (`-`, `.` and `~`) out of sequences.
  bool drop_gaps = false;

  /// Whether to take proteins together with nucleotides. An index of both searches no reverse
  /// strand unless it is given an alphabet, and a Builder warns of that. A refusal names the files.
  bool mixed_alphabets = true;

  /// By default this is kFile, with two exceptions: sequences that all come from one file are
  /// grouped by record, and if the only input is a folder of text, each entry in it is a group.
  std::optional<GroupBy> group_by{};

  /// For GroupBy::kName, the path of a table. Each row has a file or a record, and then its group.
  std::string group_table{};

  /// If set, this takes the place of `on_message` for what needs no attention, such as the format.
  std::function<void(std::string_view message)> on_note{};
};

/// Sets the grouping from "auto", "file", "record" or "pansn". Anything else is a table's path.
void choose_grouping(std::string_view word, InputOptions& options);

/// Streams files, directories and archives, compressed or not, into `sink`; `-` is stdin.
/// From directories and archives of sequences, it leaves out the files that only accompany those.
/// Throws IoError or InputError, also when there is no document at all.
void read_documents(std::span<const std::string> inputs, const InputOptions& options,
                    DocumentSink& sink);

/// The part of a git repository's history to read.
struct GitHistory {
  std::string repository;          ///< Its top folder, or any folder below.
  std::string revisions = "HEAD";  ///< A revision or a range such as `v1..main`.
  std::vector<std::string> paths;  ///< Files and folders to keep, from `repository`; all if empty.

  /// Also take every branch, tag and other reference, and all entries of the stash.
  bool all = false;

  /// Take what compressed files and archives hold, and what Git LFS has stored for its pointers.
  bool unpack = false;
};

/// Streams each version of each file, oldest first, as a document named `COMMIT:PATH`. Files are
/// text or lines; any other format throws ArgumentError. A Builder also keeps the commits, and gets
/// only what it lacks.
void read_git_history(const GitHistory& history, const InputOptions& options, DocumentSink& sink);

/// The paths that a file lists, one a line or each ended by a NUL byte; `-` is stdin.
[[nodiscard]] std::vector<std::string> read_path_list(const std::string& path);

/// The patterns of a file for `grep`: all its lines, empty ones too. The file may be compressed,
/// and its line ends and byte-order mark are not part of them. `-` is stdin.
[[nodiscard]] std::vector<std::string> read_grep_patterns(const std::string& path);

/// How a file divides into patterns.
enum class PatternFormat : uint8_t { kAuto, kFasta, kFastq, kLines, kPizzaChili, kTable };

struct PatternOptions {
  PatternFormat format = PatternFormat::kAuto;

  /// Of the index. It tells which columns of a table hold sequences, and with Alphabet::kBytes
  /// every pattern is taken byte for byte.
  Alphabet alphabet = Alphabet::kDna;

  /// Columns of a table, each by its heading or its number from 1. If empty, they are detected.
  std::string pattern_column{};
  std::string name_column{};

  /// Told of rows and records without a pattern, and of a file without any.
  std::function<void(std::string_view message)> on_message{};
};

/// Patterns with their names, stored back to back.
class PatternBatch {
 public:
  void add(std::string_view name, std::string_view pattern, std::string_view qualities = {});
  [[nodiscard]] size_t size() const noexcept;
  [[nodiscard]] std::string_view name(size_t i) const noexcept;
  [[nodiscard]] std::string_view pattern(size_t i) const noexcept;

  /// As in FASTQ, or empty.
  [[nodiscard]] std::string_view qualities(size_t i) const noexcept;

  /// Views of all patterns, for the batch calls of Index. Valid until the batch changes or moves.
  [[nodiscard]] std::vector<std::string_view> patterns() const;

 private:
  [[nodiscard]] std::string_view field(size_t i) const noexcept;

  std::string bytes_;
  std::vector<size_t> ends_;  // of each name, pattern and qualities, in turn
};

/// Streams a file of patterns in bounded memory: FASTA, FASTQ, one a line, a table or Pizza&Chili.
/// Patterns come as they are written; the searches tidy them.
class PatternReader {
 public:
  /// `content` is what the index holds: blanks around a line matter only in text. Sequences are
  /// taken to be nucleotides, which matters only in a table.
  PatternReader(const std::string& path, Content content,
                PatternFormat format = PatternFormat::kAuto);
  PatternReader(const std::string& path, const PatternOptions& options);
  PatternReader(PatternReader&& other) noexcept;
  PatternReader& operator=(PatternReader&& other) noexcept;
  ~PatternReader();

  /// The next patterns, up to `max_patterns` and about `max_bytes`; nothing at the end.
  [[nodiscard]] std::optional<PatternBatch> next(size_t max_patterns, size_t max_bytes);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace runfold
