// Bytes are either refused with an InputError, or give each property its right verdict or none. It runs in
// the project's root.
#include <array>
#include <cstdint>

#include "front/files/load.h"
#include "portfolio/recheck.h"
#include "report/text_report.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace catabs;
  static const Problem kProblem = load_file("tests/problems/evidence/lists.smt2").problem;
  constexpr std::array kRight{Verdict::Sat, Verdict::Sat, Verdict::Unsat};
  Verification verification;
  try {
    verification = recheck(kProblem, "input", std::string(data, data + size), {.timeout = Seconds(2)});
  } catch (const InputError& error) {
    render(error.diagnostics());
    return 0;
  }
  for (std::size_t index = 0; index < kRight.size(); ++index) {
    const Verdict verdict = verification.properties.at(index).verdict;
    if (verdict != Verdict::Unknown && verdict != kRight[index]) throw std::logic_error("a wrong verdict");
  }
  text_report(kProblem, verification, {.model = true, .derivation = true});
  return 0;
}
