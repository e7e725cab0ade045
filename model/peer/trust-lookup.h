// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LOOKUP_H
#define TRUST_LOOKUP_H

#include "trust-asked-set.h"
#include "trust-exchanges.h"

#include "ns3/trust-discovery.h"

#include <boost/container/flat_set.hpp>

#include <functional>

namespace ns3::trust::detail
{

/** The search for advice in one call of Evaluate. The discovery decides whom to ask; this does the
 * asking. */
class Lookup final : public Discovery::Lookup, public Exchanges::Listener
{
  public:
    using Asked = Discovery::Asked;

    /**
     * `number` counts the peer's lookups, and `targets` is sorted. `finish` runs once, unless the
     * lookup is destroyed first, and may destroy it.
     */
    Lookup(Peer& peer,
           uint64_t number,
           std::vector<PeerId> targets,
           Context context,
           std::function<void(LookupEnd)> finish);

    /** Send the first queries. False if there is nothing to wait for; `finish` will then not run.
     */
    bool Start();
    void CancelQueries();

    bool HasEnough() const
    {
        return m_enough;
    }

    /** The replies' advice, and then what was recalled. */
    std::vector<Recommendation> TakeHeard();

    /** Before repeats are weeded out. */
    std::size_t CountHeard() const
    {
        return m_heard.size();
    }

    /** Fill in `asked` and `unanswered`. */
    void Count(LookupResult& result) const;

    const std::vector<PeerId>& GetTargets() const override
    {
        return m_targets;
    }

    const std::vector<PeerId>& GetReferences() const override
    {
        return m_references;
    }

    Context GetContext() const override
    {
        return m_context;
    }

    std::size_t GetOutstanding() const override
    {
        return m_outstanding;
    }

    void End() override
    {
        m_enough = true;
    }

    Evidence GetEvidence() const override;
    std::vector<double> Estimate() override;
    bool Ask(const Asked& asked, uint32_t referrals) override;
    void Broadcast() override;
    void Flood(uint32_t edges) override;
    void AskManagers() override;
    void Recall(const Recommendation& said) override;

  private:
    using Queries = std::vector<std::shared_ptr<Message>>;

    struct Inquiry
    {
        Asked asked;
        uint32_t firstId;
        uint32_t queries;
        uint32_t openQueries;
        uint8_t referrals;
        bool heard;
    };

    Queries MakeQueries(const std::vector<PeerId>& targets,
                        const std::vector<PeerId>& references,
                        uint8_t flags) const;
    void AskAround(bool broadcast, uint8_t hops, Time wait);
    void Send(const Asked& asked, const Queries& queries, Time timeout);
    void OnReply(uint32_t tag, const Message& reply, bool last) override;
    void OnTimeout(uint32_t tag) override;
    /** \return whether any of the reply's advice was about a target. */
    bool Keep(const Asked& asked, const Message& reply);
    bool IsAdvice(const Recommendation& said) const;
    bool HasWanted() const;
    void ForgetRepeats();
    void CloseQuery(uint32_t tag);
    void FinishIfDone();
    /** For the log. */
    std::string GetName() const;

    Peer& m_peer;
    std::unique_ptr<Discovery::Search> m_search;
    std::vector<Inquiry> m_inquiries;
    std::vector<Recommendation> m_heard;
    std::size_t m_heardLimit{4096}; //!< At this size, repeats are weeded out.
    std::size_t m_outstanding{0};
    uint32_t m_wanted;
    Context m_context;
    Fields m_fields;
    bool m_enough{false};
    std::vector<PeerId> m_targets;
    std::vector<PeerId> m_references; //!< Sorted; no target is among them.
    Queries m_plainQueries;
    Queries m_referralQueries;
    AskedSet m_asked;
    boost::container::flat_set<PeerId> m_witnesses; //!< Kept only where a number of them is wanted.
    std::vector<Recommendation> m_recalled;
    uint64_t m_number;
    std::function<void(LookupEnd)> m_finish;
};

} // namespace ns3::trust::detail

#endif // TRUST_LOOKUP_H
