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
class Requester
{
  public:
    using Callback = std::function<void(const LookupResult&)>;

    explicit Requester(Peer& peer)
        : m_peer(peer)
    {
    }

    /** A timeout of 0 is none. */
    void Evaluate(const std::vector<PeerId>& candidates,
                  Context context,
                  Time timeout,
                  Callback callback,
                  Purpose purpose = Purpose::SERVICE);

    /** The advice that a deal with the target judges. Its cached trust is outdated by the deal. */
    Advice TakeAdvice(PeerId target, Context context);

    std::size_t GetPendingCount() const
    {
        return m_pending.size();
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

    /** End every lookup as STOPPED. */
    void StopAll();

    /** The same, in an event of its own: the caller may be a trace sink within one of them. */
    void StopAllSoon();
    /** Forget every lookup, with no callback: the simulation is over. */
    void Clear();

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

    void Finish(uint64_t number, LookupEnd end);
    void StopBefore(uint64_t number);
    void Judge(Pending& pending);
    void TraceCredibility(const std::vector<Recommendation>& advice, double now) const;

    Peer& m_peer;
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
