#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "output/buffer.hpp"
#include "output/name_cache.hpp"
#include "runfold/group_mums.hpp"
#include "runfold/groups.hpp"

namespace runfold {

void write_group_mums(const Index& index, const GroupMumOptions& options, uint64_t max_places,
                      const ByteSink& sink) {
  output::Buffer buffer(sink);
  output::NameCache names(index);
  const std::string_view signs = index.has_strands() ? "+-" : "..";
  uint64_t number = 0;
  group_mums(index, options, [&](uint64_t length, std::span<const Hit> places) {
    ++number;
    for (const Hit& hit : places.first(std::min<uint64_t>(places.size(), max_places))) {
      const output::PaddedText name = names[hit.document];
      char* out = buffer.room(name.text.size() + 4 * output::kMaxDigits + 7 + output::kFieldSlack);
      out = output::put_columns(put_text(out, name),
                                {hit.offset, hit.offset + length, number, places.size()});
      for (const char byte : {'\t', signs[static_cast<size_t>(hit.strand)], '\n'}) *out++ = byte;
      buffer.commit(out);
    }
  });
  buffer.flush();
}

void write_mumemto(const Index& index, const GroupMumOptions& options, const ByteSink& sink) {
  output::Buffer buffer(sink);
  const Groups& groups = index.groups();
  std::vector<uint64_t> starts(index.document_count());  // of each document in its group
  std::vector<uint64_t> lengths(groups.size());
  for (uint64_t document = 0; document < starts.size(); ++document) {
    uint64_t& length = lengths[groups.of_documents()[document]];
    starts[document] = length;
    length += index.length(document);
  }
  group_mums(index, options, [&](uint64_t length, std::span<const Hit> places) {
    std::string offsets = std::to_string(length);
    std::string strands;
    for (uint64_t group = 0; group < groups.size(); ++group) {
      offsets += group == 0 ? '\t' : ',';
      strands += group == 0 ? '\t' : ',';
      if (places.empty() || groups.of_documents()[places[0].document] != group) continue;
      offsets += std::to_string(starts[places[0].document] + places[0].offset);
      strands += places[0].strand == Strand::kForward ? '+' : '-';
      places = places.subspan(1);
    }
    buffer.append(offsets.append(strands) += '\n');
  });
  buffer.flush();
}

std::optional<std::string> warning_for_document_mums(const Index& index) {
  std::vector<std::string_view> faults;
  if (index.has_strands()) faults.emplace_back("are only on the forward strand");
  if (index.groups().size() < index.document_count())
    faults.emplace_back("take each document of a group for a genome");
  if (index.has_strands() && index.letters().find('N') != std::string_view::npos)
    faults.emplace_back("may be runs of N");
  if (faults.empty()) return std::nullopt;
  return fmt::format("these matches {}; give --by group to compare whole genomes",
                     fmt::join(faults, ", and "));
}

}  // namespace runfold
