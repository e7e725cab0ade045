// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TESTIMONY_H
#define TRUST_TESTIMONY_H

#include "ns3/trust-counts.h"
#include "ns3/trust-evidence.h"

#include <functional>
#include <map>

namespace ns3::trust::detail
{

/** What witnesses last said of relays, held against what the node's own watchdog saw of them. */
class Testimony
{
  public:
    void NoteOwn(const Rating& rating)
    {
        m_own[rating.target].Add(rating.value);
    }

    void NoteHeard(const Evidence& evidence)
    {
        for (const PeerId target : evidence.GetTargets())
        {
            for (const Recommendation& said : evidence.About(target))
            {
                m_said[said.witness].insert_or_assign(target, said);
            }
        }
    }

    /**
     * The word of the proven witnesses. One is proven if it spoke well of a relay that this node
     * has seen forward, and contradicted this node on at most a quarter of those that both know. To
     * accuse a dropper proves nothing: a slanderer does that too.
     */
    std::vector<Recommendation> GetProven(const std::function<bool(PeerId)>& isShunned) const
    {
        std::vector<Recommendation> proven;
        for (const auto& [witness, word] : m_said)
        {
            bool praisedRightly = false;
            toolkit::Mean contradicted;
            for (const auto& [relay, said] : word)
            {
                if (const auto own = m_own.find(relay); own != m_own.end())
                {
                    const bool forwards = own->second.Get() > 0.5;
                    praisedRightly = praisedRightly || (forwards && said.value > 0.5);
                    contradicted.Add(forwards != (said.value > 0.5) ? 1 : 0);
                }
            }
            if (praisedRightly && contradicted.Get() <= 0.25 && !isShunned(witness))
            {
                for (const auto& [relay, said] : word)
                {
                    proven.push_back(said);
                }
            }
        }
        return proven;
    }

  private:
    std::map<PeerId, toolkit::Mean> m_own;                     //!< By relay.
    std::map<PeerId, std::map<PeerId, Recommendation>> m_said; //!< By witness and relay.
};

} // namespace ns3::trust::detail

#endif // TRUST_TESTIMONY_H
