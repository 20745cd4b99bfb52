#pragma once

#include "portfolio/verify.h"
#include "process/bulletin.h"

namespace catabs {

/// What the attempts have achieved: the result of each property, and the store of lemmas. Workers check what
/// they send, each in its own process, and read the store as it grows.
class Ledger {
 public:
  explicit Ledger(const Problem& problem) : problem_(problem), results_(problem.properties.size()) {}

  struct Receipt {
    std::optional<std::size_t> property;  ///< The one that the evidence decides.
    Verdict verdict = Verdict::Unknown;
    std::string fault;  ///< Continues a sentence about the attempt.
  };
  /// Takes one entry in the format of evidence/file.h.
  Receipt record(const std::string& evidence);

  /// Without a property, it concerns all.
  void add_reason(std::optional<std::size_t> property, const std::string& reason, bool essential = false);
  /// From the fields of Saying::Obstacle. It replaces an earlier one about the same claim.
  void add_obstacle(const std::vector<std::string>& fields);

  const Bulletin& store() const { return store_; }
  std::size_t publications() const { return publications_; }
  std::size_t decided() const { return decided_; }
  bool has_open() const { return decided_ < results_.size(); }

  /// Fills in `properties` and `known`. Call it once, last.
  Verification summary();

 private:
  const Problem& problem_;
  std::vector<PropertyResult> results_;
  Bulletin store_;
  std::vector<Proof> proofs_;
  std::size_t publications_ = 0;
  std::size_t decided_ = 0;
};

}  // namespace catabs
