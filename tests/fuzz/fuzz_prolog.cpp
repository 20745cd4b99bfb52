#include "exercise.h"
#include "front/prolog/plain/read_prolog.h"

namespace {

catabs::Problem read_prolog(const std::shared_ptr<const catabs::SourceFile>& file) {
  std::vector<catabs::Diagnostic> warnings;
  return catabs::read_prolog_file(file, warnings);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  catabs::exercise(data, size, read_prolog);
  return 0;
}
