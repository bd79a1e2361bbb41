#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "input/file.hpp"
#include "input/scan.hpp"
#include "input/sequence_reader.hpp"
#include "input/sequence_table.hpp"
#include "input/user_table.hpp"
#include "pangenome/primer_names.hpp"
#include "runfold/amplicons.hpp"
#include "runfold/error.hpp"

namespace runfold::pangenome {
namespace {

struct Primer {
  std::string name;
  std::string sequence;
};

/// The primers that share the name of a pair.
struct PrimerSet {
  std::string name;
  std::vector<Primer> forward{};
  std::vector<Primer> reverse{};
};

void add_pairs_of(const PrimerSet& set, std::vector<PrimerPair>& pairs) {
  const bool is_one = !set.name.empty() && set.forward.size() == 1 && set.reverse.size() == 1;
  for (const Primer& forward : set.forward) {
    for (const Primer& reverse : set.reverse) {
      pairs.push_back({is_one ? set.name : forward.name + '+' + reverse.name, forward.sequence,
                       reverse.sequence});
    }
  }
}

/// Primers without a partner, such as probes, are left out with a message.
std::vector<PrimerPair> pair_by_name(const std::vector<Primer>& primers, std::string_view path,
                                     const input::MessageCallback& on_message) {
  std::vector<PrimerSet> sets;
  std::map<std::string, size_t> places;
  std::vector<std::string> lone;
  for (const Primer& primer : primers) {
    const std::optional<PrimerName> name = parse_primer_name(primer.name);
    if (!name) {
      lone.push_back(primer.name.empty() ? primer.sequence : primer.name);
      continue;
    }
    const auto [place, is_new] = places.emplace(name->pair, sets.size());
    if (is_new) sets.push_back({name->pair});
    (name->is_forward ? sets[place->second].forward : sets[place->second].reverse)
        .push_back(primer);
  }
  // Two primers that face one another need no common name, as with 27F and 1492R.
  if (primers.size() == 2 && sets.size() == 2 &&
      sets[0].forward.empty() != sets[1].forward.empty()) {
    const size_t forward = sets[0].forward.empty() ? 1 : 0;
    sets = {{"", {primers[forward]}, {primers[1 - forward]}}};
  }
  std::vector<PrimerPair> pairs;
  for (const PrimerSet& set : sets) {
    add_pairs_of(set, pairs);
    if (!set.forward.empty() && !set.reverse.empty()) continue;
    for (const Primer& one : set.forward.empty() ? set.reverse : set.forward)
      lone.push_back(one.name);
  }
  if (!pairs.empty() && !lone.empty() && on_message) {
    on_message(fmt::format("{}: left out {} without a partner, such as '{:.100}'", path,
                           counted(lone.size(), "primer"), lone.front()));
  }
  return pairs;
}

std::vector<Primer> primers_of_fasta(input::Stream in) {
  std::vector<Primer> primers;
  for (input::SequenceReader reader(std::move(in), Format::kFasta); reader.next_record();) {
    Primer& primer = primers.emplace_back(Primer{std::string(reader.record().name()), ""});
    for (auto part = reader.next_bytes(); !part.empty(); part = reader.next_bytes())
      primer.sequence += part;
  }
  return primers;
}

/// The row `mecA, forward, ...` gives `mecA_forward`. Without such a cell it is the row's name.
std::string name_with_direction(const input::SequenceTable& table) {
  const auto is_direction = [](std::string_view cell) { return direction_of(cell).has_value(); };
  const auto direction = std::ranges::find_if(table.cells(), is_direction);
  if (direction == table.cells().end()) return std::string(table.name());
  if (!is_direction(table.name())) return fmt::format("{}_{}", table.name(), *direction);
  const auto target = std::ranges::find_if(table.cells(), [&](const std::string& cell) {
    return !cell.empty() && !is_direction(cell) && cell != table.sequence(0);
  });
  return target == table.cells().end() ? *direction : *target + '_' + *direction;
}

/// For a table with one primer in each row.
std::vector<PrimerPair> pairs_of_rows(input::SequenceTable& table, std::string_view path,
                                      const input::MessageCallback& on_message) {
  std::vector<Primer> named;
  std::vector<Primer> directed;
  while (table.next_row()) {
    named.push_back({std::string(table.name()), std::string(table.sequence(0))});
    directed.push_back({name_with_direction(table), named.back().sequence});
  }
  const auto has_stem = [](const Primer& one) { return !direction_of(one.name); };
  const bool names_tell =
      std::ranges::any_of(named, has_stem) &&
      pair_by_name(named, path, {}).size() >= pair_by_name(directed, path, {}).size();
  return pair_by_name(names_tell ? named : directed, path, on_message);
}

std::vector<PrimerPair> pairs_of_table(input::Stream in, std::string_view path,
                                       const input::MessageCallback& on_message) {
  input::TableLayout layout =
      input::detect_table_layout(in.peek(input::Stream::kWindow), Alphabet::kDna, {});
  std::vector<size_t>& columns = layout.sequence_columns;
  if (columns.size() > 1) {
    std::erase_if(columns, [&](size_t column) {
      return column < layout.header.size() && heads_other_sequences(layout.header[column]);
    });
  }
  if (columns.empty()) return {};
  const auto says_forward = [&](size_t column) {
    return column < layout.header.size() ? heading_direction(layout.header[column]) : std::nullopt;
  };
  if (columns.size() > 2) {
    const std::string all = layout.describe(columns);
    std::erase_if(columns, [&](size_t column) { return !says_forward(column).has_value(); });
    if (columns.size() != 2 || says_forward(columns[0]) == says_forward(columns[1])) {
      throw InputError(fmt::format(
          "{}: columns {} each hold sequences; head two of them 'forward' and 'reverse'", path,
          all));
    }
  }
  const bool has_pairs = columns.size() == 2;
  if (has_pairs && !says_forward(columns[0]).value_or(true)) std::swap(columns[0], columns[1]);

  input::SequenceTable table(std::move(in), std::move(layout), on_message);
  if (!has_pairs) return pairs_of_rows(table, path, on_message);
  std::vector<PrimerPair> pairs;
  while (table.next_row()) {
    const std::string forward(table.sequence(0));
    const std::string reverse(table.sequence(1));
    pairs.push_back(
        {table.name().empty() ? fmt::format("{}+{}", forward, reverse) : std::string(table.name()),
         forward, reverse});
  }
  return pairs;
}

}  // namespace
}  // namespace runfold::pangenome

namespace runfold {

std::vector<PrimerPair> read_primer_pairs(
    const std::string& path, const std::function<void(std::string_view message)>& on_message) {
  const std::string_view shown = input::display_path(path);
  input::Stream in = input::open_user_table(path, "a table of primers");
  std::vector<PrimerPair> pairs =
      input::trim_front(in.peek(input::Stream::kWindow)).starts_with('>')
          ? pangenome::pair_by_name(pangenome::primers_of_fasta(std::move(in)), shown, on_message)
          : pangenome::pairs_of_table(std::move(in), shown, on_message);
  if (!pairs.empty()) return pairs;
  throw InputError(
      fmt::format("{}: has no pair of primers; give a row for each pair with a name and two "
                  "sequences, or a row for each primer with names such as gene_F and gene_R",
                  shown));
}

}  // namespace runfold
