// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-discovery.h"
#include "ns3/trust-registry.h"

#include <map>

using namespace ns3;
using namespace ns3::trust;

/** Tells its contacts of each deal. A lookup uses what it was told, and asks only if it has none.
 */
class Newsletter : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = toolkit::DeclareType<Newsletter, Discovery>("Newsletter");
        return tid;
    }

    void OnRating(const Rating& rating, const Advice&) override
    {
        for (const PeerId contact : GetHost().GetContacts())
        {
            GetHost().Tell(contact, {rating.target}, rating.context);
        }
    }

    void OnTold(PeerId, Context context, const std::vector<Word>& heard) override
    {
        for (const Word& said : heard)
        {
            m_told[{said.target, context}][said.witness] = said;
        }
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        for (const PeerId target : lookup.GetTargets())
        {
            for (const auto& latest : m_told[{target, lookup.GetContext()}])
            {
                lookup.Recall(latest.second);
            }
        }
        if (lookup.GetEvidence().GetTargets().empty())
        {
            for (const PeerId contact : GetHost().GetContacts())
            {
                lookup.Ask({contact});
            }
        }
        return nullptr; // Nothing more to decide: the lookup ends when all have answered.
    }

  private:
    std::map<std::pair<PeerId, Context>, std::map<PeerId, Word>> m_told; // By witness.
};

NS_TRUST_REGISTER(Newsletter, "newsletter", "tell the contacts of each deal, and seldom ask");
