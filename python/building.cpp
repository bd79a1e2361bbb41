#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings.hpp"
#include "runfold/settings.hpp"

namespace runfold::python {
namespace {

namespace fs = std::filesystem;

template <class Value>
using Names = std::vector<std::pair<std::string_view, Value>>;

template <class Value>
Names<Value> names_of(const std::vector<Value>& values) {
  Names<Value> names;
  for (const Value value : values) names.emplace_back(to_string(value), value);
  return names;
}

/// The value that the option names.
template <class Value>
Value named(const nb::dict& options, const char* key, const Names<Value>& names) {
  const auto given = nb::cast<std::string>(options[key]);
  std::string message = std::string(key) + " cannot be '" + given + "'; it is one of";
  for (const auto& [name, value] : names) {
    if (name == given) return value;
    message.append(" ").append(name);
  }
  throw ArgumentError(message);
}

template <class Value>
void take(const nb::dict& options, const char* key, Value& value) {
  if (options.contains(key) && !nb::try_cast(options[key], value)) {
    throw nb::type_error((std::string(key) + " has a value of the wrong type or range").c_str());
  }
}

void take_setting(const nb::dict& given, const KindSetting& setting, BuildOptions& options) {
  const std::string name(setting.name);
  if (!given.contains(name.c_str())) return;
  const std::vector<Kind> kinds = kinds_with(setting);
  options.kind = kind_for(setting, options.kind);
  if (std::ranges::count(kinds, options.kind) == 0) {
    std::string message =
        name + " is not a setting of kind " + std::string(to_string(options.kind)) + "; add";
    for (const Kind kind : kinds)
      message.append(kind == kinds.front() ? " kind='" : " or '").append(to_string(kind)) += "'";
    throw ArgumentError(message);
  }
  if (options.count_only && setting.for_locating)
    throw ArgumentError("a count-only index does not locate, so " + name + " has no use");
  if (options.max_size && setting.chosen_by_max_size)
    throw ArgumentError("max_size chooses " + name + " itself; give one of them");
  Names<uint64_t> words;
  for (const std::string_view word : setting.words) words.emplace_back(word, words.size());
  uint64_t value = 0;
  if (words.empty()) take(given, name.c_str(), value);
  setting.set(options, words.empty() ? value : named(given, name.c_str(), words));
}

BuildOptions build_options_of(const nb::dict& given, BuildOptions options) {
  std::vector<Kind> kinds = all_kinds();
  kinds.insert(kinds.begin(), Kind::kAuto);
  if (given.contains("kind")) options.kind = named(given, "kind", names_of(kinds));
  if (given.contains("alphabet")) {
    options.alphabet =
        named(given, "alphabet",
              names_of<Alphabet>({Alphabet::kDna, Alphabet::kRna, Alphabet::kProtein}));
  }

  take(given, "text", options.store_text);
  take(given, "count_only", options.count_only);
  take(given, "tree", options.with_tree);
  take(given, "bidirectional", options.bidirectional);

  take(given, "max_size", options.max_size);
  take(given, "memory", options.memory);
  take(given, "tmp_dir", options.tmp_dir);
  take(given, "as_shard", options.as_shard);
  take(given, "circular", options.circular);
  take(given, "threads", options.threads);
  if (options.max_size && given.contains("kind"))
    throw ArgumentError("max_size chooses kind itself; give one of them");
  for (const KindSetting* setting : all_settings()) take_setting(given, *setting, options);
  return options;
}

/// A builder whose calls release the GIL, stop on a signal and log the library's messages. The
/// package keeps its calls apart, and makes none after one has failed.
class PoliteBuilder {
 public:
  PoliteBuilder(const fs::path& path, const nb::dict& given, bool append) : path_(path) {
    BuildOptions options;
    options.kind = Kind::kAuto;
    options = build_options_of(given, append ? with_settings_of(Index::open(path)) : options);
    options.append = append;
    chooses_kind_ = options.kind == Kind::kAuto && !append;
    has_alphabet_ = append || options.alphabet;
    if (append) old_content_ = options.content;
    if (append) old_grouping_ = Index::open(path).groups().for_more_files();
    options.on_message = log;
    options.on_progress = [this](std::string_view, uint64_t, uint64_t) { unlocked_->poll(); };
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

  void add_files(const std::vector<fs::path>& paths, const nb::dict& given) {
    InputOptions options;
    options.format = named(given, "format", names_of(all_formats()));
    if (old_content_) options.format = format_for(*old_content_, options.format);
    take(given, "include", options.include);
    take(given, "exclude", options.exclude);
    take(given, "raw", options.raw);
    take(given, "full_names", options.full_names);
    take(given, "drop_gaps", options.drop_gaps);
    fs::path grouping = "auto";
    take(given, "group_by", grouping);
    choose_grouping(grouping.string(), options);
    if (old_grouping_ && options.group_by != GroupBy::kRecord) {
      if (!options.group_by) options.group_by = old_grouping_;
      if (const auto warning = warning_for_growth(Index::open(path_))) log(*warning);
    }
    options.mixed_alphabets = has_alphabet_;
    options.output = path_;
    options.on_message = log;
    options.on_progress = [this](uint64_t, uint64_t) { unlocked_->poll(); };
    const std::vector<std::string> names(paths.begin(), paths.end());
    std::optional<fs::path> repository;
    GitHistory history{{}, {}, names};
    take(given, "git", repository);
    take(given, "rev", history.revisions);
    take(given, "all", history.all);
    take(given, "unpack", history.unpack);
    if (repository) history.repository = *repository;
    unlocked([&] {
      repository ? read_git_history(history, options, *builder_)
                 : read_documents(names, options, *builder_);
    });
  }

  void add_index(const Index& index) {
    unlocked([&] { builder_->add(index); });
  }
  void finish() {
    unlocked([&] { builder_->finish(); });
    if (chooses_kind_) log("chose kind " + std::string(to_string(Index::open(path_).kind())));
  }
  void close() { builder_.reset(); }

 private:
  static void log(std::string_view message) {
    const nb::gil_scoped_acquire lock;
    nb::module_::import_("logging").attr("getLogger")("runfold").attr("info")(
        "%s", to_bytes(message).attr("decode")("utf-8", "backslashreplace"));
  }

  template <class Work>
  void unlocked(Work work) {
    Unlocked released;
    unlocked_ = &released;
    work();
  }

  fs::path path_;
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
      .def(nb::init<const fs::path&, const nb::dict&, bool>())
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
