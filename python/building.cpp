#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/vector.h>

#include "options.hpp"

namespace runfold::python {
namespace {

namespace fs = std::filesystem;

/// A builder whose calls release the GIL, stop on a signal and log the library's messages. The
/// package keeps its calls apart, and makes none after one has failed.
class PoliteBuilder {
 public:
  /// The settings are those of `model`, if there is one, except for what is given.
  PoliteBuilder(const fs::path& path, const nb::dict& given, bool append, const Index* model,
                nb::object watcher)
      : path_(path), watcher_(std::move(watcher)) {
    BuildOptions options;
    options.kind = Kind::kAuto;
    if (model != nullptr) options = with_settings_of(*model);
    options = build_options_of(given, append ? with_settings_of(Index::open(path)) : options);
    options.append = append;
    chooses_kind_ = options.kind == Kind::kAuto && !append;
    has_alphabet_ = append || options.alphabet;
    if (append) old_content_ = options.content;
    if (append) old_grouping_ = Index::open(path).groups().for_more_files();
    options.on_message = log_warning;
    options.on_progress = [this](std::string_view stage, uint64_t done, uint64_t total) {
      unlocked_->report(watcher_, stage, done, total);
    };
    unlocked([&] { builder_.emplace(path, options); });
  }

  /// A fourth text is the name of the group.
  void add(const nb::tuple& name_data_description, bool sequence) {
    constexpr size_t kPiece = 1 << 20;
    const Texts texts(name_data_description);
    unlocked([&] {
      builder_->set_content(sequence ? Content::kSequences : Content::kText);
      const bool has_group = texts.views().size() > 3;
      builder_->set_group(has_group ? GroupLabel{GroupBy::kName, std::string(texts.views()[3])}
                                    : GroupLabel());
      builder_->begin_document(texts.views()[0], texts.views()[2]);
      for (size_t done = 0; done < texts.views()[1].size(); done += kPiece) {
        builder_->append(texts.views()[1].substr(done, kPiece));
        unlocked_->poll();
      }
    });
  }

  void add_files(const nb::list& paths, const nb::dict& given) {
    Inputs inputs(paths, given);
    InputOptions& options = inputs.options;
    if (old_content_) options.format = format_for(*old_content_, options.format);
    if (old_grouping_ && options.group_by != GroupBy::kRecord) {
      if (!options.group_by) options.group_by = old_grouping_;
      if (const auto warning = warning_for_contigs(Index::open(path_))) log_warning(*warning);
    }
    options.mixed_alphabets = has_alphabet_;
    options.output = path_;
    unlocked([&] { inputs.read(*builder_, *unlocked_, watcher_); });
  }

  void add_index(const Index& index) {
    unlocked([&] { builder_->add(index); });
  }
  void finish() {
    unlocked([&] { builder_->finish(); });
    if (chooses_kind_) log_note("chose kind " + std::string(to_string(Index::open(path_).kind())));
  }
  void close() { builder_.reset(); }

 private:
  template <class Work>
  void unlocked(Work work) {
    Unlocked released;
    unlocked_ = &released;
    work();
  }

  fs::path path_;
  nb::object watcher_;
  std::optional<Content> old_content_;  // of the index that is being added to
  std::optional<GroupBy> old_grouping_;
  bool chooses_kind_ = false;
  bool has_alphabet_ = false;
  Unlocked* unlocked_ = nullptr;  // during a call
  std::optional<Builder> builder_;
};

}  // namespace

void bind_building(nb::module_& module) {
  nb::class_<PoliteBuilder>(module, "Builder")
      .def(nb::init<const fs::path&, const nb::dict&, bool, const Index*, nb::object>(), nb::arg(),
           nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none())
      .def("add", &PoliteBuilder::add)
      .def("add_files", &PoliteBuilder::add_files)
      .def("add_index", &PoliteBuilder::add_index)
      .def("finish", &PoliteBuilder::finish)
      .def("close", &PoliteBuilder::close);
  module.def("link", [](const fs::path& path, const std::vector<fs::path>& shards) {
    link_shards(path, shards);
  });
}

}  // namespace runfold::python
