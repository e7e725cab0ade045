// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ADVICE_PROTOCOL_H
#define TRUST_ADVICE_PROTOCOL_H

#include "../support/trust-log.h"
#include "trust-discovery-host.h"
#include "trust-publisher.h"
#include "trust-requester.h"

namespace ns3::trust::detail
{

/** All of a peer that asks for advice, gives it and publishes it. */
struct AdviceProtocol
{
    AdviceProtocol(const Agent& ownAgent,
                   Switchboard& switchboard,
                   const Witness::AdvisedTrace& advised)
        : agent(ownAgent),
          witness(agent, switchboard, advised),
          requester(agent, switchboard),
          host(agent, switchboard, witness),
          publisher(agent, switchboard, witness)
    {
    }

    /** `done` runs once the rating's publication, if there is one, has arrived or timed out. */
    void Report(const Rating& rating, std::function<void()> done = {})
    {
        const Advice heard = requester.TakeAdvice(rating.target, rating.context);
        agent.Model().Observe(rating, heard);
        TRUST_LOG(g_dealLog,
                  "peer " << agent.self.index << " rates " << rating.target << " at "
                          << rating.value << " in context " << rating.context << ", and judges "
                          << heard.size() << " witnesses by it");
        host.TellOfRating(rating, heard);
        FireExempt(agent.settings.ratingTrace, rating);
        publisher.Publish(rating, std::move(done));
    }

    const Agent& agent;
    Witness witness;
    Requester requester;
    DiscoveryHost host;
    Publisher publisher;
};

} // namespace ns3::trust::detail

#endif // TRUST_ADVICE_PROTOCOL_H
