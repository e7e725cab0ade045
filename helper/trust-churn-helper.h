// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_CHURN_HELPER_H
#define TRUST_CHURN_HELPER_H

#include "ns3/application-container.h"

#include <string>

namespace ns3::trust
{

/** Makes peers leave and return. An absent peer keeps what it knows, but neither answers nor
 * relays. */
class ChurnHelper
{
  public:
    /**
     * Each length is in rounds. It is a number, the mean of an exponential distribution, or an ns-3
     * random variable such as "ns3::ParetoRandomVariable[Scale=5|Shape=2]".
     * \param uptime the length of a stay
     * \param downtime the length of an absence
     * \throws InputError
     */
    ChurnHelper(const std::string& uptime, const std::string& downtime);

    /**
     * Before Install, move churn from its own pinned streams to others.
     * \param stream the first of them
     * \return their number, 2
     */
    int64_t AssignStreams(int64_t stream);

    /**
     * Start the churn. Some peers start absent, as in the steady state.
     * \param applications any of those that TrustHelper installed
     */
    void Install(const ApplicationContainer& applications) const;

  private:
    std::string m_uptime;
    std::string m_downtime;
    int64_t m_stream;
};

} // namespace ns3::trust

#endif // TRUST_CHURN_HELPER_H
