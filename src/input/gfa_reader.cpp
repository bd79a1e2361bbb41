#include "input/gfa_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "input/file.hpp"
#include "input/gfa_fields.hpp"
#include "input/segment_graph.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

using GraphStep = SegmentGraph::Step;

/// A P or W line.
struct GraphPath {
  static constexpr uint32_t kAsLinked = UINT32_MAX;

  std::string name;
  uint64_t line = 0;
  std::vector<GraphStep> steps{};
  std::vector<size_t> jumps{};  // the steps that follow a gap instead of a link

  /// One for each step after the first. Where it is missing or kAsLinked, the links decide.
  std::vector<uint32_t> overlaps{};
  bool is_walk = false;

  [[nodiscard]] bool needs_links() const {
    return steps.size() > 1 && (overlaps.empty() || std::ranges::count(overlaps, kAsLinked) > 0);
  }
};

class GfaReader {
 public:
  GfaReader(Stream in, DocumentSink& sink, Warnings& warnings)
      : file_(display_path(in.name())), fields_(std::move(in)), sink_(sink), warnings_(warnings) {}

  void read() {
    while (const char type = fields_.next_line()) {
      if (type == 'S') read_segment();
      if (type == 'L') read_link();
      if (type == 'P') add(read_path());
      if (type == 'W') add(read_walk());
    }
    for (const GraphPath& path : waiting_) spell(path);
    add_loose_segments();
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { fields_.place().fail(cause); }

  GraphStep step(std::string_view name, bool reverse) {
    if (name.empty()) fail("a step names no segment; repair the line");
    const GraphStep step = graph_.step(name, reverse);
    if (graph_.segments().size() > limits::kGraphSegments) {
      fail(fmt::format("the graph has more than {} segments; split it", limits::kGraphSegments));
    }
    return step;
  }

  void read_segment() {
    SegmentGraph::Segment& segment = graph_.segment(step(fields_.field("name"), false));
    if (std::exchange(segment.is_defined, true)) {
      fail(fmt::format("segment '{:.100}' is defined twice; keep each graph in a file of its own",
                       segment.name));
    }
    std::string& letters = graph_.letters();
    segment.begin = letters.size();
    fields_.open("sequence");
    fields_.append_letters(letters);
    segment.has_sequence = std::string_view(letters).substr(segment.begin) != "*";
    if (segment.has_sequence) segment.length = letters.size() - segment.begin;
  }

  bool read_is_reverse() {
    const std::string_view sign = fields_.field("orientation");
    if (sign != "+" && sign != "-") fail("an orientation is neither + nor -; repair the line");
    return sign == "-";
  }

  void read_link() {
    const std::string from(fields_.field("first segment"));
    const bool from_is_reverse = read_is_reverse();
    const std::string to(fields_.field("second segment"));
    const bool to_is_reverse = read_is_reverse();
    has_links_ = true;
    const std::string_view cigar = fields_.try_open() ? fields_.item() : "*";
    const Overlap overlap = cigar == "*" ? Overlap{} : fields_.overlap(cigar);
    if (overlap.of_first == 0 && overlap.of_second == 0) return;
    if (assumed_no_overlaps_) {
      fail(
          "a link with an overlap comes after paths that were taken to have none; move the L "
          "lines above the P and W lines");
    }
    const GraphStep first = step(from, from_is_reverse);
    graph_.add_overlap(first, step(to, to_is_reverse), overlap.of_first, overlap.of_second);
  }

  void add_step(GraphPath& path, std::string_view name, bool reverse) {
    if (waiting_steps_ + path.steps.size() >= limits::kGraphSteps) {
      fail(
          fmt::format("more than {} steps would have to be held in memory; move the S and L lines "
                      "above the paths, or split the file",
                      limits::kGraphSteps));
    }
    path.steps.push_back(step(name, reverse));
  }

  GraphPath read_path() {
    GraphPath path{std::string(fields_.field("name")), fields_.place().line()};
    fields_.open("steps");
    std::string name;  // It may hold commas, though not after a sign.
    for (char stop = ','; stop != 0;) {
      name += fields_.item(',', ';');
      stop = fields_.take_stop();
      if (name.ends_with('+') || name.ends_with('-')) {
        add_step(path, std::string_view(name).substr(0, name.size() - 1), name.back() == '-');
        if (stop == ';') path.jumps.push_back(path.steps.size());
        name.clear();
      } else if (stop != 0 && name.size() < limits::kNameLength) {
        name += stop;
      } else if (!path.steps.empty() || (!name.empty() && name != "*")) {
        fail("a step does not end in + or -; repair the line");
      }
    }
    if (fields_.try_open()) read_overlaps(path);
    return path;
  }

  void read_overlaps(GraphPath& path) {
    const size_t steps = path.steps.size();
    do {
      const std::string_view cigar = fields_.item(',');
      const bool is_open = cigar.empty() || cigar == "*" || cigar == "." || cigar.ends_with('J');
      path.overlaps.push_back(is_open ? GraphPath::kAsLinked : fields_.overlap(cigar).of_second);
    } while (path.overlaps.size() <= steps && fields_.take_stop() != 0);
    // Early versions of vg wrote the length of each step here, which says nothing of overlaps.
    if (path.overlaps.size() == steps || path.overlaps == std::vector{GraphPath::kAsLinked}) {
      path.overlaps = {};
    } else if (path.overlaps.size() + 1 != steps) {
      fail("the path needs one overlap fewer than it has steps, or '*'; repair the line");
    }
  }

  GraphPath read_walk() {
    GraphPath path{std::string(fields_.field("sample")), fields_.place().line()};
    path.is_walk = true;
    path.name.append("#").append(fields_.field("haplotype"));
    path.name.append("#").append(fields_.field("sequence name"));
    const std::string start(fields_.field("start"));
    const std::string_view end = fields_.field("end");
    if (start != "0" && start != "*") path.name += fmt::format("[{}-{}]", start, end);
    fields_.open("steps");
    if (const std::string_view first = fields_.item('>', '<'); !first.empty() && first != "*") {
      fail("a walk must start with > or <; repair the line");
    }
    while (const char arrow = fields_.take_stop()) {
      add_step(path, fields_.item('>', '<'), arrow == '<');
    }
    return path;
  }

  // A graph whose first links have no overlap is taken to have none, so that the paths of a
  // pangenome need not wait. The specification says the same of any graph with walks.
  void add(GraphPath path) {
    const auto is_defined = [&](GraphStep step) { return graph_.segment(step).is_defined; };
    const bool needs_links = path.needs_links();
    const bool seems_blunt = !graph_.has_overlaps() && (has_links_ || path.is_walk);
    if (waiting_.empty() && (!needs_links || seems_blunt) &&
        std::ranges::all_of(path.steps, is_defined)) {
      assumed_no_overlaps_ |= needs_links;
      return spell(path);
    }
    waiting_steps_ += path.steps.size();
    path.steps.shrink_to_fit();
    waiting_.push_back(std::move(path));
  }

  void spell(const GraphPath& path) {
    sink_.begin_document(path.name, {});
    ++paths_;
    for (size_t i = 0; i < path.steps.size(); ++i) {
      uint32_t overlap = 0;
      if (std::ranges::binary_search(path.jumps, i)) {
        graph_.flush(sink_);
        sink_.append("N");
      } else if (i > 0) {
        overlap = path.overlaps.empty() ? GraphPath::kAsLinked : path.overlaps[i - 1];
        if (overlap == GraphPath::kAsLinked)
          overlap = graph_.overlap(path.steps[i - 1], path.steps[i]);
      }
      SegmentGraph::Segment& segment = graph_.segment(path.steps[i]);
      require_letters(path, segment, overlap);
      segment.is_on_path = true;
      graph_.spell(path.steps[i], overlap, sink_);
    }
    graph_.flush(sink_);
  }

  void require_letters(const GraphPath& path, const SegmentGraph::Segment& segment,
                       uint32_t overlap) const {
    if (segment.has_sequence && overlap <= segment.length) return;
    const char* const cause = !segment.is_defined ? "has no S line; check that the file is complete"
                              : !segment.has_sequence
                                  ? "has '*' for its sequence; write the graph with its sequences"
                                  : "is shorter than its overlap; repair the overlap";
    fields_.place().fail_at(path.line, fmt::format("segment '{:.100}' of path '{:.100}' {}",
                                                   segment.name, path.name, cause));
  }

  void add_loose_segments() {
    uint64_t added = 0;
    uint64_t without_sequence = 0;
    for (size_t i = 0; i < graph_.segments().size(); ++i) {
      const SegmentGraph::Segment& segment = graph_.segments()[i];
      if (segment.is_on_path || !segment.is_defined) continue;
      ++(segment.has_sequence ? added : without_sequence);
      sink_.begin_document(segment.name, {});
      graph_.spell(2 * i, 0, sink_);
      graph_.flush(sink_);
    }
    if (paths_ + added == 0) {
      fail("no segment has a sequence; write the graph with its sequences, or give --format text");
    }
    if (without_sequence > 0) {
      warnings_.give(Warnings::Topic::kNoSequence,
                     file_ +
                         ": segments that have '*' for their sequence are empty documents; "
                         "write the graph with its sequences to search them");
    }
    if (added > 0 && has_links_) {
      warnings_.give(Warnings::Topic::kLooseSegments,
                     fmt::format("{}: each segment that is on no path or walk ({} of {}) is a "
                                 "document of its own; add paths to find matches across its links",
                                 file_, added, graph_.segments().size()));
    }
  }

  std::string file_;
  GfaFields fields_;
  DocumentSink& sink_;
  Warnings& warnings_;
  SegmentGraph graph_;
  std::vector<GraphPath> waiting_;
  uint64_t waiting_steps_ = 0;
  uint64_t paths_ = 0;  // spelled so far
  bool has_links_ = false;
  bool assumed_no_overlaps_ = false;
};

}  // namespace

void read_gfa(Stream in, DocumentSink& sink, Warnings& warnings) {
  GfaReader(std::move(in), sink, warnings).read();
}

}  // namespace runfold::input
