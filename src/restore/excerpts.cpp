#include "restore/excerpts.hpp"

#include <algorithm>
#include <utility>

#include "alphabet/strands.hpp"

namespace runfold::restore {

ExcerptChunker::ExcerptChunker(const Index& index, uint64_t bytes_per_thread,
                               const output::SubmitChunk& submit, Write write, Advance advance)
    : index_(index),
      chunk_cost_(std::clamp<uint64_t>(bytes_per_thread / 4, output::Buffer::kCapacity / 2,
                                       Index::kLongestSpan)),
      submit_(submit),
      write_(std::move(write)),
      advance_(std::move(advance)) {}

void ExcerptChunker::add(Excerpt excerpt) {
  const Region whole = excerpt.region;
  const uint64_t width = excerpt.line_width;
  uint64_t begin = whole.begin;
  do {
    const uint64_t end = std::min(whole.end, begin + chunk_cost_ - cost_);
    cost_ += end - begin + excerpt.header.size() + sizeof(Slice);
    const uint64_t mirror = whole.begin + whole.end;
    slices_.push_back(
        {{excerpt.strand == Strand::kForward ? Region{whole.document, begin, end}
                                             : Region{whole.document, mirror - end, mirror - begin},
          std::exchange(excerpt.header, {}), width, excerpt.end_line && end == whole.end,
          excerpt.file, excerpt.strand},
         width == 0 || begin == whole.begin ? 0 : (begin - whole.begin - 1) % width + 1});
    if (cost_ >= chunk_cost_) flush();
    begin = end;
  } while (begin < whole.end);
}

void ExcerptChunker::flush() {
  if (slices_.empty()) return;
  uint64_t bytes = 0;
  std::vector<std::pair<size_t, uint64_t>> files;  // each file in turn, with the bytes it gets
  for (const Slice& slice : slices_) {
    const Excerpt& excerpt = slice.excerpt;
    if (files.empty() || files.back().first != excerpt.file) files.emplace_back(excerpt.file, 0);
    files.back().second +=
        excerpt.header.size() + slice.letters() + slice.breaks() + (excerpt.end_line ? 1 : 0);
    bytes += slice.letters();
  }
  cost_ = 0;
  submit_({[&index = index_, slices = std::exchange(slices_, {})](output::Buffer& buffer,
                                                                  unsigned /*thread*/) {
             std::vector<Region> regions(slices.size());
             for (size_t i = 0; i < slices.size(); ++i) regions[i] = slices[i].excerpt.region;
             index.extract(regions, [&](size_t i, std::string_view text) {
               format(slices[i], index.alphabet(), text, buffer);
             });
           },
           [write = write_, advance = advance_, bytes, files,
            next = size_t{0}](std::string_view text) mutable {
             for (; next < files.size(); ++next) {
               auto& [file, left] = files[next];
               const std::string_view part = text.substr(0, left);
               write(file, part);
               text.remove_prefix(part.size());
               left -= part.size();
               if (left > 0) break;
             }
             advance(std::exchange(bytes, 0));
           }});
}

void ExcerptChunker::format(const Slice& slice, Alphabet alphabet, std::string_view text,
                            output::Buffer& buffer) {
  const Excerpt& excerpt = slice.excerpt;
  std::string reversed;
  if (excerpt.strand == Strand::kReverse) {
    reversed = alphabet::reverse_complement_in_case(alphabet, text);
    text = reversed;
  }
  buffer.append(excerpt.header);
  const uint64_t width = excerpt.line_width;
  const uint64_t breaks = slice.breaks();
  char* out = buffer.room(breaks + text.size() + 1);
  for (uint64_t i = 0, line = width - slice.column; i < breaks; ++i, line = width) {
    out = std::copy_n(text.data(), line, out);
    *out++ = '\n';
    text.remove_prefix(line);
  }
  out = std::copy(text.begin(), text.end(), out);
  *out = '\n';
  buffer.commit(excerpt.end_line ? out + 1 : out);
}

}  // namespace runfold::restore
