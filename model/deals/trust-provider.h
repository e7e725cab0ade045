// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PROVIDER_H
#define TRUST_PROVIDER_H

#include "../advice/trust-requester.h"

#include "ns3/trust-behaviour.h"

namespace ns3::trust::detail
{

/** How a peer serves, and what its behaviour does between deals: watch its reputation, or
 * whitewash. */
class Provider : public Protocol
{
  public:
    /** `renewed` is told of the old identity and the new. */
    Provider(const Agent& agent,
             Switchboard& switchboard,
             Identity& identity,
             Requester& requester,
             const TracedCallback<PeerId, PeerId>& renewed)
        : m_agent(agent),
          m_switchboard(switchboard),
          m_identity(identity),
          m_requester(requester),
          m_renewedTrace(renewed)
    {
    }

    /** A workload calls it. With none, the provider keeps its own time. */
    void BeginRound();

    Ptr<ServiceBehaviour> behaviour;
    Context servedContext{0};    //!< In which others last asked for its service.
    Ptr<SettingUse> lifetimeUse; //!< Null unless the behaviour gives its identities a lifetime.

  private:
    void OnStart() override;
    void BeginEachRound();
    void RenewIdentity();
    void LookUpOwnReputation();

    const Agent& m_agent;
    Switchboard& m_switchboard;
    Identity& m_identity;
    Requester& m_requester;
    const TracedCallback<PeerId, PeerId>& m_renewedTrace;
    double m_identitySince{0}; //!< Rounds.
};

} // namespace ns3::trust::detail

#endif // TRUST_PROVIDER_H
