#include "runfold/builder.hpp"

#include "indexing/assembler.hpp"

namespace runfold {

struct Builder::State {
  State(const std::string& path, const BuildOptions& options) : assembler(path, options) {}

  indexing::Assembler assembler;
};

Builder::Builder(const std::filesystem::path& path, const BuildOptions& options)
    : state_(std::make_unique<State>(path.string(), options)) {}

Builder::Builder(Builder&& other) noexcept = default;
Builder& Builder::operator=(Builder&& other) noexcept = default;
Builder::~Builder() = default;

void Builder::add(std::string_view name, std::string_view bytes, std::string_view description) {
  begin_document(name, description);
  append(bytes);
}

void Builder::add(const Index& index) { state_->assembler.add(index, *index.shard_set_); }

void Builder::set_content(Content content) { state_->assembler.set_content(content); }

void Builder::begin_document(std::string_view name, std::string_view description) {
  state_->assembler.begin_document(name, description);
}

void Builder::append(std::string_view bytes) { state_->assembler.append(bytes); }
void Builder::set_group(const GroupLabel& label) { state_->assembler.set_group(label); }
history::Recording* Builder::history() { return state_->assembler.history(); }
void Builder::finish() { state_->assembler.finish(); }
void Builder::discard_scratch() const noexcept { state_->assembler.discard_scratch(); }

}  // namespace runfold
