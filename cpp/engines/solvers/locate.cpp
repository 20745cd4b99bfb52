#include "engines/solvers/locate.h"

#include <dlfcn.h>
#include <fmt/core.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <memory>
#include <string_view>

#include "support/diagnostic.h"

namespace catabs {
namespace {

using Path = std::optional<std::string>;
using FileStatus = struct stat;

Path environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr || *value == '\0' ? Path() : value;
}

bool has_type(const std::string& path, mode_t type) {
  FileStatus status{};
  return stat(path.c_str(), &status) == 0 && (status.st_mode & S_IFMT) == type;
}

bool is_folder(const std::string& path) { return has_type(path, S_IFDIR); }

/// A link called z3 or eld may lead back to catabs.
bool is_this_program(const std::string& path) {
  FileStatus found{};
  FileStatus ours{};
  return stat(path.c_str(), &found) == 0 && stat("/proc/self/exe", &ours) == 0 &&
         found.st_dev == ours.st_dev && found.st_ino == ours.st_ino;
}

bool is_program(const std::string& path) {
  return has_type(path, S_IFREG) && access(path.c_str(), X_OK) == 0 && !is_this_program(path);
}

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/')); }

/// A path as it is, or a bare name on PATH.
Path find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) return is_program(name) ? name : Path();
  const std::string folders = environment_value("PATH").value_or("/usr/bin:/bin");
  for (std::size_t start = 0; start < folders.size();) {
    const std::size_t end = std::min(folders.find(':', start), folders.size());
    std::string path = fmt::format("{}/{}", std::string_view(folders).substr(start, end - start), name);
    if (end > start && is_program(path)) return path;
    start = end + 1;
  }
  return {};
}

/// The program or shared library that holds this code.
Path own_file() {
  Dl_info own{};
  Dl_info program{};
  // For the program itself dladdr gives argv[0], which need not be a path.
  const bool in_library = dladdr(reinterpret_cast<void*>(&own_file), &own) != 0 &&
                          // NOLINTNEXTLINE(performance-no-int-to-ptr)
                          dladdr(reinterpret_cast<void*>(getauxval(AT_PHDR)), &program) != 0 &&
                          own.dli_fbase != program.dli_fbase;
  const std::unique_ptr<char, decltype(&std::free)> resolved(
      realpath(in_library ? own.dli_fname : "/proc/self/exe", nullptr), &std::free);
  return resolved ? resolved.get() : Path();
}

/// The search climbs into folders such as /tmp, where anyone could have put a program.
bool is_trusted(const std::string& path, const std::string& own) {
  FileStatus found{};
  FileStatus ours{};
  return lstat(path.c_str(), &found) == 0 && stat(own.c_str(), &ours) == 0 &&
         (found.st_uid == ours.st_uid || found.st_uid == getuid() || found.st_uid == 0);
}

/// Something that came with catabs: beside it, at `in_build_tree`, or in libexec/catabs of its prefix.
Path find_bundled(const std::string& name, const std::string& in_build_tree,
                  bool (*fits)(const std::string&)) {
  static const Path own = own_file();
  if (!own) return {};
  std::string folder = folder_of(*own);
  std::vector<std::string> candidates;
  constexpr int kLevels = 6;
  for (int level = 0; level < kLevels && !folder.empty(); ++level, folder = folder_of(folder)) {
    if (has_type(folder + "/CMakeCache.txt", S_IFREG)) {
      candidates.push_back(fmt::format("{}/{}", folder, in_build_tree));
      break;
    }
    candidates.push_back(fmt::format("{}/libexec/catabs/{}", folder, name));
    // Beside a program, in /usr/bin say, it would be the system's.
    if (level == 0 && own->ends_with(".so")) candidates.push_back(fmt::format("{}/{}", folder, name));
  }
  for (const std::string& candidate : candidates) {
    if (fits(candidate) && is_trusted(candidate, *own)) return candidate;
  }
  return {};
}

[[noreturn]] void fail_unusable(const char* variable, const std::string& value, const char* expected) {
  throw InputError({}, fmt::format("{} is set to '{}', which is not {}", variable, value, expected),
                   fmt::format("correct {} or unset it", variable));
}

Command eldarica_from_jars(const std::string& folder) {
  const Path home = environment_value("JAVA_HOME");
  Path java = home ? find_program(*home + "/bin/java") : Path();
  if (!java) java = find_program("java");
  if (!java) {
    throw InputError({}, "Eldarica needs Java, and there is no java on PATH",
                     "install it, on Debian or Ubuntu as default-jre-headless");
  }
  // The JVM would otherwise leave files behind when it is killed or crashes. It expands the star itself.
  return {{*java, "-XX:-UsePerfData", "-XX:+SuppressFatalErrorMessage", "-XX:+UseSerialGC", "-Xss20m", "-cp",
           folder + "/*", "lazabs.Main"},
          true};
}

}  // namespace

std::optional<Z3Location> locate_z3() {
  if (const Path named = environment_value("CATABS_Z3")) {
    if (const Path program = find_program(*named)) return Z3Location{*program};
    if (!is_this_program(*named)) fail_unusable("CATABS_Z3", *named, "an executable file");
  }
  if (const Path pinned = find_bundled("z3", "z3/bin/z3", is_program)) return Z3Location{*pinned, true};
  if (const Path program = find_program("z3")) return Z3Location{*program};
  return {};
}

std::string locate_cvc5() {
  const Path named = environment_value("CATABS_CVC5");
  if (const Path found = find_program(named.value_or("cvc5"))) return *found;
  if (named) fail_unusable("CATABS_CVC5", *named, "a program");
  throw InputError({}, "there is no cvc5 on PATH",
                   "install it, on Debian or Ubuntu as cvc5, or name it in CATABS_CVC5");
}

Command locate_eldarica() {
  if (const Path named = environment_value("CATABS_ELDARICA")) {
    if (const Path program = find_program(*named)) return {{*program}, true};
    if (is_folder(*named)) return eldarica_from_jars(*named);
    fail_unusable("CATABS_ELDARICA", *named, "an executable file or a folder of jars");
  }
  if (const Path jars = find_bundled("eldarica", "eldarica", is_folder)) return eldarica_from_jars(*jars);
  if (const Path program = find_program("eld")) return {{*program}, true};
  throw InputError({}, "Eldarica is not installed",
                   "run scripts/setup-eldarica in a checkout, put eld on PATH, or set CATABS_ELDARICA to eld "
                   "or to a folder with its jars");
}

}  // namespace catabs
