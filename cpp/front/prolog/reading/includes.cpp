#include "front/prolog/reading/includes.h"

#include <sys/stat.h>

#include <algorithm>

#include "front/common/file_bytes.h"
#include "front/common/text_decoding.h"
#include "front/prolog/reading/prolog_reader.h"
#include "front/prolog/reading/standard_library.h"

namespace catabs {
namespace {

using syntax::Tree;

/// 'dir/file.pl', dir/file or ../file.
std::string path_in(const Tree& name) {
  std::string path;
  for (const Tree* segment : syntax::operands(name, "/")) {
    if (!segment->is_atom() || segment->name.empty() || segment->name.find('\0') != std::string::npos) {
      throw InputError(name.place, "include needs the name of a file, or catabs(Name) for a standard one",
                       "for example  :- include('lists.pl').  or  :- include(catabs(lists)).");
    }
    path += (path.empty() ? "" : "/") + segment->name;
  }
  return path;
}

std::string title_of(const StandardFile& file) { return "catabs(" + std::string(file.name) + ")"; }

IncludedFile find_standard(const Tree& name) {
  const std::string& wanted = name.args[0].name;
  std::vector<std::string> offered;
  for (const StandardFile& standard : standard_files()) {
    offered.push_back(title_of(standard));
    if (standard.name == wanted && name.args[0].is_atom()) return {offered.back(), offered.back(), true};
  }
  throw InputError(name.place, "there is no standard file '" + wanted + "'",
                   "there are " + join(offered, ", "));
}

class IncludeReader {
 public:
  syntax::Source read(const std::shared_ptr<const SourceFile>& file) {
    source_.place = {file};
    add_file(file, identity_of(file->name), false);
    return std::move(source_);
  }

 private:
  struct OpenFile {
    std::string identity;
    std::string name;
  };

  void add_file(const std::shared_ptr<const SourceFile>& file, const std::string& identity, bool standard) {
    seen_.insert(identity);
    std::vector<Tree> trees = read_prolog_terms(file, source_);
    open_.push_back({identity, file->name});
    for (Tree& tree : trees) {
      if (!tree.is(":-", 1) || !tree.args[0].is("include", 1)) {
        source_.statements.push_back({std::move(tree), standard});
        continue;
      }
      try {
        include(tree.args[0].args[0], file->name);
      } catch (const InputError& error) {
        source_.diagnostics.insert(source_.diagnostics.end(), error.diagnostics().begin(),
                                   error.diagnostics().end());
        source_.lacks_a_file = true;
      }
    }
    open_.pop_back();
  }

  void include(const Tree& name, const std::string& includer) {
    const IncludedFile included = find_included(name, includer);
    const auto& [path, identity, is_standard] = included;
    auto open = std::find_if(open_.begin(), open_.end(),
                             [&](const OpenFile& each) { return each.identity == included.identity; });
    if (open != open_.end()) {
      std::string cycle;
      for (; open != open_.end(); ++open) cycle += open->name + " -> ";
      source_.diagnostics.push_back(
          {Severity::Error, name.place, "the includes form a cycle: " + cycle + path});
    } else if (!seen_.contains(identity)) {
      add_file(included.read(name.place), identity, is_standard);
    }
  }

  syntax::Source source_;
  std::vector<OpenFile> open_;
  std::unordered_set<std::string> seen_;
};

}  // namespace

std::string identity_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  return std::to_string(status.st_dev) + ":" + std::to_string(status.st_ino);
}

IncludedFile find_included(const Tree& name, const std::string& includer) {
  if (name.is("catabs", 1)) return find_standard(name);
  std::string path = path_in(name);
  if (path[0] != '/') path.insert(0, includer.substr(0, includer.rfind('/') + 1));
  if (path == "-") path = "./-";
  if (identity_of(path).empty() && !identity_of(path + ".pl").empty()) path += ".pl";
  if (std::string identity = identity_of(path); !identity.empty()) return {path, std::move(identity)};
  const bool is_standard = std::ranges::count(standard_files(), name.name, &StandardFile::name) > 0;
  throw InputError(name.place, "cannot read '" + path + "': there is no such file",
                   is_standard ? "for the standard file, write  :- include(catabs(" + name.name + "))."
                               : "the path is relative to the file that names it");
}

std::shared_ptr<const SourceFile> IncludedFile::read(const Place& place) const {
  if (!is_standard) return decode_text(path, read_bytes(path, place));
  return decode_text(path, std::string(std::ranges::find(standard_files(), path, title_of)->text));
}

syntax::Source read_with_includes(const std::shared_ptr<const SourceFile>& file) {
  return IncludeReader().read(file);
}

}  // namespace catabs
