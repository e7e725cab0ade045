// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_GOSSIP_STORE_H
#define TRUST_GOSSIP_STORE_H

#include "ns3/trust-discovery.h"

#include <list>
#include <map>
#include <set>
#include <tuple>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** What a peer has been told: each witness's latest word on each target, up to a number of them. */
class GossipStore
{
  public:
    using Word = Discovery::Word;

    /**
     * Keep the word, unless a better one is held: one from the witness itself is better than any
     * from a relay, and otherwise the later is. A full store forgets the oldest of the sender that
     * has the most in it, so a flood displaces only itself.
     */
    void Put(PeerId sender, Context context, const Word& said, std::size_t capacity);

    /** Forget what was said before that round. */
    void ForgetBefore(double round);

    /** Add the words on the target to `found`. */
    void Find(Context context, PeerId target, std::vector<Word>& found) const;

    /** Those that are new or changed since they were last passed on, and then the rest by turns.
     * The store is not empty. */
    std::pair<Context, Word> PeekNextToPassOn() const;
    void MarkPassedOn();

    std::size_t GetSize() const
    {
        return m_entries.size();
    }

  private:
    using Key = std::tuple<Context, PeerId, PeerId>; // Target, then witness.
    using Keys = std::list<Key>;

    struct Entry
    {
        Word said;
        PeerId sender;
        Keys::iterator place; //!< Among its sender's.
    };

    using Entries = std::map<Key, Entry>;

    Key GetNextToPassOn() const;
    Entries::iterator Erase(Entries::iterator entry);
    /** The sender's number of entries has changed from `before`. */
    void Recount(PeerId sender, std::size_t before);

    Entries m_entries;
    std::map<PeerId, Keys> m_bySender;                 //!< Oldest first.
    std::set<std::pair<std::size_t, PeerId>> m_shares; //!< Each sender's number of entries.
    std::set<Key> m_news;
    Key m_lastNews{};
    Key m_lastRepeated{};
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_GOSSIP_STORE_H
