// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LOOKUP_H
#define TRUST_LOOKUP_H

#include "../discovery/trust-discovery.h"
#include "trust-exchanges.h"

#include "ns3/trust-evidence.h"

#include <boost/container/flat_set.hpp>

#include <functional>

namespace ns3::trust::detail
{

/** The search for advice in one call of Evaluate. A Search decides whom to ask; this does the
 * asking. */
class Lookup : public Exchanges::Listener
{
  public:
    /** `targets` is sorted. `finish` runs once, unless the lookup is destroyed first, and may
     * destroy it. */
    Lookup(Peer& peer,
           std::vector<PeerId> targets,
           Context context,
           std::function<void(LookupEnd)> finish);

    /** Send the first queries. False if there was nobody to ask; `finish` will then not run. */
    bool Start();
    void CancelQueries();

    Peer& GetPeer() const
    {
        return m_peer;
    }

    const std::vector<PeerId>& GetTargets() const
    {
        return m_targets;
    }

    const std::vector<PeerId>& GetReferences() const
    {
        return m_references;
    }

    Context GetContext() const
    {
        return m_context;
    }

    std::size_t GetOutstanding() const
    {
        return m_outstanding;
    }

    const std::vector<Recommendation>& GetHeard() const
    {
        return m_heard;
    }

    std::vector<Recommendation> TakeHeard()
    {
        return std::move(m_heard);
    }

    /** Ask one peer about all the targets, and to name up to `referrals` others. */
    void Ask(const Asked& asked, uint8_t referrals = 0);
    /** Ask whoever hears, up to `hops` forwardings further, and listen for `wait`. */
    void AskAround(bool broadcast, uint8_t hops, Time wait);
    /** Ask a manager about some targets. */
    void AskManager(PeerId manager, const std::vector<PeerId>& targets, bool routed, Time timeout);

    /** End as soon as the Search returns. */
    void DeclareEnough()
    {
        m_enough = true;
    }

    bool HasEnough() const
    {
        return m_enough;
    }

    /** Fill in `asked` and `unanswered`. */
    void Count(LookupResult& result) const;

  private:
    using Queries = std::vector<std::shared_ptr<Message>>;

    struct Inquiry
    {
        Asked asked;
        uint32_t firstId;
        uint32_t queries;
        uint32_t openQueries;
        bool heard;
    };

    Queries MakeQueries(const std::vector<PeerId>& targets,
                        const std::vector<PeerId>& references,
                        uint8_t flags) const;
    void Send(const Asked& asked, const Queries& queries, Time timeout);
    void OnReply(uint32_t tag, const Message& reply, bool last) override;
    void OnTimeout(uint32_t tag) override;
    void FetchAhead(uint32_t tag) const override;
    void Keep(const Asked& asked, const Message& reply);
    void ForgetRepeats();
    void CloseQuery(uint32_t tag);
    void FinishIfDone();

    Peer& m_peer;
    std::vector<PeerId> m_targets;
    std::vector<PeerId> m_references; //!< Sorted; no target is among them.
    Context m_context;
    std::function<void(LookupEnd)> m_finish;
    std::unique_ptr<Search> m_search;
    Queries m_plainQueries;
    Queries m_referralQueries;
    std::vector<Inquiry> m_inquiries;
    std::size_t m_outstanding{0};
    std::vector<Recommendation> m_heard;
    std::size_t m_heardLimit{4096};                 //!< At this size, repeats are weeded out.
    boost::container::flat_set<PeerId> m_witnesses; //!< Kept only where a number of them is wanted.
    uint32_t m_wanted;
    bool m_enough{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_LOOKUP_H
