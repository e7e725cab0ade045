// SPDX-License-Identifier: GPL-2.0-only

#include "trust-testimony.h"

namespace ns3::trust::detail
{

void
Testimony::NoteOwn(const Rating& rating)
{
    m_own[rating.target].Add(rating.value);
}

void
Testimony::NoteHeard(const Evidence& evidence)
{
    for (const PeerId target : evidence.GetTargets())
    {
        for (const Recommendation& said : evidence.About(target))
        {
            m_said[said.witness].insert_or_assign(target, said);
        }
    }
}

std::vector<Recommendation>
Testimony::GetProven(const std::function<bool(PeerId)>& isShunned) const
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

} // namespace ns3::trust::detail
