// PAF for local alignments.

#include "report/local_format.hpp"
#include "runfold/groups.hpp"

namespace runfold::report {

LocalWriter local_paf_writer(const Index& index, bool alleles) {
  const auto write = [&index, alleles](const LocalQuery& query, const Formatting& to) {
    const std::string name = query.table_name();
    const Groups& groups = index.groups();
    std::string line;
    for (const LocalAlignment& one : query.result.alignments) {
      const auto [document, begin, end] = one.region;
      line = name;
      for (const uint64_t number : {uint64_t{query.letters.size()}, one.query_begin, one.query_end})
        append_number(line, "\t", number);
      line.append(one.strand == Strand::kReverse ? "\t-\t" : "\t+\t")
          .append(to.names[document].text);
      for (const uint64_t number : {index.length(document), begin, end, one.matches, one.columns(),
                                    uint64_t{one.quality}}) {
        append_number(line, "\t", number);
      }
      line += one.role == LocalRole::kSecondary ? "\ttp:A:S" : "\ttp:A:P";
      append_local_tags(line, query, one, escape_name(groups.name(groups.of_documents()[document])),
                        alleles);
      to.buffer.append(line.append("\tcg:Z:").append(one.cigar).append("\n"));
    }
  };
  return {"", write};
}

}  // namespace runfold::report
