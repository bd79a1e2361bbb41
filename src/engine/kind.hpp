#pragma once

#include <memory>
#include <string_view>

#include "construct/runs.hpp"
#include "engine/engine.hpp"
#include "engine/part.hpp"
#include "runfold/builder.hpp"
#include "store/writer.hpp"

namespace runfold::engine {

/// What an engine is built from, beside the runs.
struct Blueprint {
  const Shape& shape;
  const Bounds& bounds;
  const BuildOptions& options;  ///< With `threads` at least 1 and both callbacks set.
  bool wide = false;            ///< Use the layouts meant for huge collections. For tests.
};

/// What an engine is opened from. All of it outlives the engine.
struct Source {
  const store::Reader& reader;
  const Shape& shape;
  const Part<Bounds>& bounds;
};

/// How to make and to open one kind of index.
struct KindEntry {
  Kind kind;
  std::string_view name;
  void (*write)(construct::Runs runs, const Blueprint& blueprint, store::Writer& out);
  std::unique_ptr<Engine> (*open)(const Source& source);
  bool reads_text_fast = false;  ///< So that it never has a text store.
};

}  // namespace runfold::engine
