// SPDX-License-Identifier: GPL-2.0-only

// Live peers, of any model and discovery, that are sent altered copies of each other's packets.

#include "../unit/trust-test-tamperer.h"
#include "trust-fuzz.h"

using namespace ns3::trust::detail;

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    static const std::vector<Pairing> pairings = GetPairings();
    if (size > 0)
    {
        const Tamperer tamperer(pairings[data[0] % pairings.size()], {data + 1, data + size});
        Check(tamperer.fault.empty(), tamperer.fault.c_str());
    }
    return 0;
}
