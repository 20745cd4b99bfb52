// Verifies a file through the installed library and prints the lemmas of the proof.
#include <catabs/catabs.h>

#include <iostream>

int main(int argc, char** argv) {
  namespace api = catabs::api;
  if (argc != 2) {
    std::cerr << "usage: prove FILE\n";
    return 2;
  }
  api::Options options;
  options.model = true;
  try {
    const api::Result result = api::verify(api::Source::file(argv[1]), options);
    std::cerr << result.warnings;
    std::cout << result.report;
    return result.verdict == api::Verdict::Sat ? 0 : 1;
  } catch (const api::BadInput& error) {
    std::cerr << error.what();
    return 2;
  }
}
