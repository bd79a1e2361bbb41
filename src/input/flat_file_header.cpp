#include "input/flat_file_header.hpp"

#include <charconv>

#include "input/scan.hpp"

namespace runfold::input {
namespace {

/// Takes the next word off `line`, and returns it without the `;` or `.` that ends an item.
std::string_view take_item(std::string_view& line) noexcept {
  line = trim_front(line);
  std::string_view word = first_word(line);
  line.remove_prefix(word.size());
  if (word.ends_with(';') || word.ends_with('.')) word.remove_suffix(1);
  return word;
}

std::optional<uint64_t> whole_number(std::string_view word) noexcept {
  uint64_t number = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, number);
  return error == std::errc{} && stop == end ? std::optional(number) : std::nullopt;
}

/// The identifier that starts `line`, unless it is what editors write where there is none.
std::string_view identifier_in(std::string_view line) noexcept {
  const std::string_view word = take_item(line);
  const bool is_placeholder = word == "unknown" || word == "XXX" || word.starts_with('<') ||
                              word.starts_with('.') || word == "*";
  return is_placeholder ? "" : word;
}

}  // namespace

FlatFileHeader::FlatFileHeader(std::string_view first_line) {
  const bool has_identifier = !identifier_in(first_line).empty();
  std::string_view previous = take_item(first_line);
  locus_ = previous;
  while (!first_line.empty()) {
    const std::string_view word = take_item(first_line);
    if (word == "bp" || word == "aa" || word == "BP" || word == "AA") {
      length_ = whole_number(previous);
    } else if (previous == "SV" && has_identifier && whole_number(word)) {
      version_ = (locus_ + '.').append(word);
    }
    previous = word;
  }
}

void FlatFileHeader::set_accession(std::string_view line) {
  if (accession_.empty()) accession_ = identifier_in(line);
}

// Some assemblers' tools write a bare number here, which is the same in all their records.
void FlatFileHeader::set_version(std::string_view line) {
  const std::string_view version = identifier_in(line);
  if (!version.empty() && !whole_number(version)) version_ = version;
}

void FlatFileHeader::add_description(std::string_view line) {
  line = trim(line);
  if (!description_.empty() && !line.empty()) description_ += ' ';
  description_ += line;
}

std::string FlatFileHeader::name() const {
  return !version_.empty() ? version_ : !accession_.empty() ? accession_ : locus_;
}

std::string_view FlatFileHeader::description() const noexcept {
  std::string_view text = description_;
  if (text.ends_with('.')) text.remove_suffix(1);
  return trim_back(text);
}

}  // namespace runfold::input
