#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "input/left_out_files.hpp"
#include "input/stream.hpp"
#include "input/unpacker.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

/// Decides in which format each file is read, and which files in a directory or an archive only
/// accompany its sequences.
///
/// Whether a README is a document depends on the files after it. So the files are first shown to
/// `survey`, as far as they can be read twice, and then to `choose`. Both look only at a file's
/// head, except that the survey reads a GFF3 file up to its sequences.
///
/// To see the heads in a compressed archive is to unpack all of it. So the survey may leave an
/// archive once the chooser `knows_enough`, and need come back only if it meets a file that
/// `depends_on_later_files`.
class FileChooser {
 public:
  /// The options must outlive the chooser.
  explicit FileChooser(const InputOptions& options);

  /// False if the options make every file text.
  [[nodiscard]] bool needs_survey() const noexcept;
  void survey(Stream in, const FileOrigin& origin);

  /// Whether it has seen several files of sequences that will surely be taken, or so much text
  /// and nothing else that the collection is taken for text.
  [[nodiscard]] bool knows_enough() const noexcept;
  [[nodiscard]] bool depends_on_later_files(Stream& in, const FileOrigin& origin) const;

  /// How many of the surveyed files a collection of sequences will take.
  [[nodiscard]] uint64_t sequence_files() const;

  /// The format to read the file in, or nothing if it is left out. Consumes nothing.
  [[nodiscard]] std::optional<Format> choose(Stream& in, const FileOrigin& origin);

  /// Says what was left out. Throws InputError if that was most of the collection, since the user
  /// may then have meant the text.
  void finish() const;

 private:
  /// Files of one sort.
  struct Share {
    uint64_t files = 0;
    uint64_t bytes = 0;
    std::string first;

    void add(const std::string& path, uint64_t size);
  };

  [[nodiscard]] Format format_of(const std::string& path, std::string_view head) const;
  void note_sequences(std::string_view path, Format format, const FileOrigin& origin);
  [[nodiscard]] bool is_outranked(std::string_view path, Format format) const;
  [[nodiscard]] std::optional<LeftOutFiles::Reason> reason_to_leave_out(
      Stream& in, Format format, const FileOrigin& origin) const;
  /// The text that was left out, though nothing says that it belongs to the sequences, if that is
  /// most of the collection.
  [[nodiscard]] std::optional<Share> prevailing_text() const;

  const InputOptions& options_;
  Format given_;
  bool has_sequences_;
  std::unordered_map<std::string, uint8_t> best_ranks_;          // by Rendition::genome
  std::unordered_set<std::string> bare_annotations_;             // GFF3 files without sequences
  std::vector<std::pair<std::string, Format>> found_sequences_;  // by the survey, inside inputs
  uint64_t given_sequences_ = 0;  // surveyed inputs that are files themselves
  uint64_t sure_sequences_ = 0;   // of `found_sequences_`, those that nothing can outrank
  uint64_t surveyed_text_files_ = 0;
  uint64_t surveyed_text_bytes_ = 0;
  LeftOutFiles left_out_;
  Share sequences_;
  Format first_format_ = Format::kAuto;
  std::vector<std::pair<std::string, uint64_t>> left_out_text_;  // paths and sizes
};

}  // namespace runfold::input
