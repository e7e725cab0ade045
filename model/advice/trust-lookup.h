// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LOOKUP_H
#define TRUST_LOOKUP_H

#include "trust-advice-messages.h"
#include "trust-asked-set.h"
#include "trust-gathered-advice.h"
#include "trust-round-trips.h"

#include "ns3/trust-discovery.h"

#include <functional>

namespace ns3::trust::detail
{

/** The search for advice in one call of Evaluate. The discovery decides whom to ask; this does the
 * asking. */
class Lookup final : public Calls::Listener
{
  public:
    using Asked = Discovery::Asked;

    /**
     * `number` counts the peer's lookups, and `targets` is sorted. `finish` runs once, unless the
     * lookup is destroyed first, and may destroy it.
     */
    Lookup(const Agent& agent,
           Switchboard& switchboard,
           std::unique_ptr<RoundTrips>& roundTrips,
           uint64_t number,
           std::vector<PeerId> targets,
           Context context,
           Purpose purpose,
           std::function<void(LookupEnd)> finish);

    /** Send the first queries. False if there is nothing to wait for; `finish` will then not run.
     */
    bool Start();
    /** And timers. */
    void CancelQueries();

    bool HasEnough() const
    {
        return m_enough;
    }

    GatheredAdvice& GetAdvice()
    {
        return m_advice;
    }

    const GatheredAdvice& GetAdvice() const
    {
        return m_advice;
    }

    /** Fill in `asked` and `unanswered`. */
    void Count(LookupResult& result) const;

    /** Whether the identity was sent a query of its own. */
    bool HasAsked(uint32_t peer) const
    {
        return m_asked.Holds(peer);
    }

    /** Whether the query is not a later part of a split one. */
    bool IsFirstPart(uint32_t query) const;

    // For the LookupHandle; Discovery::Lookup says what they do.

    std::size_t GetOutstanding() const
    {
        return m_outstanding;
    }

    void End()
    {
        m_enough = true;
    }

    std::vector<double> Estimate();
    bool Ask(const Asked& asked, uint8_t referrals);
    void Broadcast();
    void Flood(uint8_t edges);
    void AskManagers();
    void Recall(const Discovery::Word& said);
    void GoOnAfter(const Time& delay, std::function<void(Discovery::Lookup&)> run);

  private:
    using Queries = std::vector<std::shared_ptr<Query>>;

    struct Inquiry
    {
        Asked asked;
        uint32_t firstId;
        uint32_t queries;
        uint32_t openQueries;
        uint8_t referrals;
        bool heard;
        bool overdue; //!< No longer outstanding, though an answer is still taken.
    };

    /** Run `call` with the discovery's handle, and name that method in what it throws. */
    template <typename Call>
    void CallDiscovery(const char* method, Call call);

    Queries MakeQueries(const std::vector<PeerId>& targets,
                        const std::vector<PeerId>& references,
                        uint8_t flags,
                        const MessageKind& kind = Query::KIND) const;
    void AskAround(uint8_t flags, uint8_t hops, Time wait);
    void Send(const Asked& asked, const Queries& queries, Time timeout);
    void OnReply(uint32_t tag, const Message& message, bool last) override;
    void OnTimeout(uint32_t tag) override;
    /** Take it as from `sender`. \return whether any of its advice was about a target. */
    bool Keep(const Asked& asked, PeerId sender, const Reply& reply);
    /** With a GiveUp, stop waiting for the latest inquiry once its answer has become unlikely. */
    void GiveUpInTime(const Time& timeout);
    void CloseQuery(uint32_t tag);
    void CloseInquiry();
    void FinishIfDone();
    /** For the log. */
    std::string GetName() const;

    const Agent& m_agent;
    Switchboard& m_switchboard;
    std::unique_ptr<RoundTrips>& m_roundTrips;
    std::unique_ptr<Discovery::Search> m_search;
    std::vector<Inquiry> m_inquiries;
    GatheredAdvice m_advice;
    std::size_t m_outstanding{0};
    uint32_t m_timersLeft{0};
    Fields m_fields;
    bool m_enough{false};
    Queries m_plainQueries;
    Queries m_referralQueries;
    AskedSet m_asked;
    std::vector<EventId> m_timers;
    uint64_t m_number;
    Purpose m_purpose;
    std::function<void(LookupEnd)> m_finish;
};

} // namespace ns3::trust::detail

#endif // TRUST_LOOKUP_H
