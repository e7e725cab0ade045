// SPDX-License-Identifier: GPL-2.0-only

#include "trust-gossip-store.h"

#include <iterator>

namespace ns3::trust::detail
{

void
GossipStore::Put(PeerId sender, Context context, const Word& said, std::size_t capacity)
{
    const Key key{context, said.target, said.witness};
    bool news = true;
    if (const auto held = m_entries.find(key); held != m_entries.end())
    {
        const Word& old = held->second.said;
        if (sender != said.witness &&
            (held->second.sender == old.witness || said.saidAt <= old.saidAt))
        {
            return;
        }
        news = m_news.count(key) > 0 || said.value != old.value || said.count != old.count;
        Erase(held);
    }
    Keys& own = m_bySender[sender];
    m_entries.emplace(key, Entry{said, sender, own.insert(own.end(), key)});
    Recount(sender, own.size() - 1);
    if (news)
    {
        m_news.insert(key);
    }
    while (m_entries.size() > capacity)
    {
        Erase(m_entries.find(m_bySender.at(m_shares.rbegin()->second).front()));
    }
}

GossipStore::Entries::iterator
GossipStore::Erase(Entries::iterator entry)
{
    const PeerId sender = entry->second.sender;
    Keys& own = m_bySender.at(sender);
    own.erase(entry->second.place);
    Recount(sender, own.size() + 1);
    m_news.erase(entry->first);
    return m_entries.erase(entry);
}

void
GossipStore::Recount(PeerId sender, std::size_t before)
{
    m_shares.erase({before, sender});
    if (const std::size_t now = m_bySender.at(sender).size(); now > 0)
    {
        m_shares.emplace(now, sender);
    }
    else
    {
        m_bySender.erase(sender);
    }
}

void
GossipStore::ForgetBefore(double round)
{
    for (auto entry = m_entries.begin(); entry != m_entries.end();)
    {
        entry = entry->second.said.saidAt < round ? Erase(entry) : std::next(entry);
    }
}

void
GossipStore::Find(Context context, PeerId target, std::vector<Word>& found) const
{
    const auto end = m_entries.upper_bound({context, target, NO_PEER});
    for (auto entry = m_entries.lower_bound({context, target, 0}); entry != end; ++entry)
    {
        found.push_back(entry->second.said);
    }
}

GossipStore::Key
GossipStore::GetNextToPassOn() const
{
    if (m_news.empty())
    {
        const auto next = m_entries.upper_bound(m_lastRepeated);
        return (next != m_entries.end() ? next : m_entries.begin())->first;
    }
    // By turns too, or low ids would be passed on more often than high ones.
    const auto next = m_news.upper_bound(m_lastNews);
    return next != m_news.end() ? *next : *m_news.begin();
}

std::pair<Context, GossipStore::Word>
GossipStore::PeekNextToPassOn() const
{
    const Key key = GetNextToPassOn();
    return {std::get<0>(key), m_entries.at(key).said};
}

void
GossipStore::MarkPassedOn()
{
    const Key key = GetNextToPassOn();
    (m_news.erase(key) > 0 ? m_lastNews : m_lastRepeated) = key;
}

} // namespace ns3::trust::detail
