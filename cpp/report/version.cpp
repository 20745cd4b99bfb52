#include "report/version.h"

namespace catabs {

std::string version() { return CATABS_VERSION; }

}  // namespace catabs
