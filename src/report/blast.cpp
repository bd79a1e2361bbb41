// The twelve columns of BLAST's tabular format, with positions from 1.

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "report/local_format.hpp"
#include "runfold/groups.hpp"

namespace runfold::report {
namespace {

/// The parameters of Karlin and Altschul (PNAS 1990), for alignments without gaps between strings
/// of equally frequent bases. K is exact if a mismatch costs a whole number of matches.
struct ScoreStatistics {
  double lambda = 0;
  double k = 0;

  explicit ScoreStatistics(const Scores& scores) {
    const double ratio = static_cast<double>(scores.mismatch) / static_cast<double>(scores.match);
    const auto gains = [](double x) { return std::exp(x) / 4; };
    const auto losses = [&](double x) { return 3 * std::exp(-ratio * x) / 4; };
    double root = 0;  // for a match that scores 1
    for (int bit = 0; bit < 50; ++bit) {
      const double next = root + std::ldexp(1.0, -bit);
      if (gains(next) + losses(next) < 1) root = next;
    }
    lambda = root / static_cast<double>(scores.match);
    k = (gains(root) - ratio * losses(root)) * (1 - std::exp(-root));
  }

  [[nodiscard]] double bits(uint64_t score) const noexcept {
    return std::max(0.0, (lambda * static_cast<double>(score) - std::log(k)) / std::numbers::ln2);
  }
};

}  // namespace

LocalWriter blast_writer(const Index& index, bool alleles, const Scores& scores) {
  double letters = 0;
  for (uint64_t group = 0; group < index.groups().size(); ++group)
    letters += static_cast<double>(index.groups().length(group));
  const auto write = [alleles, letters, statistics = ScoreStatistics(scores)](
                         const LocalQuery& query, const Formatting& to) {
    const std::string name = query.table_name();
    std::string line;
    for (const LocalAlignment& one : query.result.alignments) {
      const auto [document, begin, end] = one.region;
      const bool reversed = one.strand == Strand::kReverse;
      line.assign(name).append("\t").append(to.names[document].text);
      append_decimal(line, "\t", one.identity(), 3);
      for (const uint64_t number :
           {one.columns(), one.mismatches, one.gaps, one.query_begin + 1, one.query_end,
            reversed ? end : begin + 1, reversed ? begin + 1 : end}) {
        append_number(line, "\t", number);
      }
      const double bits = statistics.bits(one.score);
      const double expected =
          letters * static_cast<double>(query.letters.size()) * std::exp2(-bits);
      line += expected < 1e-180 ? "\t0.0" : fmt::format("\t{:.2e}", expected);
      append_decimal(line, "\t", bits, 1);
      if (alleles) {
        append_number(line, "\t", one.groups);
        append_number(line, "\t", one.copies);
      }
      to.buffer.append(line.append("\n"));
    }
  };
  return {"", write};
}

}  // namespace runfold::report
