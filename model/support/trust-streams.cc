// SPDX-License-Identifier: GPL-2.0-only

#include "trust-streams.h"

#include "trust-warnings.h"

#include "ns3/simulation-singleton.h"

#include <map>

namespace ns3::trust::detail
{

namespace
{

struct StreamClaims
{
    ~StreamClaims()
    {
        for (const auto& [first, helper] : unclaimed)
        {
            WarnOfNoEffect(helper + "::AssignStreams", "call it before Install");
        }
    }

    std::map<int64_t, int64_t> claims; //!< By first stream.
    std::map<int64_t, std::string> unclaimed;
};

} // namespace

int64_t
ClaimStreams(int64_t first)
{
    constexpr int64_t APART = int64_t{1} << 36; // Beyond all the blocks of a first claim.
    StreamClaims& streams = *SimulationSingleton<StreamClaims>::Get();
    streams.unclaimed.erase(first);
    return first + APART * streams.claims[first]++;
}

int64_t
OfferStreams(int64_t first, const std::string& helper)
{
    StreamClaims& streams = *SimulationSingleton<StreamClaims>::Get();
    streams.claims.erase(first);
    streams.unclaimed[first] = helper;
    return first;
}

} // namespace ns3::trust::detail
