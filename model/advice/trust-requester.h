// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_REQUESTER_H
#define TRUST_REQUESTER_H

#include "trust-advice-memory.h"
#include "trust-cache.h"
#include "trust-lookup.h"

#include <map>

namespace ns3::trust::detail
{

/** The side of a peer that wants to know: from Evaluate, by way of the cache and a Lookup, to the
 * callback. */
class Requester : public Protocol
{
  public:
    using Callback = std::function<void(const LookupResult&)>;

    Requester(const Agent& agent, Switchboard& switchboard)
        : m_agent(agent),
          m_switchboard(switchboard)
    {
        switchboard.Handle<Reply, &Requester::OnReply>(*this);
        switchboard.Add(*this);
    }

    /** It ends by `timeout` or the attribute LookupTimeout, whichever is sooner and is not 0. */
    void Evaluate(const std::vector<PeerId>& candidates,
                  Context context,
                  Purpose purpose,
                  Callback callback,
                  Time timeout = Time());

    /** The advice that a deal with the target judges. Its cached trust is outdated by the deal. */
    Advice TakeAdvice(PeerId target, Context context);

    std::size_t GetPendingCount() const
    {
        return m_pending.size();
    }

    bool HasLookedUp() const
    {
        return m_started > 1;
    }

    /** The lookups that have not ended, oldest first. Their candidates have no trust yet. */
    std::vector<std::pair<Purpose, LookupResult>> ListPending() const;

    /** While a lookup's trace sources fire: its purpose. */
    std::optional<Purpose> GetPurpose() const
    {
        return m_purpose;
    }

    /** While the LookupEnd trace fires: that lookup's asking; null if it did none. */
    const Lookup* GetEnding() const
    {
        return m_ending;
    }

  private:
    struct Pending
    {
        LookupResult result;
        Purpose purpose{};
        Time start;
        Callback callback;
        std::vector<Recommendation> cachedAdvice;
        std::unique_ptr<Lookup> lookup;
        EventId deadline;
    };

    /** Every lookup ends as STOPPED. */
    void OnLeave(bool withinACall) override;
    void OnDispose() override;
    Refusal OnReply(const Reply& reply, const Address& from);
    void Finish(uint64_t number, LookupEnd end);
    void StopBefore(uint64_t number);
    void Judge(Pending& pending);
    void TraceCredibility(const std::vector<Recommendation>& advice, double now) const;

    const Agent& m_agent;
    Switchboard& m_switchboard;
    std::unique_ptr<RoundTrips> m_roundTrips; //!< Null unless the discovery has a GiveUp.
    std::map<uint64_t, Pending> m_pending;
    uint64_t m_started{1}; //!< The next lookup's number, as lookups.csv counts them.
    uint32_t m_asking{0};  //!< The pending lookups that have a Lookup.
    const Lookup* m_ending{nullptr};
    std::optional<Purpose> m_purpose;
    TrustCache m_cache;
    AdviceMemory m_memory;
};

} // namespace ns3::trust::detail

#endif // TRUST_REQUESTER_H
