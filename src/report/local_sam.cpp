// SAM 1.6 for local alignments. Every record has the whole read, with soft clips.

#include <fmt/core.h>

#include <algorithm>

#include "report/local_format.hpp"
#include "report/sam_fields.hpp"
#include "report/sam_names.hpp"
#include "runfold/error.hpp"
#include "runfold/groups.hpp"

namespace runfold::report {
namespace {

/// A line of the header, and the tag that goes with it; both are empty if there is no read group.
struct ReadGroup {
  std::string line;
  std::string tag;

  explicit ReadGroup(std::string_view given) {
    if (given.empty()) return;
    line =
        given.starts_with("@RG") ? std::string(given) : fmt::format("@RG\tID:{0}\tSM:{0}", given);
    for (size_t at = 0; (at = line.find("\\t", at)) != std::string::npos;)
      line.replace(at, 2, "\t");
    const auto refuse = [&](std::string_view cause) {
      throw ArgumentError(fmt::format(
          "the read group {}; give a name, or a line such as '@RG\\tID:run1\\tSM:K12'", cause));
    };
    if (!line.starts_with("@RG\t")) refuse("has no tab after @RG");
    for (size_t at = 4, end = 0; at <= line.size(); at = end + 1) {
      end = std::min(line.find('\t', at), line.size());
      const std::string_view field = std::string_view(line).substr(at, end - at);
      if (field.size() < 4 || field[2] != ':') refuse("has a field that is not like SM:text");
      if (!std::ranges::all_of(field, [](char one) { return one >= ' ' && one <= '~'; }))
        refuse("has a character that SAM does not allow");
      if (field.starts_with("ID:")) tag = fmt::format("\tRG:Z:{}", field.substr(3));
    }
    if (tag.empty()) refuse("has no ID");
    line += '\n';
  }
};

bool is_reverse(const LocalAlignment* one) noexcept {
  return one != nullptr && one->strand == Strand::kReverse;
}

const LocalAlignment* primary_of(const LocalResult* result) noexcept {
  return result == nullptr || result->alignments.empty() ? nullptr : &result->alignments.front();
}

/// Writes the records of one read.
class SamRecords {
 public:
  SamRecords(const LocalQuery& query, const Formatting& to, std::string_view read_group,
             bool alleles)
      : query_(query),
        to_(to),
        read_group_(read_group),
        alleles_(alleles),
        name_(sam_read_name(query.fragment_name())),
        forward_(to.index, query.letters, query.qualities),
        mate_(primary_of(query.mate)) {
    line_.reserve(2 * query.letters.size() + 256);
  }

  void write() {
    if (query_.result.alignments.empty()) write_record(nullptr);
    for (const LocalAlignment& one : query_.result.alignments) write_record(&one);
  }

 private:
  [[nodiscard]] uint64_t flags(const LocalAlignment* one) const noexcept {
    uint64_t bits = (one == nullptr ? 0x4 : 0) | (is_reverse(one) ? 0x10 : 0);
    if (one != nullptr && one->role == LocalRole::kSecondary) bits |= 0x100;
    if (one != nullptr && one->role == LocalRole::kSupplementary) bits |= 0x800;
    if (query_.mate == nullptr) return bits;
    return bits | 0x1 | (query_.result.fragment ? 0x2 : 0) | (mate_ == nullptr ? 0x8 : 0) |
           (is_reverse(mate_) ? 0x20 : 0) | (query_.is_second_mate ? 0x80 : 0x40);
  }

  void append_reference(const LocalAlignment& one) {
    line_ += sam_reference_name(to_.index.name(one.region.document));
  }

  void append_cigar(const LocalAlignment& one) {
    const auto clip = [&](bool at_start) {
      const uint64_t letters = at_start ? one.query_begin : query_.letters.size() - one.query_end;
      if (letters > 0) append_number(line_, "", letters);
      if (letters > 0) line_ += 'S';
    };
    clip(!is_reverse(&one));
    line_ += one.cigar;
    clip(is_reverse(&one));
  }

  /// The fragment of a proper pair. Otherwise from the leftmost letter of both to the rightmost.
  [[nodiscard]] int64_t template_length(const LocalAlignment* one) const {
    if (one == nullptr || mate_ == nullptr || one->region.document != mate_->region.document)
      return 0;
    const Region own = one->region;
    const Region other = mate_->region;
    const auto span =
        static_cast<int64_t>(std::max(own.end, other.end) - std::min(own.begin, other.begin));
    if (query_.result.fragment && one->role == LocalRole::kPrimary)
      return (is_reverse(one) ? -1 : 1) * static_cast<int64_t>(*query_.result.fragment);
    return std::tuple(own.begin, one->strand, query_.is_second_mate) <
                   std::tuple(other.begin, mate_->strand, !query_.is_second_mate)
               ? span
               : -span;
  }

  /// RNEXT, PNEXT and TLEN. An unmapped read stands where its mate does.
  void append_mate(const LocalAlignment* one) {
    const LocalAlignment* there = mate_ != nullptr ? mate_ : primary_of(&query_.result);
    if (query_.mate == nullptr || there == nullptr) {
      line_ += "\t*\t0\t0";
      return;
    }
    line_ += '\t';
    if (one == nullptr || one->region.document == there->region.document) {
      line_ += '=';
    } else {
      append_reference(*there);
    }
    append_number(line_, "\t", there->region.begin + 1);
    const int64_t length = template_length(one);
    append_number(line_, length < 0 ? "\t-" : "\t", std::abs(length));
  }

  void append_other_parts(const LocalAlignment& one) {
    const std::vector<LocalAlignment>& all = query_.result.alignments;
    if (all.back().role != LocalRole::kSupplementary) return;
    line_ += "\tSA:Z:";
    for (const LocalAlignment& other : all) {
      if (&other == &one) continue;
      append_reference(other);
      append_number(line_, ",", other.region.begin + 1);
      line_ += is_reverse(&other) ? ",-," : ",+,";
      append_cigar(other);
      append_number(line_, ",", other.quality);
      append_number(line_, ",", other.differences());
      line_ += ';';
    }
  }

  void write_record(const LocalAlignment* one) {
    line_ = name_;
    append_number(line_, "\t", flags(one));
    line_ += '\t';
    if (const LocalAlignment* here = one != nullptr ? one : mate_) {
      append_reference(*here);
      append_number(line_, "\t", here->region.begin + 1);
    } else {
      line_ += "*\t0";
    }
    append_number(line_, "\t", one != nullptr ? one->quality : 0);
    line_ += one != nullptr ? "\t" : "\t*";
    if (one != nullptr) append_cigar(*one);
    append_mate(one);
    if (is_reverse(one) && !reverse_) reverse_ = forward_.reversed();
    const SamRead& read = is_reverse(one) && reverse_ ? *reverse_ : forward_;
    line_.append("\t").append(read.letters).append("\t").append(read.qualities);
    if (one != nullptr) {
      const Groups& groups = to_.index.groups();
      append_local_tags(line_, query_, *one,
                        sam_text(groups.name(groups.of_documents()[one->region.document])),
                        alleles_);
      line_.append("\tMD:Z:").append(one->md);
      append_other_parts(*one);
    } else if (query_.result.limited) {
      line_ += "\tlm:i:1";
    }
    if (mate_ != nullptr) append_number(line_, "\tMQ:i:", mate_->quality);
    to_.buffer.append(line_.append(read_group_).append("\n"));
  }

  const LocalQuery& query_;
  const Formatting& to_;
  std::string_view read_group_;
  bool alleles_;
  std::string name_;
  SamRead forward_;
  std::optional<SamRead> reverse_;
  const LocalAlignment* mate_;
  std::string line_;
};

}  // namespace

LocalWriter local_sam_writer(const Index& index, bool alleles, std::string_view read_group) {
  const ReadGroup group(read_group);
  return {sam_header(index, group.line),
          [alleles, tag = group.tag](const LocalQuery& query, const Formatting& to) {
            SamRecords(query, to, tag, alleles).write();
          }};
}

}  // namespace runfold::report
