#pragma once

#include <functional>

#include "output/buffer.hpp"

/// Output that many threads produce, written as one thread would have, in bounded memory.
///
/// Work has two levels. A job finds results, such as the hits of a batch of patterns, and submits
/// them in chunks, which any thread may format. A job that is too far ahead of the output helps
/// with earlier chunks or waits, so even a single job keeps all threads busy.
namespace runfold::output {

/// A consecutive part of the output.
struct Chunk {
  /// Makes the bytes. It may run on any of the threads, which are numbered from 0.
  std::function<void(Buffer& buffer, unsigned thread)> format;

  /// Takes the bytes, perhaps in several calls. Calls come one at a time and in order.
  ByteSink write;
};

using SubmitChunk = std::function<void(Chunk chunk)>;
using Job = std::function<void(const SubmitChunk& submit)>;

/// The number of threads that Output::threads stands for. Throws ArgumentError for too many.
[[nodiscard]] unsigned checked_threads(unsigned threads);

/// The same, and also throws if `output` has no sink.
[[nodiscard]] unsigned checked_threads(const Output& output);

/// Runs the jobs that `next_job` returns, until it returns an empty one; it is called by one thread
/// at a time. An exception from any of these functions is rethrown here, after all the output that
/// comes before it has been written.
void write_in_order(unsigned threads, const std::function<Job()>& next_job);

/// The same for a single job.
void write_job_in_order(unsigned threads, Job job);

}  // namespace runfold::output
