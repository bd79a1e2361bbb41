#include "local/site_aligner.hpp"

#include <algorithm>
#include <array>

namespace runfold::local {
namespace {

constexpr int64_t kFirstReach = 256;

/// An alignment that ends this near to the edge of what was aligned might go on beyond it.
constexpr int64_t kNearEdge = 128;

using LetterTable = std::array<char, 256>;

/// Letters as they are aligned, or their complements. SAM allows only letters in MD.
constexpr LetterTable letter_table(bool complement) {
  LetterTable table{};
  table.fill('N');
  constexpr std::string_view kFrom = "ACGTUMRWSYKVHDB";
  const std::string_view to = complement ? "TGCAAKYWSRMBDHV" : "ACGTTMRWSYKVHDB";
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    const size_t at = kFrom.find(letter);
    table[letter] = table[letter + 'a' - 'A'] = at == std::string_view::npos ? letter : to[at];
  }
  return table;
}
constexpr LetterTable kSameLetters = letter_table(false);
constexpr LetterTable kComplements = letter_table(true);

void translate(std::string& text, const LetterTable& table) noexcept {
  for (char& letter : text) letter = table[static_cast<uint8_t>(letter)];
}

void turn_round(std::string& text) noexcept {
  const auto complement = [](char letter) { return kComplements[static_cast<uint8_t>(letter)]; };
  char* left = text.data();
  for (char* right = left + text.size(); left < right--; ++left)
    *left = complement(std::exchange(*right, complement(*left)));
}

/// From a text as it is stored.
void orient(std::string& text, Strand strand) noexcept {
  if (strand == Strand::kForward) return translate(text, kSameLetters);
  turn_round(text);
}

/// The whole turns to add to a position so that it lies within a circle.
int64_t turns_to_add(int64_t position, int64_t length) noexcept {
  return (position % length + length) % length - position;
}

// The chains of a query that repeats itself may be much shorter than their alignments.
Demands demands_for(const Task& task, const SeededQuery& query) noexcept {
  return {task.wants_all && !query.limited ? task.min_letters(query.length()) : 0,
          task.min_identity, task.options.goal == LocalGoal::kSplit};
}

}  // namespace

bool Placement::is_at_locus_of(const Placement& other) const noexcept {
  if (track != other.track) return false;
  const Span mine = target();
  const Span theirs = other.target();
  const auto holds = [](const Placement& outer, const Placement& inner) {
    return outer.query().contains(inner.query()) && outer.target().contains(inner.target());
  };
  return holds(*this, other) || holds(other, *this) ||
         (query().competes_with(other.query()) &&
          (mine.begin - query().begin == theirs.begin - other.query().begin ||
           mine.end - query().end == theirs.end - other.query().end));
}

SiteAligner::SiteAligner(Task& task, const SeededQuery& query)
    : task_(task),
      query_(query),
      aligner_(query.letters, demands_for(task, query), task.scoring, task.pairwise),
      whole_{{0, query.length()},
             {0, query.length()},
             query.length() * task.scoring.match,
             {{'M', query.length()}}} {}

Span SiteAligner::clipped(Track track, Span span) const {
  if (task_.index.is_circular(track.document)) return span;
  const Span all = track.oriented({0, static_cast<int64_t>(task_.index.length(track.document))});
  return {std::clamp(span.begin, all.begin, all.end), std::clamp(span.end, all.begin, all.end)};
}

void SiteAligner::read_as_stored(Track track, Span span) {
  span = track.oriented(span);
  if (span.begin < 0) {
    span = span.shifted(
        turns_to_add(span.begin, static_cast<int64_t>(task_.index.length(track.document))));
  }
  text_.resize(span.size());
  task_.index.extract(
      {track.document, static_cast<uint64_t>(span.begin), static_cast<uint64_t>(span.end)}, text_);
}

const std::vector<Path>& SiteAligner::paths_in(Track track, Span window, Span part,
                                               std::optional<Hint> hint) {
  read_as_stored(track, window);
  uint64_t setting = hash_of(part);
  if (hint) setting = stirred(stirred(setting, hint->position), hint->diagonal);
  const std::vector<Path>*& paths =
      known_as_stored_[digest_of(text_, setting + static_cast<uint64_t>(track.strand))];
  if (paths != nullptr) return *paths;
  orient(text_, track.strand);
  const auto [entry, is_new] = known_.try_emplace(digest_of(text_, setting));
  if (is_new) {
    entry->second = aligner_.align(part, text_, hint);
    work_ += window.size();
  }
  return *(paths = &entry->second);
}

void SiteAligner::keep(Track track, int64_t window, const Path& path,
                       std::vector<Placement>& found) const {
  if (task_.index.is_circular(track.document)) {
    const int64_t turns = turns_to_add(track.oriented(path.target.shifted(window)).begin,
                                       static_cast<int64_t>(task_.index.length(track.document)));
    window += track.strand == Strand::kForward ? turns : -turns;
  }
  found.push_back({track, window, &path});
}

// Of a long query, only the surroundings of the seeds are aligned, and then more as needed.
void SiteAligner::align(const Candidate& candidate, std::vector<Placement>& found) {
  const Track track = candidate.track;
  const int64_t min_score = task_.min_score(query_.length());
  if (query_.is_exact && candidate.weight == query_.length()) {
    if (whole_.score >= min_score) keep(track, candidate.target.begin, whole_, found);
    return;
  }
  const int64_t head = candidate.query.begin;
  const int64_t tail = query_.length() - candidate.query.end;
  for (int64_t left = kFirstReach, right = kFirstReach;;) {
    const Span part{head - std::min(head, left), candidate.query.end + std::min(tail, right)};
    const Span wanted{candidate.target.begin - std::min(head, left) - std::min(head, left / 2),
                      candidate.target.end + std::min(tail, right) + std::min(tail, right / 2)};
    const Span window = clipped(track, wanted);
    const std::vector<Path>& paths =
        paths_in(track, window, part, Hint{candidate.hint, candidate.diagonal - window.begin});
    const bool grows_left = head > left && window.begin < candidate.target.begin - left / 2 &&
                            std::ranges::any_of(paths, [&](const Path& path) {
                              return path.query.begin < part.begin + kNearEdge;
                            });
    const bool grows_right = tail > right && window.end > candidate.target.end + right / 2 &&
                             std::ranges::any_of(paths, [&](const Path& path) {
                               return path.query.end > part.end - kNearEdge;
                             });
    if (!grows_left && !grows_right) {
      for (const Path& path : paths) {
        if (path.score >= min_score) keep(track, window.begin, path, found);
      }
      return;
    }
    if (grows_left) left *= 4;
    if (grows_right) right *= 4;
  }
}

void SiteAligner::align_within(Track track, Span window, std::vector<Placement>& found) {
  window = clipped(track, window);
  for (const Path& path : paths_in(track, window, whole_.query, std::nullopt)) {
    if (path.score >= task_.min_score_beside_mate(query_.length()))
      keep(track, window.begin, path, found);
  }
}

LocalAlignment SiteAligner::describe(const Placement& placement, Digest* allele) {
  const Path& path = *placement.path;
  LocalAlignment alignment;
  set_place(placement, alignment);
  alignment.query_begin = path.query.begin;
  alignment.query_end = path.query.end;
  alignment.score = path.score;
  if (&path == &whole_) {
    alignment.matches = query_.length();
    alignment.md = std::to_string(query_.length());
    alignment.cigar = alignment.md + 'M';
    return alignment;
  }
  read_as_stored(placement.track, placement.target());
  orient(text_, placement.track.strand);
  if (allele != nullptr) *allele = digest_of(text_, hash_of(path.query));
  std::string letters(path.query.of(query_.letters));
  std::vector<Step> steps = path.steps;
  if (placement.track.strand == Strand::kReverse) {
    turn_round(text_);
    turn_round(letters);
    std::ranges::replace(letters, 'N', kNoBase);
    std::ranges::reverse(steps);
  }
  describe_steps(std::move(steps), letters, text_, alignment);
  return alignment;
}

void SiteAligner::set_place(const Placement& placement, LocalAlignment& alignment) const {
  const Span target = placement.target();
  const Span stored = placement.track.oriented(target);
  alignment.region = {placement.track.document, static_cast<uint64_t>(stored.begin),
                      static_cast<uint64_t>(stored.end)};
  alignment.strand = placement.track.strand;
  const Span whole{target.begin - placement.query().begin,
                   target.end + query_.length() - placement.query().end};
  alignment.overhang = whole.size() - clipped(placement.track, whole).size();
}

}  // namespace runfold::local
