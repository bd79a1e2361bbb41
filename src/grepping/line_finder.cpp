#include "grepping/line_finder.hpp"

#include <algorithm>
#include <utility>

#include "output/ordered_output.hpp"
#include "parallel/tasks.hpp"

namespace runfold::grepping {

using history::DeltaStep;
using history::kNone;
using history::LinePlace;

template <class Visit>
void LineFinder::for_each_step(const Job& job, Visit visit) const {
  const uint64_t length = index_.length(job.document);
  if (job.base == kNone) {
    visit(LinePlace(), DeltaStep{{length, 0}, {}, {}});
    return;
  }
  LinePlace place;
  for (history::DeltaReader steps(history_->deltas[job.version], length); !steps.at_end();) {
    DeltaStep step;
    history_->blaming([&] { step = steps.next(); });
    if (!visit(place, step)) return;
    place = {place.bytes + step.fresh.bytes + step.copied.bytes,
             place.lines + step.fresh.lines + step.copied.lines};
  }
}

LineFinder::LineFinder(const Index& index, const LineMatcher& matcher, const Scope& scope,
                       const GrepOptions& options, Needs needs)
    : index_(index),
      matcher_(matcher),
      scope_(scope),
      options_(options),
      history_(scope.history()),
      needs_(std::move(needs)),
      threads_(output::checked_threads(options.threads)),
      plan_(index, matcher, threads_, [this](uint64_t bytes) { return scan_takes(bytes); }),
      regions_(index, matcher),
      take_read_([this](LinePlace start, std::string_view text) { return add_read(start, text); }) {
  index.require_text();
  if (history_ == nullptr) return;
  last_users_.resize(history_->firsts.size());
  is_let_go_.resize(last_users_.size());
  for (uint32_t version = 0; version < last_users_.size(); ++version) {
    if (const uint32_t base = base_of(version); base != kNone) last_users_[base] = version;
  }
}

uint32_t LineFinder::base_of(uint32_t version) const noexcept {
  if (version == kNone || !scope_.has_version(version)) return kNone;
  const auto base = static_cast<uint32_t>(history_->bases[version] - 1);
  return base != kNone && scope_.has_version(base) ? base : kNone;
}

bool LineFinder::scan_takes(uint64_t bytes) const {
  constexpr uint64_t kCostOfRegion = 64;
  if (history_ == nullptr || index_.content() == Content::kLines)
    return index_.stats().length + kCostOfRegion * index_.document_count() > bytes;
  uint64_t sum = 0;
  for (uint64_t i = scope_.next(0); i < index_.document_count() && sum <= bytes;
       i = scope_.next(i + 1)) {
    const uint32_t version = scope_.version_of(i);
    for_each_step({i, version, base_of(version)}, [&](LinePlace /*place*/, const DeltaStep& step) {
      sum += step.fresh.bytes + kCostOfRegion;
      return true;
    });
  }
  return sum > bytes;
}

// Batches start small, so that the first lines come soon.
void LineFinder::run(const Sink& sink) {
  constexpr size_t kLargestBatch = 4096;
  sink_ = &sink;
  uint64_t document = 0;
  for (size_t batch = 1;; batch = std::min(4 * batch, kLargestBatch)) {
    plan_.advance(0);
    std::vector<Job> jobs = next_jobs(document, batch);
    if (jobs.empty()) return;
    document = jobs.back().document + 1;
    if (history_ != nullptr || (threads_ > 1 && needs_.all_lines)) find_ahead(jobs);
    for (Job& job : jobs) {
      if (options_.on_progress) options_.on_progress(job.document, index_.document_count());
      report(std::move(job));
      if (next_ == Next::kStop) return;
    }
  }
}

std::vector<LineFinder::Job> LineFinder::next_jobs(uint64_t document, size_t most) const {
  std::vector<Job> jobs;
  while (jobs.size() < most) {
    document = plan_.next_document(document);
    if (document >= index_.document_count()) break;
    if (scope_.has(document)) {
      const uint32_t version = scope_.version_of(document);
      jobs.push_back({document, version, base_of(version)});
    }
    ++document;
  }
  return jobs;
}

// What would take too much memory is left to `report`, which streams it.
void LineFinder::find_ahead(std::span<Job> jobs) {
  constexpr size_t kJobsATask = 32;
  constexpr size_t kLeastLocatedJobs = 256;  // fewer take less than to start a thread
  const bool has_located = plan_.has_located();
  if (has_located ? threads_ == 1 || jobs.size() <= kLeastLocatedJobs : jobs.size() == 1) return;
  std::atomic<uint64_t> scanned = 0;
  std::atomic<uint64_t> held = 0;
  const size_t share = std::clamp<size_t>(jobs.size() / (size_t{8} * threads_), 1, kJobsATask);
  parallel::for_each((jobs.size() - 1) / share + 1, threads_, [&](size_t task) {
    const std::span<Job> own =
        jobs.subspan(task * share, std::min(share, jobs.size() - task * share));
    if (has_located) {
      for (Job& job : own) visit_ahead(job, held);
    } else {
      scanned += scan_ahead(own, held);
    }
  });
  plan_.advance(scanned);
}

bool LineFinder::begin_ahead(Job& job, const std::atomic<uint64_t>& held) const {
  constexpr uint64_t kLongestDocument = 4 << 20;
  const uint64_t length = index_.length(job.document);
  if (length > 0 && length <= kLongestDocument && held <= kMostBytesAhead) job.new_lines.emplace();
  return job.new_lines.has_value();
}

RegionSink LineFinder::keeper(Job& job, std::atomic<uint64_t>& held) {
  return [&job, &held](LinePlace start, std::string_view text) {
    if (job.new_lines && (held += sizeof(LineList::Entry) + text.size()) <= kMostBytesAhead) {
      job.new_lines->add(start, text, 0);
    } else {
      job.new_lines.reset();
    }
    return job.new_lines.has_value();
  };
}

void LineFinder::visit_ahead(Job& job, std::atomic<uint64_t>& held) const {
  if (!begin_ahead(job, held)) return;
  const std::span<const Hit> hits = plan_.hits_in(job.document);
  const RegionSink keep = keeper(job, held);
  for_each_step(job, [&](LinePlace place, const DeltaStep& step) {
    return regions_.visit(hits, place, place.bytes + step.fresh.bytes, keep);
  });
}

// The new lines of a version are short and scattered, and such pieces are read faster together.
uint64_t LineFinder::scan_ahead(std::span<Job> jobs, std::atomic<uint64_t>& held) const {
  constexpr uint64_t kBytesAtOnce = 1 << 20;
  uint64_t scanned = 0;
  for (size_t next = 0; next < jobs.size();) {
    std::vector<Region> pieces;
    std::vector<std::pair<Job*, uint64_t>> owners;  // with the lines before the piece
    for (const uint64_t end = scanned + kBytesAtOnce; next < jobs.size() && scanned < end;) {
      Job& job = jobs[next++];
      if (!begin_ahead(job, held)) continue;
      for_each_step(job, [&](LinePlace place, const DeltaStep& step) {
        if (step.fresh.bytes == 0) return true;
        pieces.push_back({job.document, place.bytes, place.bytes + step.fresh.bytes});
        owners.emplace_back(&job, place.lines);
        scanned += step.fresh.bytes;
        return true;
      });
    }
    index_.extract(pieces, [&](size_t i, std::string_view text) {
      regions_.scan(text, {pieces[i].begin, owners[i].second}, keeper(*owners[i].first, held));
    });
  }
  return scanned;
}

void LineFinder::report(Job job) {
  const uint32_t version = job.version;
  const bool is_base = version != kNone && last_users_[version] != 0;
  while (version != kNone && !held_.empty() && held_.begin()->first.first < version)
    held_bytes_ -= held_.extract(held_.begin()).mapped().bytes();
  document_ = job.document;
  hits_.reset();
  next_ = Next::kLine;
  is_holding_ = is_base;
  if (job.base != kNone && is_let_go_[job.base]) job = {document_, version};
  if (scope_.skips(document_)) {
    is_holding_ = false;
  } else if (index_.content() != Content::kLines || index_.length(document_) > 0) {
    follow_delta(job);
  } else if (matcher_.takes("")) {
    add_read({}, "");
  }
  if (is_base) is_let_go_[version] = !is_holding_;
  if (lines_.entries.empty()) return;
  LineList lines = std::exchange(lines_, {});
  if (!is_holding_) return;
  held_bytes_ += lines.bytes();
  held_.emplace(std::pair(last_users_[version], version), std::move(lines));
}

void LineFinder::follow_delta(const Job& job) {
  const auto held = job.base == kNone ? held_.end() : held_.find({last_users_[job.base], job.base});
  const LineList* base = held == held_.end() ? nullptr : &held->second;
  if (base == nullptr && job.new_lines && job.new_lines->entries.empty()) return;
  if (base != nullptr && is_holding_) {
    lines_.entries.reserve(base->entries.size());
    lines_.texts.reserve(base->texts.size());
  }
  size_t given = 0;
  const auto give_new_lines = [&](LinePlace place, uint64_t end) {
    if (!job.new_lines) return place.bytes == end || search_region(place, end);
    const LineList& lines = *job.new_lines;
    for (; given < lines.entries.size() && lines.entries[given].start.bytes < end; ++given) {
      if (!add_read(lines.entries[given].start, lines.text(given))) return false;
    }
    return true;
  };
  for_each_step(job, [&](LinePlace place, const DeltaStep& step) {
    const LinePlace copy{place.bytes + step.fresh.bytes, place.lines + step.fresh.lines};
    return give_new_lines(place, copy.bytes) && (base == nullptr || copy_lines(*base, step, copy));
  });
}

bool LineFinder::search_region(LinePlace start, uint64_t end) {
  while (start.bytes < end) {
    if (plan_.has_located()) {
      if (!hits_) hits_ = plan_.hits_in(document_);
      return regions_.visit(*hits_, start, end, take_read_);
    }
    const uint64_t from = start.bytes;
    const bool goes_on = regions_.scan_on(document_, start, end, take_read_);
    plan_.advance(start.bytes - from);
    if (!goes_on) return false;
    if (options_.on_progress) options_.on_progress(document_, index_.document_count());
  }
  return true;
}

bool LineFinder::copy_lines(const LineList& base, const DeltaStep& step, LinePlace to) {
  const std::vector<LineList::Entry>& all = base.entries;
  const auto first = std::ranges::lower_bound(all, step.source.bytes, {},
                                              [](const auto& one) { return one.start.bytes; });
  for (size_t i = first - all.begin(); i < all.size(); ++i) {
    const LinePlace from = all[i].start;
    if (from.bytes - step.source.bytes >= step.copied.bytes) break;
    const LinePlace start{to.bytes + (from.bytes - step.source.bytes),
                          to.lines + (from.lines - step.source.lines)};
    if (!add(start, base.text(i), all[i].value)) return false;
  }
  return true;
}

bool LineFinder::add_read(LinePlace start, std::string_view text) {
  return add(start, needs_.text ? text : "", needs_.value ? needs_.value(text) : 0);
}

bool LineFinder::add(LinePlace start, std::string_view text, uint64_t value) {
  if (next_ == Next::kLine) next_ = (*sink_)({document_, start, text, value});
  is_holding_ = is_holding_ && next_ != Next::kStop &&
                held_bytes_ + lines_.bytes() + text.size() < needs_.most_held_bytes;
  if (is_holding_) lines_.add(start, text, value);
  return is_holding_ || next_ == Next::kLine;
}

}  // namespace runfold::grepping
