#include "input/file_chooser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "input/companion_names.hpp"
#include "input/detect.hpp"
#include "input/encoding.hpp"
#include "input/file.hpp"
#include "input/file_format.hpp"
#include "input/file_name.hpp"
#include "input/format.hpp"
#include "input/record_formats.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

using Reason = LeftOutFiles::Reason;

bool is_found_litter(std::string_view path, const FileOrigin& origin) noexcept {
  return origin.relative_start && is_litter(path.substr(*origin.relative_start));
}

}  // namespace

void FileChooser::Share::add(const std::string& path, uint64_t size) {
  if (files++ == 0) first = path;
  bytes += size;
}

FileChooser::FileChooser(const InputOptions& options)
    : options_(options),
      given_(options.raw && options.format == Format::kAuto ? Format::kText : options.format),
      has_sequences_(is_sequence_format(given_)) {}

bool FileChooser::needs_survey() const noexcept {
  return given_ == Format::kAuto || is_sequence_format(given_);
}

// A format that was given settles what detection leaves in doubt.
Format FileChooser::format_of(const std::string& path, std::string_view head) const {
  if (head.empty() || bare_annotations_.contains(path)) return Format::kText;
  const Format detected = detect_file_format(path, head);
  if (detected != Format::kText || given_ == Format::kAuto || is_companion(path)) return detected;
  std::string storage;
  return format_of_first_line(head_as_utf8(head, storage)) == given_ ? given_ : detected;
}

void FileChooser::survey(Stream in, const FileOrigin& origin) {
  const std::string path = in.name();
  Format format = format_of(path, in.peek(Stream::kWindow));
  if (format == Format::kGff && !gff_has_sequences(std::move(in))) {
    bare_annotations_.insert(path);
    format = Format::kText;
  }
  note_sequences(path, format, origin);
  if (!origin.relative_start) {
    ++given_sequences_;
  } else if (format != Format::kText && !is_found_litter(path, origin) &&
             (given_ == Format::kAuto || format == given_)) {
    found_sequences_.emplace_back(path, format);
    sure_sequences_ += rendition_of(path, format).may_be_outranked() ? 0 : 1;
  } else if (format == Format::kText && !is_companion(path) && !is_table(path) &&
             !is_found_litter(path, origin)) {
    surveyed_text_bytes_ += origin.stored_size;
    ++surveyed_text_files_;
  }
}

bool FileChooser::knows_enough() const noexcept {
  constexpr uint64_t kTellingTextBytes = 16 << 20;
  constexpr uint64_t kTellingTextFiles = 100;
  return has_sequences_ ? sure_sequences_ > 1
                        : surveyed_text_bytes_ >= kTellingTextBytes &&
                              surveyed_text_files_ >= kTellingTextFiles;
}

bool FileChooser::depends_on_later_files(Stream& in, const FileOrigin& origin) const {
  const std::string& path = in.name();
  if (!origin.relative_start || is_found_litter(path, origin)) return false;
  const Format format = format_of(path, in.peek(Stream::kWindow));
  if (format == Format::kText || is_outranked(path, format)) return false;
  return rendition_of(path, format).may_be_outranked();
}

uint64_t FileChooser::sequence_files() const {
  return given_sequences_ + std::ranges::count_if(found_sequences_, [&](const auto& file) {
           return !is_outranked(file.first, file.second);
         });
}

void FileChooser::note_sequences(std::string_view path, Format format, const FileOrigin& origin) {
  if (format == Format::kText || is_found_litter(path, origin)) return;
  has_sequences_ = true;
  if (!origin.relative_start || (given_ != Format::kAuto && format != given_)) return;
  const Rendition rendition = rendition_of(path, format);
  const auto offer = [&](std::string genome) {
    uint8_t& best = best_ranks_.try_emplace(std::move(genome), rendition.rank).first->second;
    best = std::min(best, rendition.rank);
  };
  offer(rendition.genome);
  if (rendition.heads_folder) offer(std::string(folder_of(path)));
}

bool FileChooser::is_outranked(std::string_view path, Format format) const {
  const Rendition rendition = rendition_of(path, format);
  const auto best = best_ranks_.find(rendition.genome);
  return options_.include.empty() && best != best_ranks_.end() && best->second < rendition.rank;
}

std::optional<Reason> FileChooser::reason_to_leave_out(Stream& in, Format format,
                                                       const FileOrigin& origin) const {
  const std::string& path = in.name();
  if (!has_sequences_ || !origin.relative_start) return std::nullopt;
  if (is_found_litter(path, origin)) return Reason::kLitter;
  if (format != Format::kText) {
    if (given_ != Format::kAuto && format != given_) return Reason::kOtherFormat;
    return is_outranked(path, format) ? std::optional(Reason::kSameGenome) : std::nullopt;
  }
  const std::string_view head = in.peek(Stream::kWindow);
  if (head.empty() && (is_sequence_format(format_of_name(path)) || !is_companion(path))) {
    return std::nullopt;  // It stays as an empty document.
  }
  // A genome that is cut off can look like text.
  if (head.size() < Stream::kWindow) in.throw_pending_fault();
  return detect_unread_format(path, head) ? Reason::kUnreadFormat : Reason::kNoSequences;
}

std::optional<Format> FileChooser::choose(Stream& in, const FileOrigin& origin) {
  if (!needs_survey()) return given_;
  const std::string& path = in.name();
  const Format format = format_of(path, in.peek(Stream::kWindow));
  note_sequences(path, format, origin);  // It may come from a pipe, and be new.
  if (const std::optional<Reason> reason = reason_to_leave_out(in, format, origin)) {
    left_out_.add(*reason, std::string_view(path).substr(folder_of(path).size()));
    if (reason == Reason::kNoSequences && !is_companion(path))
      left_out_text_.emplace_back(path, origin.stored_size);
    return std::nullopt;
  }
  if (format != Format::kText) {
    if (sequences_.files == 0) first_format_ = format;
    sequences_.add(path, origin.stored_size);
  }
  return given_ == Format::kAuto ? format : given_;
}

std::optional<FileChooser::Share> FileChooser::prevailing_text() const {
  constexpr uint64_t kTablesPerFile = 4;
  constexpr uint64_t kSmallNote = 1024;
  const auto is_genome = [&](const std::string& genome) { return best_ranks_.contains(genome); };
  Share text;
  uint64_t tables = 0;
  for (const auto& [path, size] : left_out_text_) {
    if (std::ranges::any_of(possible_genomes(path), is_genome)) continue;
    text.add(path, size);
    tables += is_table(path) ? 1 : 0;
  }
  const bool prevails = text.files - tables + tables / kTablesPerFile > sequences_.files ||
                        text.bytes > std::max(sequences_.bytes, kSmallNote);
  return prevails ? std::optional(text) : std::nullopt;
}

void FileChooser::finish() const {
  const std::optional<Share> text = prevailing_text();
  if (given_ == Format::kAuto && sequences_.files > 0 && text) {
    throw InputError(fmt::format(
        "{} is {} but {} is text, as is most of the input, and an index holds either sequences or "
        "text; give --format text to index all files as they are, --format {} for the sequences "
        "alone, or choose with --include or --exclude",
        display_path(sequences_.first), format_title(first_format_), text->first,
        to_string(first_format_)));
  }
  const std::string message = left_out_.message();
  if (!message.empty() && options_.on_message) options_.on_message(message);
}

}  // namespace runfold::input
